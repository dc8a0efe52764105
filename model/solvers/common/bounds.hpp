#pragma once

#include "model/solvers/common/instance.hpp"

namespace quaysim::solvers {

/// What holds for a task in every schedule. Both allow for short cuts through other tasks.
struct TaskWindows {
    std::vector<double> earliest_start;
    /// From its end to the end of the schedule.
    std::vector<double> least_after;
};

TaskWindows task_windows(const Instance& instance);

/// A lower bound on the makespan from single tasks, from late tasks and from long tasks.
/// The bound from the sum of all work is in Prices.
double bound_from_tasks(const Instance& instance, const TaskWindows& windows);

}  // namespace quaysim::solvers
