#pragma once

#include "model/terminal/drive_times.hpp"
#include "sim/engine/actor.hpp"
#include "sim/traffic/incidents.hpp"

namespace quaysim {

/// The chassis of an AGV: how it would drive a lane alone, and when it is broken down.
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

    bool can_enter(LaneId lane, Millis time) {
        return breakdowns_.back_in_use(incidents_.opening(lane, time)) == time;
    }
    /// Waits before a closed lane until it opens, or until it is worth thinking of a detour again.
    Pause wait_for_opening(LaneId lane);

    /// What makes a lane take longer than its profile.
    struct Conditions {
        Delay delay;
        double slowdown = 1;
    };
    /// Starts on the first of the lanes that lie ahead of its next stop.
    Conditions enter_lane(std::span<const LaneId> ahead, Millis start);
    /// Goes on from an offset in that lane, slower than it meant to.
    void resume_lane(std::span<const LaneId> ahead, Metres offset, MetresPerSecond speed) {
        pace_.speed = speed;
        motion_.resume(ahead, cargo(), offset, pace_, profile_);
    }
    const SpeedProfile& profile() const { return profile_; }
    std::vector<Hold> holds(LaneId lane) const { return times_.holds(lane); }
    void report_position(Metres offset, Millis time) { run_.report<event::VehicleMoved>(id_, offset, time); }
    /// From this time on it stands, and so loses speed.
    void note_arrival(Millis time) { arrival_ = time; }
    void reach(NodeId node, Millis time) {
        // Time that it stood blocked belongs to the lane.
        drive_on(time);
        run_.report<event::NodeReached>(id_, node, time);
    }

    /// Drives a whole lane with nobody in the way, and gives the time in the node at its end.
    Millis drive_alone(std::span<const LaneId> ahead, Millis start);
    /// Whether the scenario has no breakdown or incident that could stop or slow it on the way.
    bool can_drive_through() const { return can_drive_through_; }
    /// Then this does for a whole leg from rest what `drive_alone` does for each lane.
    Millis drive_through(NodeId from, NodeId to, Millis start);

    void drive_on(Millis time) { begin(driving_, time); }
    void begin(Activity activity, Millis time) {
        begin(activity, time, [] { return ""; });
    }
    void begin(Activity activity, Millis time, LazyText waits_for) {
        activity_ = activity;
        run_.report<event::ActivityBegins>(id_, activity, time, job_, cargo(), waits_for);
    }

private:
    void start_trip(JobId job, Trip trip, Activity driving) {
        job_ = job;
        times_.set_off(trip);
        driving_ = driving;
        if (activity_ == Activity::handling || activity_ == Activity::idle ||
            activity_ == Activity::charging) {
            pace_ = {};
        }
    }
    void report_lane(LaneId lane, Millis start);

    RunContext& run_;
    const Motion& motion_;
    Incidents& incidents_;
    Actor& actor_;
    VehicleId id_;
    Outages breakdowns_;
    bool can_drive_through_;

    JobId job_;
    Activity driving_ = Activity::empty;
    Activity activity_ = Activity::idle;
    std::uint32_t errands_ = 0;
    Pace pace_;
    SpeedProfile profile_;
    Millis arrival_{};
    std::array<Metres, 2> odometer_{};
    DriveTimes times_;
};

}  // namespace quaysim
