#include "sim/traffic/vehicle.hpp"

#include "model/terminal/machine_outages.hpp"

namespace quaysim {

Vehicle::Vehicle(RunContext& run, Incidents& incidents, Actor& actor, VehicleId id)
    : run_(run),
      motion_(run.terminal.motion()),
      incidents_(incidents),
      actor_(actor),
      id_(id),
      breakdowns_(outages_of(id, run.scenario, run.streams)),
      can_drive_through_(!breakdowns_.possible() && run.scenario.congestion.incidents.empty()),
      times_(run.terminal, run.streams_of_times) {}

void Vehicle::set_off_without_job(Activity driving) {
    constexpr std::uint32_t first_errand_key = 1U << 31U;
    const auto fleet = static_cast<std::uint32_t>(run_.scenario.fleet.size);
    start_trip({}, {first_errand_key | (errands_++ * fleet + id_.index()), Cargo::empty}, driving);
}

Pause Vehicle::wait_for_opening(LaneId lane) {
    const Millis now = actor_.now();
    begin(Activity::blocked, now, [&] {
        return run_.scenario.layout.edges[run_.terminal.lanes()[lane].edges.front()].id + " to open";
    });
    constexpr Millis least_patience{10'000};
    const Millis overdue = std::max(incidents_.expected_opening(lane, now), now + least_patience);
    return actor_.sleep_until(std::min(overdue, incidents_.closures(now).until));
}

inline void Vehicle::report_lane(LaneId lane, Millis start) {
    const Lane& entered = run_.terminal.lanes()[lane];
    odometer_[static_cast<std::size_t>(cargo())] += entered.length;
    run_.report<event::LaneEntered>(id_, lane, entered, cargo(), start);
}

Vehicle::Conditions Vehicle::enter_lane(std::span<const LaneId> ahead, Millis start) {
    drive_on(start);
    if (ahead.size() > 1) {
        __builtin_prefetch(&run_.terminal.lanes()[ahead[1]]);
    }
    pace_.speed = motion_.after_hold_up(pace_.speed, start - arrival_);
    motion_.enter(ahead, cargo(), pace_, profile_);
    report_lane(ahead.front(), start);
    return {times_.delay(ahead), incidents_.slowdown(ahead.front(), start)};
}

Millis Vehicle::drive_alone(std::span<const LaneId> ahead, Millis start) {
    const auto [delay, slowdown] = enter_lane(ahead, start);
    arrival_ = breakdowns_.finish(start, delay.applied_to(profile_.duration() * slowdown));
    report_position(motion_.length(ahead.front()), arrival_);
    reach(run_.terminal.router().end_of(ahead.front()), arrival_);
    return arrival_;
}

Millis Vehicle::drive_through(NodeId from, NodeId to, Millis start) {
    drive_on(start);
    return times_.arrival(from, to, start, [this](LaneId lane, Millis enter, Millis arrival) {
        report_lane(lane, enter);
        const Lane& driven = run_.terminal.lanes()[lane];
        report_position(driven.length, arrival);
        run_.report<event::NodeReached>(id_, driven.to, arrival);
    });
}

}  // namespace quaysim
