#include "model/solvers/common/evaluate.hpp"

#include <algorithm>
#include <stdexcept>

namespace quaysim::solvers {
namespace {

void require_each_task_once(const Instance& instance, const Routes& routes) {
    if (routes.size() != instance.vehicles.size()) {
        throw std::logic_error("a schedule needs one route for each vehicle");
    }
    std::vector<bool> seen(instance.tasks.size());
    for (const auto& route : routes) {
        for (const Index task : route) {
            if (task >= seen.size() || seen[task]) {
                throw std::logic_error("a schedule holds a task twice, or one that does not exist");
            }
            seen[task] = true;
        }
    }
    if (std::find(seen.begin(), seen.end(), false) != seen.end()) {
        throw std::logic_error("a schedule leaves a task out");
    }
}

}  // namespace

Schedule evaluate(const Instance& instance, Routes routes) {
    require_each_task_once(instance, routes);
    Schedule schedule{std::move(routes), std::vector<double>(instance.tasks.size()), 0};
    for (Index vehicle = 0; vehicle < instance.vehicle_count(); ++vehicle) {
        const auto& route = schedule.routes[vehicle];
        double clock = instance.vehicles[vehicle].ready;
        Index place = instance.vehicles[vehicle].start;
        for (const Index number : route) {
            const Task& task = instance.tasks[number];
            schedule.starts[number] = std::max(clock + instance.travel(place, task.origin), task.release);
            clock = schedule.starts[number] + task.duration;
            place = task.destination;
            schedule.makespan = std::max(schedule.makespan, clock + task.tail);
        }
        if (!route.empty()) {
            schedule.makespan = std::max(schedule.makespan, clock + instance.tasks[route.back()].return_leg);
        }
    }
    return schedule;
}

void Solution::offer(Schedule schedule) {
    if (schedule.makespan < makespan) {
        static_cast<Schedule&>(*this) = std::move(schedule);
    }
}

void Solution::bound_by(double bound, const Resolution& resolution) {
    lower_bound = std::max(lower_bound, bound);
    optimal = resolution.proves(lower_bound, makespan);
    if (optimal) {
        lower_bound = makespan;
    }
}

}  // namespace quaysim::solvers
