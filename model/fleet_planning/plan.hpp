#pragma once

#include <vector>

#include "model/terminal/terminal.hpp"

namespace quaysim {

/// Which vehicle does which jobs, in order. Where the quay cranes work in listed order, one order of all
/// jobs agrees with every route and every crane's list.
struct Plan {
    JobRoutes routes;
    /// On the times that it was planned on. Exact in free traffic without crane queues, else an estimate.
    Millis makespan{};
    /// Whether no plan is proven to do better on those times.
    bool optimal = false;
};

/// Policy `schedule`.
Plan plan_on_expected_times(const Terminal& terminal);

/// Policy `robust`. Its makespan is the mean, or the chosen percentile, over its samples.
Plan plan_robust(const Terminal& terminal);

/// Policy `hindsight`, for the run with these streams.
Plan plan_with_hindsight(const Terminal& terminal, const RandomStreams& streams);

// The planners need a scenario whose solver exists, and takes an instance of its size.
Findings check_solver(const Scenario& scenario);
void check_plan_size(const Scenario& scenario, Findings& findings);

}  // namespace quaysim
