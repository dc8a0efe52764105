#pragma once

#include "model/solvers/common/options.hpp"
#include "sim/rolling/horizon_search.hpp"

namespace quaysim::rolling {

/// Lets a solver share the first jobs of a plan out among the vehicles anew. Each job is released when its
/// crane is ready for it in that plan, and is followed by the rest of its crane's work. Gives the jobs in the
/// order in which their vehicles come free.
std::vector<JobId> solve_beginning(const Snapshot& snapshot, const HorizonPlan& plan,
                                   const ExpectedWork& work, solvers::Solver solver, double effort);

}  // namespace quaysim::rolling
