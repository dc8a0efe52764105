#pragma once

#include "model/terminal/drive_times.hpp"
#include "sim/engine/actor.hpp"
#include "sim/traffic/incidents.hpp"

namespace quaysim {

/// The chassis of an AGV: how it moves over an edge, and when it is broken down.
class Vehicle {
public:
    Vehicle(RunContext& run, Incidents& incidents, Actor& actor, VehicleId id);

    VehicleId id() const { return id_; }
    Actor& actor() const { return actor_; }
    JobId job() const { return job_; }
    Cargo cargo() const { return times_.trip().cargo; }
    Activity activity() const { return activity_; }
    Metres odometer(Cargo cargo) const { return odometer_[static_cast<std::size_t>(cargo)]; }
    Outages& breakdowns() { return breakdowns_; }

    // These start a drive. Without a job the drive has random streams of its own, and counts as `driving`.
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
    /// Whether the scenario has no breakdown or incident that could stop or slow it on the way.
    bool can_drive_through() const { return can_drive_through_; }
    /// Then this does for a whole leg from rest what `drive` and `reach` do for each edge.
    Millis drive_through(NodeId from, NodeId to, Millis start);
    /// When its tail left the node that it last drove from.
    Millis tail_clear() const { return tail_clear_; }
    void reach(NodeId node, Millis time);

    void begin(Activity activity, Millis time) {
        begin(activity, time, [] { return ""; });
    }
    void begin(Activity activity, Millis time, LazyText waits_for) {
        activity_ = activity;
        run_.report(event::ActivityBegins{id_, activity, time, job_, cargo(), waits_for});
    }

private:
    void start_trip(JobId job, Trip trip, Activity driving) {
        job_ = job;
        times_.set_off(trip);
        driving_ = driving;
        if (activity_ != Activity::empty) {
            pace_ = {};
        }
    }
    void note_move(EdgeId edge, Millis start, Millis arrival, Millis tail_clear);

    Millis first_chance(EdgeId edge, Millis time) {
        return breakdowns_.back_in_use(incidents_.opening(edge, time));
    }

    RunContext& run_;
    const Motion& motion_;
    Incidents& incidents_;
    Actor& actor_;
    VehicleId id_;

    Outages breakdowns_;
    bool can_drive_through_;

    JobId job_;
    Activity driving_ = Activity::empty;
    std::uint32_t errands_ = 0;
    Pace pace_;
    std::array<Metres, 2> odometer_{};
    Millis arrival_{};
    Millis tail_clear_{};

    Activity activity_ = Activity::idle;

    DriveTimes times_;
};

}  // namespace quaysim
