#pragma once

#include "model/fleet_planning/plan.hpp"
#include "sim/dispatch/policy.hpp"

namespace quaysim {

/// The planners see cranes but no traffic. In zones their plans are therefore tried in the simulator, as far
/// as a fixed amount of work allows, also with the vehicles' routes exchanged: that decides who is behind
/// whom.
class PlanTrials {
public:
    /// `work` is the number of jobs to simulate in all. Without samples, plans are tried on expected times.
    PlanTrials(const Terminal& terminal, const TrialRun& trial, std::size_t samples, std::size_t work);

    bool can_compare() const;
    /// Keeps the routes if they are the best so far.
    void consider(const JobRoutes& routes);
    JobRoutes best_after_exchanges();

private:
    Seconds evaluate(const JobRoutes& routes) const;

    const Scenario& scenario_;
    const TrialRun& trial_;
    std::size_t samples_;
    std::size_t trials_left_;
    JobRoutes best_;
    Seconds best_score_{};
};

/// The plan on expected times, after its trials.
JobRoutes schedule_in_traffic(const Terminal& terminal, const TrialRun& trial);

}  // namespace quaysim
