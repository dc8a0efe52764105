#pragma once

#include "model/solvers/common/evaluate.hpp"

// The solvers' tolerances and step sizes are shares of the makespan. If times count from 1970, they would
// swamp the tasks. So such an instance is solved on a clock that starts with its work.

namespace quaysim::solvers {

/// The time before which nothing can happen, or 0 if that is too short to matter.
double idle_beginning(const Instance& instance);

/// Every schedule ends sooner by `beginning`, which is at most the `idle_beginning`.
Instance shifted_back(Instance instance, double beginning);

/// A solution of the shifted instance, on the clock of the instance itself.
Solution shifted_forward(Solution solution, const Instance& instance, double beginning);

}  // namespace quaysim::solvers
