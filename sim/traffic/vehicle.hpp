#pragma once

#include "sim/engine/actor.hpp"
#include "sim/traffic/incidents.hpp"

namespace quaysim {

/// The body of an AGV: how it moves over an edge, when it is broken down, and the record of its day.
class Vehicle {
public:
    Vehicle(RunContext& run, Incidents& incidents, Actor& actor, VehicleId id);

    VehicleId id() const { return id_; }
    Actor& actor() const { return actor_; }
    JobId job() const { return job_; }
    Cargo cargo() const { return trip_.cargo; }
    Activity activity() const { return activity_; }
    VehicleMeasures& measures() const { return measures_; }
    Outages& breakdowns() { return breakdowns_; }

    /// Starts a drive, from rest. It counts as `driving`. Without a job it has luck of its own.
    void set_off(JobId job, Cargo cargo, Activity driving);

    /// When it could enter the edge, were nobody in the way. Records why not, if that is after `now`.
    Millis able_to_enter(EdgeId edge, Millis now) {
        const Millis able = breakdowns_.back_in_use(incidents_.opening(edge, now));
        if (able > now) {
            begin(Activity::blocked, now, [&] { return run_.scenario.layout.edges[edge].id + " to open"; });
        }
        return able;
    }

    bool can_enter(EdgeId edge, Millis time) {
        return breakdowns_.back_in_use(incidents_.opening(edge, time)) == time;
    }

    /// Drives the first of the edges that lie ahead of its next stop, and gives the time at its far end.
    Millis drive(std::span<const EdgeId> ahead, Millis start);
    /// When its tail left the node that it last drove from.
    Millis tail_clear() const { return tail_clear_; }
    void reach(NodeId node, Millis time);

    void begin(Activity activity, Millis time) {
        if (activity != activity_ || trace_ != nullptr) {
            change_activity(activity, time, {});
        }
    }
    /// `describe` says what it waits for, and is only called for a trace.
    template <class Describe>
    void begin(Activity activity, Millis time, const Describe& describe) {
        if (trace_ != nullptr) {
            change_activity(activity, time, describe());
        } else {
            begin(activity, time);
        }
    }

    void end_run(Millis makespan);

private:
    void change_activity(Activity activity, Millis time, std::string waits_for);
    void count_time_until(Millis time);

    RunContext& run_;
    Incidents& incidents_;
    Actor& actor_;
    VehicleId id_;
    VehicleMeasures& measures_;
    VehicleTrace* trace_;
    Outages breakdowns_;

    JobId job_;
    Trip trip_;
    Activity driving_ = Activity::empty;
    std::uint32_t errands_ = 0;
    Pace pace_;
    PlaceId place_;
    Millis arrival_{};
    Millis tail_clear_{};

    Activity activity_ = Activity::idle;
    Millis since_{};
};

}  // namespace quaysim
