#include "model/terminal/energy.hpp"

#include <fmt/format.h>

#include <set>

namespace quaysim {

KilowattHours initial_charge(VehicleId vehicle, const Scenario& scenario, RandomStreams streams) {
    const Battery& battery = *scenario.fleet.battery;
    return battery.capacity *
           std::min(1.0, battery.initial.sample(streams.draws(Purpose::initial_charge, vehicle.index())));
}

EnergyNeeds::EnergyNeeds(const Terminal& terminal)
    : terminal_(terminal),
      battery_(*terminal.scenario().fleet.battery),
      expected_(terminal),
      to_charger_(terminal.layout().nodes.size()) {}

KilowattHours EnergyNeeds::to_drive(NodeId from, NodeId to, Cargo cargo) const {
    const Router& router = terminal_.router();
    return (cargo == Cargo::loaded ? battery_.loaded_use : battery_.empty_use) *
               router.distance(from, to, cargo) +
           battery_.idle_use * Seconds{router.time(from, to, cargo)};
}

KilowattHours EnergyNeeds::to_reach_charger(NodeId from) const {
    std::optional<KilowattHours>& least = to_charger_[from];
    if (!least) {
        for (const ChargerId charger : terminal_.layout().chargers.ids()) {
            for (const NodeId point : terminal_.points(charger)) {
                const KilowattHours need = to_drive(from, point, Cargo::empty);
                least = std::min(least.value_or(need), need);
            }
        }
    }
    return *least;
}

KilowattHours EnergyNeeds::to_take(NodeId from, JobId job, Terminal::Ends ends) const {
    const auto [pickup, drop] = ends;
    const Seconds handling = expected_.pickup_handover(job) + expected_.drop_handover(job);
    return to_drive(from, pickup, Cargo::empty) + to_drive(pickup, drop, Cargo::loaded) +
           battery_.idle_use * handling + to_reach_charger(drop) + battery_.capacity * battery_.reserve;
}

namespace {

/// With berths a job may get any crane and block. A twin lift is the one that is longest at them.
std::vector<JobId> longest_of_each_kind(const Terminal& terminal) {
    const Jobs& jobs = terminal.jobs();
    std::vector<JobId> longest(2);
    for (const JobId job : IdRange<JobId>(terminal.scenario().uses_berths() ? jobs.size() : 0)) {
        JobId& kept = longest[static_cast<std::size_t>(jobs[job].kind)];
        kept = !kept.valid() || jobs[job].boxes > jobs[kept].boxes ? job : kept;
    }
    std::erase(longest, JobId{});
    return longest;
}

void check_first_charge(const Terminal& terminal, const EnergyNeeds& needs, Findings& findings) {
    const Battery& battery = *terminal.scenario().fleet.battery;
    // A rare draw near 0 is left to the study's warning of flat batteries.
    const double initial = battery.initial.least() > 0 ? battery.initial.least() : battery.initial.mean();
    for (const VehicleId vehicle : terminal.vehicles()) {
        const NodeId start = terminal.start_node(vehicle);
        if (const KilowattHours need = needs.to_reach_charger(start); need > battery.capacity * initial) {
            findings.errors.push_back(
                {terminal.scenario().origin_of("fleet.battery.initial"),
                 fmt::format("the battery starts with {:.3g} kWh, but the nearest charger is {:.3g} kWh from "
                             "parking node {}",
                             battery.capacity.value * initial, need.value, terminal.layout().nodes[start].id),
                 "Raise its capacity or initial charge, or add a charger"});
            return;
        }
    }
}

}  // namespace

void check_battery(const Terminal& terminal, Findings& findings) {
    const Battery& battery = *terminal.scenario().fleet.battery;
    const EnergyNeeds needs(terminal);
    check_first_charge(terminal, needs, findings);

    struct {
        KilowattHours need;
        JobId job;
        ChargerId charger;
    } worst;
    std::set<std::pair<NodeId, NodeId>> seen;
    const auto try_trip = [&](JobId job, Terminal::Ends ends) {
        if (!seen.emplace(ends.pickup, ends.drop).second) {
            return;
        }
        for (const ChargerId charger : terminal.layout().chargers.ids()) {
            for (const NodeId point : terminal.points(charger)) {
                if (const KilowattHours need = needs.to_take(point, job, ends); need > worst.need) {
                    worst = {need, job, charger};
                }
            }
        }
    };
    for (const JobId job : terminal.jobs().ids()) {
        try_trip(job, {terminal.pickup_node(job), terminal.drop_node(job)});
    }
    for (const JobId job : longest_of_each_kind(terminal)) {
        for (const QuayCraneId crane : terminal.layout().quay_cranes.ids()) {
            for (const YardBlockId block : terminal.layout().yard_blocks.ids()) {
                try_trip(job, terminal.ends(terminal.jobs()[job].kind, crane, block));
            }
        }
    }
    if (worst.need > battery.capacity) {
        const double unreserved = worst.need.value - battery.capacity.value * battery.reserve;
        findings.errors.push_back(
            {terminal.scenario().origin_of("fleet.battery.capacity"),
             fmt::format(
                 "a battery of {:g} kWh is too small: from charger {}, job {} and the way back to a charger "
                 "take {:.4g} kWh, besides a reserve of {:g}%",
                 battery.capacity.value, terminal.layout().chargers[worst.charger].id,
                 terminal.jobs()[worst.job].id, unreserved, battery.reserve * 100),
             fmt::format("Raise the capacity above {:.4g} kWh, or put chargers nearer the work",
                         unreserved / (1 - battery.reserve))});
    }
}

}  // namespace quaysim
