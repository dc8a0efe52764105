#include "model/terminal/run_times.hpp"

#include <algorithm>

namespace quaysim {

Millis usual_quay_move(const Scenario& scenario) {
    const double handover = scenario.quay_cranes.handover.mean();
    const double cycle = scenario.quay_cranes.cycle.mean();
    return to_millis(Seconds{scenario.has_platforms() ? std::max(handover, cycle) : handover + cycle});
}

Seconds RunTimes::draw(const Distribution& time, Purpose purpose, JobId job) const {
    return Seconds{luck_ ? time.sample(luck_->draws(purpose, job.index())) : time.mean()};
}

Seconds RunTimes::by_chance(double probability, const Distribution& time, Purpose purpose,
                            std::uint32_t subject, std::uint32_t detail) const {
    if (!luck_ || probability == 0) {
        return Seconds{probability * time.mean()};
    }
    Draws draws = luck_->draws(purpose, subject, detail);
    return Seconds{draws.uniform() < probability ? time.next(draws) : 0};
}

Millis RunTimes::traversal(Trip trip, EdgeId edge, Seconds unhindered) const {
    const auto [factor, stop] = terminal_.congestion(edge);
    const bool loaded = trip.cargo == Cargo::loaded;
    const Purpose factor_purpose = loaded ? Purpose::loaded_factor : Purpose::empty_factor;
    const Purpose stop_purpose = loaded ? Purpose::loaded_stop : Purpose::empty_stop;
    const double slowdown =
        luck_ ? factor->sample(luck_->draws(factor_purpose, trip.key, edge.index())) : factor->mean();
    return to_millis(unhindered * slowdown +
                     by_chance(stop->probability, stop->duration, stop_purpose, trip.key, edge.index()));
}

Millis RunTimes::leg(Trip trip, NodeId from, NodeId to) const {
    route_.clear();
    terminal_.router().append_route(from, to, trip.cargo, route_);
    Millis total{};
    Pace pace;
    for (std::span<const EdgeId> ahead = route_; !ahead.empty(); ahead = ahead.subspan(1)) {
        total += traversal(trip, ahead.front(), terminal_.motion().drive(ahead, trip.cargo, pace).drive);
    }
    return total;
}

Millis RunTimes::empty_leg(NodeId from, JobId job) const {
    return leg({job.index(), Cargo::empty}, from, terminal_.pickup_node(job));
}

Millis RunTimes::loaded_leg(JobId job) const {
    return leg({job.index(), Cargo::loaded}, terminal_.pickup_node(job), terminal_.drop_node(job));
}

Millis RunTimes::quay_handover(JobId job) const {
    return to_millis(draw(terminal_.scenario().quay_cranes.handover, Purpose::quay_handover, job));
}

Millis RunTimes::quay_cycle(JobId job) const {
    return to_millis(draw(terminal_.scenario().quay_cranes.cycle, Purpose::quay_cycle, job));
}

Millis RunTimes::yard_handover(JobId job) const {
    return to_millis(draw(terminal_.scenario().yard_cranes.handover, Purpose::yard_handover, job));
}

Millis RunTimes::yard_cycle(JobId job) const {
    const std::optional<GantryMotion>& motion = terminal_.scenario().yard_cranes.motion;
    return work_at_bay(job) + (motion ? 2 * to_millis(bay_position(job) / motion->gantry_speed) : Millis{});
}

Metres RunTimes::bay_position(JobId job) const {
    const Job& moved = terminal_.jobs()[job];
    const YardBlock& block = terminal_.layout().yard_blocks[moved.yard_block];
    if (moved.bay) {
        return block.bay_length * (*moved.bay - 0.5);
    }
    const auto bays = static_cast<std::size_t>(block.bays);
    return block.bay_length *
           (luck_ ? luck_->draws(Purpose::bay, job.index()).below(bays) + 0.5 : block.bays / 2.0);
}

Millis RunTimes::work_at_bay(JobId job) const {
    const YardCraneSettings& cranes = terminal_.scenario().yard_cranes;
    Seconds work = draw(cranes.cycle, Purpose::yard_cycle, job);
    if (const std::optional<GantryMotion>& motion = cranes.motion) {
        work += motion->trolley_distance / motion->trolley_speed +
                2 * (motion->hoist_distance / motion->hoist_speed);
    }
    if (cranes.rehandles && !is_discharge(job)) {
        work += by_chance(cranes.rehandles->probability, cranes.rehandles->duration, Purpose::rehandle,
                          job.index(), 0);
    }
    return to_millis(work);
}

bool RunTimes::needs_rehandle(JobId job) const {
    const std::optional<Rehandles>& rehandles = terminal_.scenario().yard_cranes.rehandles;
    return luck_ && rehandles && !is_discharge(job) &&
           luck_->draws(Purpose::rehandle, job.index()).uniform() < rehandles->probability;
}

Millis RunTimes::lift(JobId job) const {
    return to_millis(draw(*terminal_.scenario().fleet.lift, Purpose::lift, job));
}

}  // namespace quaysim
