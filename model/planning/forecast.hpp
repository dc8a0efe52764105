#pragma once

#include <functional>
#include <queue>

#include "model/planning/plan.hpp"
#include "model/planning/time_sets.hpp"

namespace quaysim::planning {

/// A handover of a job: twice the job's index, plus its Step.
using Handover = std::uint32_t;
inline constexpr Handover no_handover = ~Handover{0};

constexpr Handover handover_of(JobId job, Step step) {
    return 2 * job.index() + step;
}
constexpr JobId job_of(Handover handover) {
    return JobId{handover / 2};
}
constexpr Step step_of(Handover handover) {
    return handover % 2 == 0 ? pickup : drop;
}

/// A quick model of a run, to compare plans by. It knows the cranes' order and capacity, but no traffic,
/// charging or breakdown. Cranes without a listed order serve vehicles as they arrive.
class Forecast {
public:
    /// Gives a vehicle that is free at some time its next job, or no job.
    using NextJob = std::function<JobId(VehicleId, double)>;

    Forecast(const Terminal& terminal, TimeSets& times);

    /// These return the makespan, which is infinite if the routes contradict the cranes' lists.
    double run(const JobRoutes& routes, std::size_t set);
    double run(const NextJob& next_job, std::size_t set);

    // What the last run did.
    /// Each comes after all that it waited for.
    const std::vector<Handover>& sequence() const { return sequence_; }
    double start(Handover handover) const { return starts_[handover]; }
    Handover previous_on_crane(Handover handover) const { return previous_on_crane_[handover]; }
    double quay_crane_free(QuayCraneId crane) const { return cranes_[crane.index()].free; }
    /// Of the vehicles' finishing times.
    double mean_finish() const;

    const TimeSets& times() const { return times_; }

private:
    struct Crane {
        double free = 0;
        Handover last = no_handover;
    };
    /// Where a handover is: the cranes that could do it.
    struct Site {
        std::uint32_t first_crane;
        std::uint32_t cranes;
        /// Whether it waits its turn, and the handover that is next after it.
        bool listed;
        Handover next_listed = no_handover;
    };
    struct Trip {
        NodeId from;
        Handover heading_for = no_handover;
        double set_out = 0;
        double arrival = 0;
    };
    using Arrival = std::pair<double, VehicleId>;

    void send(VehicleId vehicle, double free, const NextJob& next_job);
    void arrive(VehicleId vehicle, const NextJob& next_job);
    void serve(VehicleId vehicle, const NextJob& next_job);

    const Terminal& terminal_;
    TimeSets& times_;
    std::vector<Site> sites_;
    std::vector<Handover> first_listed_;

    std::size_t set_ = 0;
    double makespan_ = 0;
    std::vector<Crane> cranes_;
    /// By quay crane: the handover whose turn it is.
    std::vector<Handover> turn_;
    IdVector<VehicleId, Trip> trips_;
    IdVector<VehicleId, std::size_t> done_;
    IdVector<JobId, VehicleId> waiting_;
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals_;
    std::vector<Handover> sequence_;
    std::vector<double> starts_;
    std::vector<Handover> previous_on_crane_;
};

}  // namespace quaysim::planning
