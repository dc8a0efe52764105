#pragma once

#include "model/random/outages.hpp"
#include "model/terminal/scenario.hpp"

namespace quaysim {

// When each machine is broken down in one run. Being a function of the streams, it is the same for all who
// ask.

inline Outages machine_outages(const std::optional<Breakdowns>& breakdowns, RandomStreams streams,
                               Purpose purpose, std::uint32_t machine, std::size_t alike, const Jobs& jobs) {
    return breakdowns ? Outages(breakdowns->time_between, breakdowns->repair, streams, purpose, machine,
                                Outages::share_of_limit(alike, jobs.size()))
                      : Outages();
}

inline Outages outages_of(VehicleId vehicle, const Scenario& scenario, RandomStreams streams) {
    return machine_outages(scenario.fleet.breakdowns, streams, Purpose::vehicle_breakdown, vehicle.index(),
                           static_cast<std::size_t>(scenario.fleet.size), scenario.jobs);
}

/// With the breaks, whose draws all cranes share.
inline Outages outages_of(QuayCraneId crane, const Scenario& scenario, RandomStreams streams) {
    const QuayCraneSettings& quay = scenario.quay_cranes;
    const std::size_t cranes = scenario.layout.quay_cranes.size();
    Outages own = machine_outages(quay.breakdowns, streams, Purpose::quay_breakdown, crane.index(), cranes,
                                  scenario.jobs);
    if (quay.breaks.empty()) {
        return own;
    }
    const std::uint32_t most = Outages::share_of_limit(cranes * quay.breaks.size(), scenario.jobs.size());
    std::vector<Outages> parts;
    for (const CraneBreak& each : quay.breaks) {
        const auto subject = static_cast<std::uint32_t>(parts.size());
        if (each.time_between) {
            parts.emplace_back(*each.time_between, each.duration, streams, Purpose::quay_break, subject,
                               most);
        } else {
            // One that comes once comes again only after the clock has run out.
            parts.push_back(Outages(each.duration, each.duration, streams, Purpose::quay_break, subject, most)
                                .on_the_clock(*each.start, each.every.value_or(100 * clock_limit)));
        }
    }
    if (own.possible()) {
        parts.push_back(std::move(own));
    }
    return Outages::any_of(std::move(parts));
}

inline Outages outages_of(YardBlockId block, std::uint32_t gantry_crane, const Scenario& scenario,
                          RandomStreams streams) {
    const auto& blocks = scenario.layout.yard_blocks;
    return machine_outages(scenario.yard_cranes.breakdowns, streams, Purpose::yard_breakdown,
                           block.index() << 12U | gantry_crane,
                           blocks.size() * static_cast<std::size_t>(blocks[block].gantry_cranes),
                           scenario.jobs);
}

}  // namespace quaysim
