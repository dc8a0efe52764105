#pragma once

#include "sim/traffic/vehicle.hpp"

namespace quaysim {

/// Takes one vehicle from stop to stop, by the rules of a traffic model.
class Driver {
public:
    Driver() = default;
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;
    virtual ~Driver() = default;

    /// The node that the vehicle has reached, if it can start an errand from there. Otherwise invalid.
    virtual NodeId free_at() const = 0;

    /// The node that it is at, or driving to.
    virtual NodeId next_node() const = 0;

    /// The next stops are the job's two transfer points.
    virtual void take_job(JobId job) = 0;
    /// The same for a job that a broken vehicle has not picked up. False if this one would be stuck behind
    /// that, or cannot get to the crane in its turn.
    virtual bool take_over(JobId job, VehicleId from) = 0;
    /// Another vehicle has taken its job over.
    virtual void give_up_job() = 0;
    /// The next stop is this node.
    virtual void head_for(NodeId node) = 0;
    /// The node of the stop that it has reached, or invalid.
    NodeId arrived_at() const { return arrived_at_; }
    virtual void leave_stop() = 0;

    /// Gets a little nearer to the next stop, or without one, to a place to rest. Await it in a loop.
    virtual Pause drive() = 0;
    /// Whether the vehicle has no stop ahead, and is in nobody's way.
    virtual bool is_at_rest() const = 0;

    /// For the report of a stuck run: "at a, waiting for a->b, which holds AGV2".
    virtual std::string whereabouts() const = 0;

protected:
    NodeId arrived_at_;
};

/// The roads of one run.
class Traffic {
public:
    Traffic() = default;
    Traffic(const Traffic&) = delete;
    Traffic& operator=(const Traffic&) = delete;
    virtual ~Traffic() = default;

    /// To be called for each vehicle, in order.
    virtual std::unique_ptr<Driver> make_driver(Vehicle& vehicle) = 0;
    /// The traffic's own actor, if it has one.
    virtual Actor* controller() { return nullptr; }
};

/// Vehicles never meet.
std::unique_ptr<Traffic> make_free_traffic(RunContext& run, Incidents& incidents);

}  // namespace quaysim
