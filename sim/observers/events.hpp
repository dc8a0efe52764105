#pragma once

#include <string>

#include "model/random/outages.hpp"

#include "sim/dispatch/job_board.hpp"
#include "sim/observers/trace.hpp"

namespace quaysim {

// What actors tell the Observer. An event's times may lie ahead of the clock, where they are certain.

/// Words that are only put together if a listener wants them. It refers to the function that it is made from.
class LazyText {
public:
    template <class Function>

    LazyText(const Function& function)
        : function_(&function),
          call_([](const void* erased) -> std::string { return (*static_cast<const Function*>(erased))(); }) {
    }

    std::string operator()() const { return call_(function_); }

private:
    const void* function_;
    std::string (*call_)(const void*);
};

namespace event {

/// The job is about to reach its next stage, and the job board still shows the last.
struct JobAdvances {
    JobId job;
    JobStage stage;
    VehicleId vehicle;
};

struct HandoverFixed {
    JobId job;
    VehicleId vehicle;
    HandoverStep step;
    NodeId node;
    Millis start;
    Millis end;
    LazyText crane;
};

struct ContainerSetDown {
    JobId job;
    Millis time;
};

struct ActivityBegins {
    VehicleId vehicle;
    Activity activity;
    Millis time;
    JobId job;
    Cargo cargo;
    LazyText waits_for;
};

struct LaneEntered {
    VehicleId vehicle;
    LaneId id;
    const Lane& lane;
    Cargo cargo;
    Millis start;
};

/// The vehicle's nose is at an offset in its lane, having moved evenly since its last event.
struct VehicleMoved {
    VehicleId vehicle;
    Metres offset;
    Millis time;
};

struct NodeReached {
    VehicleId vehicle;
    NodeId node;
    Millis time;
};

struct BatteryChanged {
    VehicleId vehicle;
    KilowattHours used;
    KilowattHours gained;
    KilowattHours charge;
};

struct ChargerAwaited {
    VehicleId vehicle;
    Millis wait;
};

struct ChargingBegins {
    VehicleId vehicle;
    NodeId node;
    const Charger& charger;
};

struct ChargingEnds {
    const Charger& charger;
};

/// A discharge goes to another block than the one allotted to it.
struct BlockChosen {
    JobId job;
    YardBlockId block;
};

struct QuayCraneWorks {
    QuayCraneId crane;
    CraneWork::Kind kind;
    JobId job;
    Millis start;
    Millis end;
};

struct QuayMoveDone {
    QuayCraneId crane;
    JobId job;
    Millis time;
};

/// A gantry crane's piece of work, told when it is over, as the run may end first.
struct GantryWorked {
    YardBlockId block;
    CraneWork::Kind kind;
    JobId job;
    /// When the crane was asked, when the rails let it set off, when it was there, and when it was done.
    Millis asked;
    Millis start;
    Millis arrival;
    Millis end;
    Outages& breakdowns;
    LazyText crane;
};

/// A block's handover without crane queues, where each job has a crane of its own.
struct UnqueuedYardMove {
    YardBlockId block;
    JobId job;
    Millis start;
    Millis end;
    /// The handover and the cycle, without breakdowns.
    Millis work;
};

/// The job's container has been put into its stack, or taken out of it.
struct StackChanged {
    YardBlockId block;
    JobKind kind;
    int boxes;
    bool rehandled;

    int boxes_added() const { return kind == JobKind::discharge ? boxes : -boxes; }
};

/// Boxes have come by land or, if there are fewer than none, left by land.
struct LandMove {
    YardBlockId block;
    int boxes;
};

struct VesselArrives {
    VesselId vessel;
    Millis due;
};

struct VesselBerths {
    VesselId vessel;
    BerthId berth;
};

struct VesselLeaves {
    VesselId vessel;
};

/// The crane is given to a vessel, whose work can start at that time.
struct CraneJoins {
    QuayCraneId crane;
    Millis start;
};

/// The job is about to be added to the crane's list.
struct JobListed {
    JobId job;
    QuayCraneId crane;
    YardBlockId block;
};

/// Told at the end of the run, for each of a crane's breakdowns. One of the two ids is valid.
struct CraneWasBroken {
    QuayCraneId quay_crane;
    YardBlockId block;
    Outages::Span outage;
    LazyText crane;
};

struct RunEnded {
    Millis makespan;
};

}  // namespace event

}  // namespace quaysim
