#pragma once

#include "model/solvers/exact/route_table.hpp"

namespace quaysim::solvers {

struct Partition {
    /// Empty if none was found.
    Routes routes;
    /// The latest TabledRoute::finish among them.
    double finish = 0;
    /// False if the budget ran out, so that a better one may exist.
    bool complete = false;
};

/// Picks tabled routes, at most one a vehicle, that hold each task once and finish as early as can be.
Partition best_partition(const SolverState& work, const RouteTable& table, Budget& budget);

}  // namespace quaysim::solvers
