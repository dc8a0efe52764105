#pragma once

#include "model/schedule/groundwork.hpp"

namespace quaysim::schedule {

/// Up to here every subset of the tasks fits in memory, should nothing be pruned.
inline constexpr Index exact_task_limit = 22;
/// Up to here a proof is worth a try.
inline constexpr Index exact_attempt_limit = 32;

/// Finds and proves the optimum, unless the budget runs out or the tables outgrow their room.
void improve_exactly(Groundwork& work, Budget& budget);

}  // namespace quaysim::schedule
