#pragma once

#include <functional>
#include <queue>
#include <span>

#include "model/fleet_planning/plan.hpp"
#include "model/fleet_planning/sites.hpp"

namespace quaysim::planning {

/// A quick model of a run, to compare plans by. It knows the cranes' order and capacity, but no traffic,
/// charging or breakdown. Cranes without a listed order serve vehicles as they arrive.
class Forecast {
public:
    Forecast(const Terminal& terminal, TimeSets& times);

    /// The makespan in one set of times. It is infinite if the routes contradict the cranes' lists.
    double run(const JobRoutes& routes, std::size_t set);

    // What the last run did.
    /// Each comes after all that it waited for.
    const std::vector<Handover>& sequence() const { return sequence_; }
    double start(Handover handover) const { return starts_[handover]; }
    Handover previous_on_crane(Handover handover) const { return previous_on_crane_[handover]; }
    /// Of the vehicles' finishing times.
    double mean_finish() const;

    const TimeSets& times() const { return times_; }

private:
    struct Crane {
        double free = 0;
        Handover last = no_handover;
    };
    struct Trip {
        std::span<const JobId> jobs_left;
        NodeId from;
        Handover heading_for = no_handover;
        double free = 0;
        double arrival = 0;
    };
    using Arrival = std::pair<double, VehicleId>;

    void send(VehicleId vehicle);
    void arrive(VehicleId vehicle);
    void serve(VehicleId vehicle);

    const Terminal& terminal_;
    TimeSets& times_;
    Sites sites_;

    std::size_t set_ = 0;
    double makespan_ = 0;
    std::vector<Crane> cranes_;
    /// By quay crane: the handover whose turn it is.
    std::vector<Handover> turn_;
    IdVector<VehicleId, Trip> trips_;
    IdVector<JobId, double> set_out_;
    IdVector<JobId, VehicleId> waiting_;
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals_;
    std::vector<Handover> sequence_;
    std::vector<double> starts_;
    std::vector<Handover> previous_on_crane_;
};

}  // namespace quaysim::planning
