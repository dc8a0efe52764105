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

inline void Vehicle::note_move(EdgeId edge, Millis start, Millis arrival, Millis tail_clear) {
    odometer_[static_cast<std::size_t>(cargo())] += motion_.length(edge);
    run_.report(event::EdgeEntered{id_, edge, cargo(), start, arrival, tail_clear});
}

Millis Vehicle::drive(std::span<const EdgeId> ahead, Millis start) {
    const EdgeId edge = ahead.front();
    begin(driving_, start);
    motion_.hold_up(pace_, start - arrival_);
    const EdgeTimes unhindered = motion_.drive(ahead, cargo(), pace_);
    const double slowdown = incidents_.slowdown(edge, start);
    arrival_ = breakdowns_.finish(start, times_.traversal(ahead, unhindered.drive * slowdown));
    tail_clear_ = breakdowns_.finish(start, to_millis(unhindered.tail * std::max(1.0, slowdown)));
    note_move(edge, start, arrival_, tail_clear_);
    return arrival_;
}

Millis Vehicle::drive_through(NodeId from, NodeId to, Millis start) {
    begin(driving_, start);
    return times_.arrival(from, to, start, [this](EdgeId edge, Millis enter, Millis arrival, Seconds tail) {
        note_move(edge, enter, arrival, enter + to_millis(tail));
        run_.report(event::NodeReached{id_, run_.terminal.router().end_of(edge), arrival});
    });
}

void Vehicle::reach(NodeId node, Millis time) {
    // Time that it stood blocked belongs to the edge.
    begin(driving_, time);
    run_.report(event::NodeReached{id_, node, time});
}

}  // namespace quaysim
