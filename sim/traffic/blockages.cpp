#include "sim/traffic/blockages.hpp"

#include <algorithm>
#include <utility>

#include "model/terminal/machine_outages.hpp"

namespace quaysim {
namespace {

/// How often the queues are looked at while there is trouble.
constexpr Millis survey_interval{15'000};

}  // namespace

Blockages::Blockages(const RunContext& run, const ZonePlan& plan, TrafficControl& control,
                     Incidents& incidents)
    : run_(run), plan_(plan), control_(control), incidents_(incidents) {
    if (const std::optional<Breakdowns>& breakdowns = run.scenario.fleet.breakdowns) {
        repair_.emplace(breakdowns->repair);
        for (const VehicleId vehicle : run.terminal.vehicles()) {
            breakdowns_.add(outages_of(vehicle, run.scenario, run.streams));
        }
    }
}

Millis Blockages::expected_free(LaneId lane, VehicleId asker) const {
    Millis until{};
    for (const Piece& piece : marked_.empty() ? std::span<const Piece>{} : plan_.pieces(lane)) {
        if (piece.zones == 1 && marks_[piece.first_zone].by != asker) {
            until = std::max(until, marks_[piece.first_zone].until);
        }
    }
    return until;
}

/// When the vehicle's repair, or the closure that it stands before, is expected to end. 0 if it has neither.
Millis Blockages::own_trouble(VehicleId vehicle, Millis now) {
    if (repair_) {
        const Outages::Span outage = breakdowns_[vehicle].at_or_after(now);
        next_look_ = std::min(next_look_, outage.start <= now ? outage.end : outage.start);
        if (outage.start <= now) {
            return now + repair_->after(now - outage.start);
        }
    }
    const LaneId closed = control_.closed_lane_before(vehicle);
    return closed.valid() ? incidents_.expected_opening(closed, now) : Millis{};
}

void Blockages::survey(Millis now) {
    const Incidents::Closures closures = incidents_.closures(now);
    next_look_ = closures.until;
    IdVector<VehicleId, Millis> stuck_until;
    IdVector<VehicleId, std::vector<VehicleId>> held_up_by(
        static_cast<std::size_t>(run_.scenario.fleet.size));
    std::vector<VehicleId> stuck;
    for (const VehicleId vehicle : run_.terminal.vehicles()) {
        stuck_until.add(own_trouble(vehicle, now));
        if (stuck_until.back() > now) {
            stuck.push_back(vehicle);
        } else if (const VehicleId awaited = control_.awaited_by(vehicle); awaited.valid()) {
            held_up_by[awaited].push_back(vehicle);
        }
    }
    if (closures.any || !stuck.empty()) {
        next_look_ = std::min(next_look_, now + survey_interval);
    }

    const std::vector<std::uint32_t> before = std::exchange(marked_, {});
    marks_.resize(stuck.empty() ? marks_.size() : plan_.capacities().size());
    for (const std::uint32_t zone : before) {
        marks_[zone] = {};
    }
    for (std::size_t next = 0; next < stuck.size(); ++next) {
        const VehicleId vehicle = stuck[next];
        mark(vehicle, stuck_until[vehicle]);
        for (const VehicleId behind : held_up_by[vehicle]) {
            stuck_until[behind] = stuck_until[vehicle];
            stuck.push_back(behind);
        }
    }
    if (marked_ != before || closures.since > changed_) {
        changed_ = now;
        control_.wake_queued();
    }
}

void Blockages::mark(VehicleId vehicle, Millis until) {
    const Itinerary& itinerary = control_.order().itinerary(vehicle);
    for (const Visit* visit = itinerary.rear; visit <= itinerary.front; ++visit) {
        if (visit->zone != nullptr && visit->piece->zones == 1 &&
            marks_[visit->piece->first_zone].until < until) {
            marks_[visit->piece->first_zone] = {until, vehicle};
            marked_.push_back(visit->piece->first_zone);
        }
    }
}

}  // namespace quaysim
