#pragma once

#include "model/solvers/common/solver_state.hpp"

namespace quaysim::solvers {

/// Simulated annealing, until the budget is spent, the lower bound is met or many rounds gain nothing.
void improve_by_search(SolverState& work, std::uint64_t seed, Budget& budget);

}  // namespace quaysim::solvers
