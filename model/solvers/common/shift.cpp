#include "model/solvers/common/shift.hpp"

#include <algorithm>
#include <limits>

namespace quaysim::solvers {

double idle_beginning(const Instance& instance) {
    double first_ready = std::numeric_limits<double>::infinity();
    std::vector<bool> is_start(instance.travel.rows());
    std::vector<double> longest_approach(instance.travel.columns());
    for (const Vehicle& vehicle : instance.vehicles) {
        first_ready = std::min(first_ready, vehicle.ready);
        for (std::size_t column = 0; !is_start[vehicle.start] && column < longest_approach.size(); ++column) {
            longest_approach[column] =
                std::max(longest_approach[column], instance.travel(vehicle.start, column));
        }
        is_start[vehicle.start] = true;
    }
    // A vehicle that sets out by then is in time for whichever task it does first.
    double in_time = std::numeric_limits<double>::infinity();
    double work = 0;
    for (const Task& task : instance.tasks) {
        in_time = std::min(in_time, task.release - longest_approach[task.origin]);
        work += task.duration;
    }
    const double beginning = std::max(first_ready, in_time);
    return !instance.tasks.empty() && beginning > work ? beginning : 0;
}

Instance shifted_back(Instance instance, double beginning) {
    for (Vehicle& vehicle : instance.vehicles) {
        vehicle.ready = std::max(0.0, vehicle.ready - beginning);
    }
    for (Task& task : instance.tasks) {
        task.release = std::max(0.0, task.release - beginning);
    }
    return instance;
}

Solution shifted_forward(Solution solution, const Instance& instance, double beginning) {
    static_cast<Schedule&>(solution) = evaluate(instance, std::move(solution.routes));
    solution.lower_bound =
        solution.optimal ? solution.makespan : std::min(solution.lower_bound + beginning, solution.makespan);
    return solution;
}

}  // namespace quaysim::solvers
