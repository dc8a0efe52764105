#include "model/solvers/common/greedy.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace quaysim::solvers {
namespace {

/// For each station, the tasks that begin there. The next to be taken is the last.
Routes queues_by_origin(const Instance& instance) {
    Routes queues(instance.travel.columns());
    for (Index task = 0; task < instance.task_count(); ++task) {
        queues[instance.tasks[task].origin].push_back(task);
    }
    std::erase_if(queues, [](const auto& queue) { return queue.empty(); });
    for (auto& queue : queues) {
        std::sort(queue.begin(), queue.end(), [&](Index a, Index b) {
            return std::tie(instance.tasks[b].release, b) < std::tie(instance.tasks[a].release, a);
        });
    }
    return queues;
}

}  // namespace

Routes greedy_routes(const Instance& instance, const std::vector<double>& discounts) {
    Routes routes(instance.vehicles.size());
    Routes queues = queues_by_origin(instance);
    std::vector<Vehicle> vehicles = instance.vehicles;
    while (!queues.empty()) {
        const auto vehicle =
            std::min_element(vehicles.begin(), vehicles.end(),
                             [](const Vehicle& a, const Vehicle& b) { return a.ready < b.ready; });
        const auto start_of = [&](const Task& task) {
            return std::max(vehicle->ready + instance.travel(vehicle->start, task.origin), task.release);
        };
        std::vector<Index>* chosen = &queues.front();
        double least = std::numeric_limits<double>::infinity();
        for (auto& queue : queues) {
            const Index next = queue.back();
            const double score = start_of(instance.tasks[next]) - (discounts.empty() ? 0 : discounts[next]);
            // On a tie the longer queue goes first, so that no station is left over at the end.
            if (score < least || (score == least && queue.size() > chosen->size())) {
                least = score;
                chosen = &queue;
            }
        }
        const Task& task = instance.tasks[chosen->back()];
        routes[static_cast<std::size_t>(vehicle - vehicles.begin())].push_back(chosen->back());
        *vehicle = {start_of(task) + task.duration, task.destination};
        chosen->pop_back();
        if (chosen->empty()) {
            chosen->swap(queues.back());
            queues.pop_back();
        }
    }
    return routes;
}

}  // namespace quaysim::solvers
