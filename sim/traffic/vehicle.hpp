#pragma once

#include "model/terminal/drive_times.hpp"
#include "sim/engine/actor.hpp"
#include "sim/traffic/incidents.hpp"
#include "sim/traffic/vehicle_trace.hpp"

namespace quaysim {

/// The body of an AGV: how it moves over an edge, when it is broken down, and the record of its day.
class Vehicle {
public:
    Vehicle(RunContext& run, Incidents& incidents, Actor& actor, VehicleId id);

    VehicleId id() const { return id_; }
    Actor& actor() const { return actor_; }
    JobId job() const { return job_; }
    Cargo cargo() const { return times_.trip().cargo; }
    Activity activity() const { return activity_; }
    VehicleMeasures& measures() const { return measures_; }
    Outages& breakdowns() { return breakdowns_; }

    // These start a drive. Without a job it has luck of its own, and counts as `driving`.
    void set_off(JobId job, Cargo cargo) {
        start_trip(job, {job.index(), cargo}, cargo == Cargo::empty ? Activity::empty : Activity::loaded);
    }
    void set_off_without_job(Activity driving);

    /// When it could enter the edge, were nobody in the way. Records why not, if that is after `now`.
    Millis able_to_enter(EdgeId edge, Millis now) {
        const Millis able = first_chance(edge, now);
        if (able > now) {
            begin(Activity::blocked, now, [&] { return run_.scenario.layout.edges[edge].id + " to open"; });
        }
        return able;
    }
    bool can_enter(EdgeId edge, Millis time) { return first_chance(edge, time) == time; }

    /// Drives the first of the edges that lie ahead of its next stop, and gives the time at its far end.
    Millis drive(std::span<const EdgeId> ahead, Millis start);
    /// Nothing can stop or slow it on the way, and nobody follows its steps.
    bool can_drive_through() const { return can_drive_through_; }
    /// Then this does for a whole leg from rest what `drive` and `reach` do for each edge.
    Millis drive_through(NodeId from, NodeId to, Millis start);
    /// When its tail left the node that it last drove from.
    Millis tail_clear() const { return tail_clear_; }
    void reach(NodeId node, Millis time);

    void begin(Activity activity, Millis time) {
        begin(activity, time, [] { return ""; });
    }
    /// `describe` says what it waits for, and is only called for a trace.
    template <class Describe>
    void begin(Activity activity, Millis time, const Describe& describe) {
        if (activity != activity_) {
            count_time_until(time);
            activity_ = activity;
        }
        if (trace_ != nullptr) [[unlikely]] {
            trace_spell(time, describe);
        }
    }

    void end_run(Millis makespan);

private:
    void start_trip(JobId job, Trip trip, Activity driving) {
        job_ = job;
        times_.set_off(trip);
        driving_ = driving;
        if (activity_ != Activity::empty) {
            pace_ = {};
        }
    }
    void note_move(EdgeId edge, Millis start);

    Millis first_chance(EdgeId edge, Millis time) {
        return breakdowns_.back_in_use(incidents_.opening(edge, time));
    }

    void count_time_until(Millis time) {
        Millis spent = time - since_;
        if (breakdowns_.possible()) {
            const Millis broken = breakdowns_.time_out(since_, time);
            measures_.time[static_cast<std::size_t>(Activity::broken)] += broken;
            spent -= broken;
        }
        measures_.time[static_cast<std::size_t>(activity_)] += spent;
        if (activity_ == Activity::blocked) {
            run_.result.blocked[place_] += spent;
        }
        since_ = time;
    }

    template <class Describe>
    [[gnu::noinline]] void trace_spell(Millis start, const Describe& describe) {
        if (start <= run_.trace->whole_until) {
            add_spell(*trace_, {start, activity_, job_, cargo() == Cargo::loaded, describe()});
        }
    }
    [[gnu::noinline]] void trace_stay(Millis left_last, Millis enter, Millis arrive);

    RunContext& run_;
    const Motion& motion_;
    Incidents& incidents_;
    Actor& actor_;
    VehicleId id_;
    VehicleMeasures& measures_;
    VehicleTrace* trace_;
    Outages breakdowns_;
    bool can_drive_through_;

    JobId job_;
    Activity driving_ = Activity::empty;
    std::uint32_t errands_ = 0;
    Pace pace_;
    PlaceId place_;
    Millis arrival_{};
    Millis tail_clear_{};

    Activity activity_ = Activity::idle;
    Millis since_{};
    DriveTimes times_;
};

}  // namespace quaysim
