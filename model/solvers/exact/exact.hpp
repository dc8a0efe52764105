#pragma once

#include "model/solvers/common/solver_state.hpp"

namespace quaysim::solvers {

/// Up to here every subset of the tasks fits in memory, should nothing be pruned.
inline constexpr Index exact_task_limit = 22;
/// Up to here a proof is worth a try.
inline constexpr Index exact_attempt_limit = 32;

/// The work grows steeply with the makespan that is allowed. Creeping up from the lower bound costs little
/// more than the last round alone, and needs no good schedule. A good one is best attacked at once.
enum class Approach { from_bound, from_best };

/// Finds and proves the optimum, unless the budget runs out or the tables outgrow their room.
void improve_exactly(SolverState& work, Approach approach, Budget& budget);

}  // namespace quaysim::solvers
