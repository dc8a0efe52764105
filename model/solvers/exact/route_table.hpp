#pragma once

#include <optional>

#include "model/solvers/common/solver_state.hpp"

namespace quaysim::solvers {

/// One bit a task.
using TaskSet = std::uint32_t;

/// The quickest way for one vehicle to do exactly these tasks.
struct TabledRoute {
    TaskSet tasks = 0;
    /// Its last step in RouteTable::steps.
    Index step = 0;
    /// Counts the tail of its last task only. The other tails end within the table's limit.
    double finish = 0;
    /// The sum of its tasks' weights.
    double weight = 0;
};

struct VehicleGroup {
    std::vector<Index> vehicles;
    std::vector<TabledRoute> routes;
};

/// Every route that can be part of a schedule which ends by some limit.
struct RouteTable {
    std::vector<VehicleGroup> groups;
    /// By task: its duration and its two prices.
    std::vector<double> weights;
    /// A tree of routes. Each entry is the entry before it, shifted left by `task_bits`, and a task.
    std::vector<Index> steps;
    static constexpr Index task_bits = 5;

    std::vector<Index> order_of(const TabledRoute& route) const;
};

/// Held and Karp's dynamic programme over subsets, less the states that the limit and the prices rule out.
/// Nothing if the budget or the room runs out.
std::optional<RouteTable> tabulate_routes(const SolverState& work, double limit, Budget& budget);

}  // namespace quaysim::solvers
