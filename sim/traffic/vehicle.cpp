#include "sim/traffic/vehicle.hpp"

#include "sim/traffic/vehicle_trace.hpp"

namespace quaysim {

Vehicle::Vehicle(RunContext& run, Incidents& incidents, Actor& actor, VehicleId id)
    : run_(run),
      incidents_(incidents),
      actor_(actor),
      id_(id),
      measures_(run.result.vehicles[id]),
      trace_(run.trace != nullptr ? &run.trace->vehicles[id] : nullptr),
      breakdowns_(run.outages(run.scenario.fleet.breakdowns, Purpose::vehicle_breakdown, id.index())),
      place_(Layout::place(run.terminal.start_node(id))) {
    if (trace_ != nullptr) {
        trace_->stays.push_back({place_});
        trace_->spells.emplace_back();
    }
}

void Vehicle::set_off(JobId job, Cargo cargo, Activity driving) {
    constexpr std::uint32_t first_errand_key = 1U << 31U;
    const auto fleet = static_cast<std::uint32_t>(run_.scenario.fleet.size);
    job_ = job;
    trip_ = {job.valid() ? job.index() : first_errand_key | (errands_++ * fleet + id_.index()), cargo};
    driving_ = driving;
    if (activity_ != Activity::empty) {
        pace_ = {};
    }
}

Millis Vehicle::drive(std::span<const EdgeId> ahead, Millis start) {
    const EdgeId edge = ahead.front();
    const Motion& motion = run_.terminal.motion();
    begin(driving_, start);
    if (start > arrival_) {
        motion.hold_up(pace_, start - arrival_);
    }
    const EdgeTimes unhindered = motion.drive(ahead, trip_.cargo, pace_);
    const double slowdown = incidents_.slowdown(edge, start);
    arrival_ = breakdowns_.finish(start, run_.times.traversal(trip_, edge, unhindered.drive * slowdown));
    tail_clear_ = breakdowns_.finish(start, to_millis(unhindered.tail * std::max(1.0, slowdown)));
    place_ = run_.scenario.layout.place(edge);
    (trip_.cargo == Cargo::loaded ? measures_.loaded_distance : measures_.empty_distance) +=
        motion.length(edge);
    run_.result.places_entered += 2;
    run_.note(Change::move, id_.index(), edge.index(), start);
    if (trace_ != nullptr) {
        trace_->stays.back().leave = tail_clear_;
        trace_->stays.push_back({place_, start, arrival_});
    }
    return arrival_;
}

void Vehicle::reach(NodeId node, Millis time) {
    // Time that it stood blocked belongs to the edge.
    begin(driving_, time);
    place_ = Layout::place(node);
    if (trace_ != nullptr) {
        trace_->stays.back().leave = time;
        trace_->stays.push_back({place_, time, time});
    }
}

void Vehicle::count_time_until(Millis time) {
    const Millis broken = breakdowns_.time_out(since_, time);
    const Millis spent = time - since_ - broken;
    measures_.time[static_cast<std::size_t>(Activity::broken)] += broken;
    measures_.time[static_cast<std::size_t>(activity_)] += spent;
    if (activity_ == Activity::blocked) {
        run_.result.blocked[place_] += spent;
    }
    since_ = time;
}

void Vehicle::change_activity(Activity activity, Millis time, std::string waits_for) {
    if (activity != activity_) {
        count_time_until(time);
        activity_ = activity;
    }
    if (trace_ != nullptr) {
        add_spell(*trace_, {time, activity, job_, trip_.cargo == Cargo::loaded, std::move(waits_for)});
    }
}

void Vehicle::end_run(Millis makespan) {
    count_time_until(makespan);
    if (trace_ != nullptr) {
        end_trace(*trace_, breakdowns_, makespan);
    }
}

}  // namespace quaysim
