#include "model/solvers/common/bounds.hpp"

#include <algorithm>
#include <functional>
#include <limits>

namespace quaysim::solvers {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

/// The stations of Dijkstra's search, which on a full matrix needs no heap.
class Frontier {
public:
    explicit Frontier(std::size_t stations) : time_(stations, never), settled_(stations, 0) {}

    void offer(Index station, double time) { time_[station] = std::min(time_[station], time); }
    double time(Index station) const { return time_[station]; }

    /// False when no station is left.
    bool settle_next(Index& station) {
        double least = never;
        for (Index candidate = 0; candidate < time_.size(); ++candidate) {
            if (time_[candidate] < least && settled_[candidate] == 0) {
                least = time_[candidate];
                station = candidate;
            }
        }
        if (least == never) {
            return false;
        }
        settled_[station] = 1;
        return true;
    }

private:
    std::vector<double> time_;
    std::vector<std::uint8_t> settled_;
};

std::vector<double> earliest_starts(const Instance& instance) {
    std::vector<double> starts(instance.tasks.size(), never);
    Frontier rows(instance.travel.rows());
    for (const Vehicle& vehicle : instance.vehicles) {
        rows.offer(vehicle.start, vehicle.ready);
    }
    for (Index row = 0; rows.settle_next(row);) {
        for (Index number = 0; number < instance.task_count(); ++number) {
            const Task& task = instance.tasks[number];
            const double start = std::max(rows.time(row) + instance.travel(row, task.origin), task.release);
            if (start < starts[number]) {
                starts[number] = start;
                rows.offer(task.destination, start + task.duration);
            }
        }
    }
    return starts;
}

std::vector<double> least_times_after(const Instance& instance) {
    std::vector<double> after;
    double shortest_ending = never;
    Frontier columns(instance.travel.columns());
    for (const Task& task : instance.tasks) {
        after.push_back(task.closing());
        columns.offer(task.origin, task.duration + task.closing());
        shortest_ending = std::min(shortest_ending, task.duration + task.closing());
    }
    const double longest = after.empty() ? 0 : *std::max_element(after.begin(), after.end());
    for (Index column = 0;
         shortest_ending < longest && columns.settle_next(column) && columns.time(column) < longest;) {
        for (Index number = 0; number < instance.task_count(); ++number) {
            const Task& task = instance.tasks[number];
            const double onward =
                std::max(instance.travel(task.destination, column) + columns.time(column), task.tail);
            if (onward < after[number]) {
                after[number] = onward;
                columns.offer(task.origin, task.duration + onward);
            }
        }
    }
    return after;
}

/// The tasks that cannot start before some time must all be done after it.
double bound_from_late_tasks(const Instance& instance, const TaskWindows& windows) {
    std::vector<std::pair<double, Index>> latest_first;
    for (Index task = 0; task < instance.task_count(); ++task) {
        latest_first.emplace_back(windows.earliest_start[task], task);
    }
    std::sort(latest_first.begin(), latest_first.end(), std::greater<>());
    double bound = 0;
    double work = 0;
    double after = never;
    for (const auto& [start, task] : latest_first) {
        work += instance.tasks[task].duration;
        after = std::min(after, windows.least_after[task]);
        bound = std::max(bound, start + work / instance.vehicle_count() + after);
    }
    return bound;
}

/// Of the k m + 1 longest tasks, one of m vehicles does k + 1.
double bound_from_long_tasks(const Instance& instance, const TaskWindows& windows) {
    std::vector<double> durations;
    for (const Task& task : instance.tasks) {
        durations.push_back(task.duration);
    }
    std::sort(durations.begin(), durations.end(), std::greater<>());
    std::vector<double> sum_before{0};
    for (const double duration : durations) {
        sum_before.push_back(sum_before.back() + duration);
    }
    double work = 0;
    for (std::size_t k = 0, last = 0; last < durations.size(); ++k, last += instance.vehicles.size()) {
        work = std::max(work, sum_before[last + 1] - sum_before[last - k]);
    }
    return *std::min_element(windows.earliest_start.begin(), windows.earliest_start.end()) + work +
           *std::min_element(windows.least_after.begin(), windows.least_after.end());
}

}  // namespace

TaskWindows task_windows(const Instance& instance) {
    return {earliest_starts(instance), least_times_after(instance)};
}

double bound_from_tasks(const Instance& instance, const TaskWindows& windows) {
    if (instance.tasks.empty()) {
        return 0;
    }
    double bound =
        std::max(bound_from_late_tasks(instance, windows), bound_from_long_tasks(instance, windows));
    for (Index task = 0; task < instance.task_count(); ++task) {
        bound = std::max(
            bound, windows.earliest_start[task] + instance.tasks[task].duration + windows.least_after[task]);
    }
    return bound;
}

}  // namespace quaysim::solvers
