#pragma once

#include "model/terminal/congestion.hpp"
#include "model/terminal/legs.hpp"
#include "model/terminal/router.hpp"
#include "model/terminal/safe_parking.hpp"
#include "model/terminal/scenario.hpp"
#include "model/terminal/work_queues.hpp"

namespace quaysim {

/// What congestion does to one traversal.
struct Delay {
    double factor = 1;
    Seconds stop{};

    Millis applied_to(Seconds unhindered) const { return to_millis(unhindered * factor + stop); }
};

/// The congestion that applies to one lane.
struct LaneCongestion : EdgeCongestion {
    Delay usual;
    /// The key of its draws: its edge, where they are for each edge.
    std::uint32_t factor_key;
    std::uint32_t stop_key;
    /// The chance of at least one stop.
    double stop_chance;
};

/// A scenario and all that follows from it before any run. It serves one thread.
class Terminal {
public:
    /// Takes a scenario that has passed complete_scenario.
    explicit Terminal(Scenario scenario);
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;

    const Scenario& scenario() const { return scenario_; }
    const Layout& layout() const { return scenario_.layout; }
    const Jobs& jobs() const { return scenario_.jobs; }
    const WorkQueues& work_queues() const { return work_queues_; }
    const GuidePath& guide_path() const { return guide_path_; }
    const Lanes& lanes() const { return guide_path_.lanes(); }
    const SafeParking& safe_parking() const { return safe_parking_; }
    const Router& router() const { return router_; }
    const Motion& motion() const { return motion_; }
    const Legs& legs() const { return legs_; }
    const LaneCongestion& congestion(LaneId lane) const { return congestion_[lane]; }
    bool has_random_congestion() const { return has_random_congestion_; }

    IdRange<VehicleId> vehicles() const { return starts_.ids(); }
    NodeId start_node(VehicleId vehicle) const { return starts_[vehicle]; }

    /// The transfer points that vehicles can use.
    const std::vector<NodeId>& points(QuayCraneId crane) const { return quay_points_[crane]; }
    const std::vector<NodeId>& points(YardBlockId block) const { return yard_points_[block]; }
    const std::vector<NodeId>& points(ChargerId charger) const { return charger_points_[charger]; }

    /// The pair of points with the shortest loaded drive, counting the usual empty drives before and after
    /// it. They do not depend on the vehicle's other jobs, which planning needs.
    NodeId pickup_node(JobId job) const { return ends_[job].pickup; }
    NodeId drop_node(JobId job) const { return ends_[job].drop; }
    /// The block's point for a discharge that is sent there in place of its own block.
    NodeId nearest_point(YardBlockId block, NodeId from) const;

    struct Ends {
        NodeId pickup;
        NodeId drop;
    };
    /// With berths: the pair of points for a job of any crane and block.
    Ends ends(JobKind kind, QuayCraneId crane, YardBlockId block) const {
        return trips_[crane][block][static_cast<std::size_t>(kind)];
    }

private:
    /// The mean cost of driving empty to a transfer point from the other stations, and from it to them.
    struct EmptyDrives {
        RouteCost to{};
        RouteCost from{};
    };

    IdVector<NodeId, EmptyDrives> usual_empty_drives() const;
    void find_job_ends();
    void resolve_congestion();

    Scenario scenario_;
    GuidePath guide_path_;
    SafeParking safe_parking_;
    Router router_;
    Motion motion_;
    Legs legs_;
    IdVector<VehicleId, NodeId> starts_;
    IdVector<QuayCraneId, std::vector<NodeId>> quay_points_;
    IdVector<YardBlockId, std::vector<NodeId>> yard_points_;
    IdVector<ChargerId, std::vector<NodeId>> charger_points_;
    IdVector<JobId, Ends> ends_;
    IdVector<QuayCraneId, IdVector<YardBlockId, std::array<Ends, 2>>> trips_;
    WorkQueues work_queues_;
    IdVector<LaneId, LaneCongestion> congestion_;
    bool has_random_congestion_ = false;
};

}  // namespace quaysim
