#include "sim/traffic/vehicle.hpp"

namespace quaysim {

Vehicle::Vehicle(RunContext& run, Incidents& incidents, Actor& actor, VehicleId id)
    : run_(run),
      motion_(run.terminal.motion()),
      incidents_(incidents),
      actor_(actor),
      id_(id),
      measures_(run.result.vehicles[id]),
      trace_(run.trace != nullptr ? &run.trace->vehicles[id] : nullptr),
      breakdowns_(run.outages(run.scenario.fleet.breakdowns, Purpose::vehicle_breakdown, id.index())),
      can_drive_through_(trace_ == nullptr && !breakdowns_.possible() &&
                         run.scenario.congestion.incidents.empty()),
      place_(Layout::place(run.terminal.start_node(id))),
      times_(run.terminal, run.streams_of_times) {
    if (trace_ != nullptr) {
        trace_->stays.add(place_, {}, {}, {});
        trace_->spells.emplace_back();
    }
}

void Vehicle::set_off_without_job(Activity driving) {
    constexpr std::uint32_t first_errand_key = 1U << 31U;
    const auto fleet = static_cast<std::uint32_t>(run_.scenario.fleet.size);
    start_trip({}, {first_errand_key | (errands_++ * fleet + id_.index()), Cargo::empty}, driving);
}

inline void Vehicle::note_move(EdgeId edge, Millis start) {
    (cargo() == Cargo::loaded ? measures_.loaded_distance : measures_.empty_distance) += motion_.length(edge);
    run_.result.places_entered += 2;
    run_.note(Change::move, id_.index(), edge.index(), start);
}

Millis Vehicle::drive(std::span<const EdgeId> ahead, Millis start) {
    const EdgeId edge = ahead.front();
    begin(driving_, start);
    motion_.hold_up(pace_, start - arrival_);
    const EdgeTimes unhindered = motion_.drive(ahead, cargo(), pace_);
    const double slowdown = incidents_.slowdown(edge, start);
    arrival_ = breakdowns_.finish(start, times_.traversal(ahead, unhindered.drive * slowdown));
    tail_clear_ = breakdowns_.finish(start, to_millis(unhindered.tail * std::max(1.0, slowdown)));
    place_ = run_.scenario.layout.place(edge);
    note_move(edge, start);
    if (trace_ != nullptr) {
        trace_stay(tail_clear_, start, arrival_);
    }
    return arrival_;
}

Millis Vehicle::drive_through(NodeId from, NodeId to, Millis start) {
    begin(driving_, start);
    return times_.arrival(from, to, start, [this](EdgeId edge, Millis time) { note_move(edge, time); });
}

void Vehicle::reach(NodeId node, Millis time) {
    // Time that it stood blocked belongs to the edge.
    begin(driving_, time);
    place_ = Layout::place(node);
    if (trace_ != nullptr) {
        trace_stay(time, time, time);
    }
}

void Vehicle::trace_stay(Millis left_last, Millis enter, Millis arrive) {
    // The first stay past the trace's end is kept, as it tells how long the one before lasts.
    if (run_.trace->admit(trace_->stays.latest_entry(), run_.now())) {
        trace_->stays.add(place_, enter, arrive, left_last);
    }
}

void Vehicle::end_run(Millis makespan) {
    count_time_until(makespan);
    if (trace_ != nullptr) {
        end_trace(*trace_, breakdowns_, makespan);
    }
}

}  // namespace quaysim
