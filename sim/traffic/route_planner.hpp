#pragma once

#include "sim/traffic/congestion_router.hpp"
#include "sim/traffic/crane_lines.hpp"
#include "sim/traffic/detours.hpp"
#include "sim/traffic/roads.hpp"

namespace quaysim {

/// Chooses transfer points, holding places and parking, and the routes between them.
class RoutePlanner {
public:
    RoutePlanner(const RunContext& run, const Roads& roads, const TrafficControl& control,
                 Incidents& incidents, Detours& detours);

    /// Whether the job's visit to its quay crane should be reserved now: in listed order the one before it
    /// is, and the vehicle would not stand on the road for longer than a detour to parking takes.
    bool may_go_to_crane(VehicleId vehicle, NodeId from, JobId job) const;
    /// The vehicle has reserved a route with the visit to this job's crane, or with an invalid job, without.
    void note_route(VehicleId vehicle, JobId job) { lines_.note_route(vehicle, job); }
    /// Until when the vehicle keeps away from a job that is not released for a long time.
    Millis earliest_start(VehicleId vehicle, NodeId from, JobId job) const;

    bool weighs_traffic() const { return congestion_router_.has_value(); }

    // Each of these ends where the vehicle can rest, and is good until the next call.
    /// The stops of the job that are left. Without `to_crane` it ends in a place to wait for that visit.
    Route& plan_job(VehicleId vehicle, NodeId from, JobId job, Cargo cargo, bool to_crane);
    Route& plan_stop(VehicleId vehicle, NodeId from, NodeId stop);
    Route& plan_parking(VehicleId vehicle, NodeId from);

private:
    void start(VehicleId vehicle, NodeId from);
    void drive_to(NodeId node, Cargo cargo);
    void stop_at(NodeId node, Cargo cargo);
    void stop_at_block(JobId job, Cargo cargo);
    void stop_at_crane(JobId job, Cargo cargo);
    void wait_near_crane(JobId job, Cargo cargo);
    void go_and_park();

    NodeId choose_point(const std::vector<NodeId>& points, JobId job, Cargo cargo, Millis service) const;
    NodeId choose_holding(JobId job, Cargo cargo) const;
    NodeId nearest_parking(VehicleId vehicle, NodeId from) const;
    NodeId crane_node(JobId job) const;
    /// From where the route has got to, with the waits that closures and blockages are expected to cause.
    Millis time_to(NodeId node, Cargo cargo) const;
    bool is_first_leg() const { return route_.stops.empty(); }
    Millis time_via(NodeId from, NodeId via, NodeId to, Cargo cargo) const;
    /// How many of the crane's jobs must be served before this one finds a transfer point free.
    std::int64_t jobs_in_the_way(VehicleId vehicle, NodeId from, JobId job) const;
    /// Whether the vehicle has a holding place near the job's crane to wait in, or could get one.
    bool can_hold(VehicleId vehicle, NodeId from, JobId job, std::int64_t ahead) const;

    const Terminal& terminal_;
    const JobBoard& board_;
    const Router& router_;
    const WaitingPlaces& places_;
    const ZonePlan& zones_;
    const PassingOrder& order_;
    const Actor& clock_;
    Detours& detours_;
    std::optional<CongestionRouter> congestion_router_;
    bool is_alone_;
    /// The usual time of one move of a quay crane, and of a gantry crane.
    Millis quay_move_;
    Millis yard_move_;
    CraneLines lines_;

    VehicleId vehicle_;
    NodeId node_;
    Route route_;
    std::vector<LaneId> leg_;
};

}  // namespace quaysim
