#pragma once

#include "model/fleet_planning/plan_evaluator.hpp"

namespace quaysim::planning {

/// Simulated annealing from the evaluator's best plan, for so much work. Each step scores a whole plan, so it
/// does much for a short call and is skipped for a long one.
void polish_plan(const Terminal& terminal, PlanEvaluator& evaluator, double work);

}  // namespace quaysim::planning
