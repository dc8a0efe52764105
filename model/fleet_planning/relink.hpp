#pragma once

#include "model/fleet_planning/plan_evaluator.hpp"

namespace quaysim::planning {

/// Improves the evaluator's best plan by letting vehicles that are between jobs swap the rest of their
/// routes. That shortens empty drives, and moves time to spare to where a delay would reach the makespan.
/// `instance` is job_instance on expected times, and `forecast` runs on those too.
void relink_plans(const Terminal& terminal, const solvers::Instance& instance, Forecast& forecast,
                  PlanEvaluator& evaluator);

}  // namespace quaysim::planning
