#pragma once

#include "model/schedule/groundwork.hpp"

namespace quaysim::schedule {

/// Simulated annealing, until the budget is spent, the lower bound is met or many rounds gain nothing.
void improve_by_search(Groundwork& work, std::uint64_t seed, Budget& budget);

}  // namespace quaysim::schedule
