#pragma once

#include "model/fleet_planning/plan_evaluator.hpp"

// In each of these, `instance` is job_instance on expected times.

namespace quaysim::planning {

/// Offers the evaluator a narrow beam search's plan in each of several styles, and a wide one's in the best.
void construct_plans(const Terminal& terminal, const solvers::Instance& instance, const TimeSets& expected,
                     PlanEvaluator& evaluator);

/// The routes, with each quay crane's jobs dealt out again so that they come up in listed order.
JobRoutes in_listed_order(const Terminal& terminal, const solvers::Instance& instance, JobRoutes routes);

}  // namespace quaysim::planning
