#pragma once

#include "model/planning/judge.hpp"

namespace quaysim::planning {

/// Simulated annealing from the judge's best plan, for so much work. Each step scores a whole plan, so it
/// does much for a short call and is skipped for a long one.
void polish_plan(const Terminal& terminal, Judge& judge, double work);

}  // namespace quaysim::planning
