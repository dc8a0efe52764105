#include "model/solvers/common/instance.hpp"

#include <algorithm>
#include <limits>

namespace quaysim::solvers {

std::vector<std::vector<Index>> alike_vehicles(const Instance& instance) {
    const auto alike = [&](const Vehicle& a, const Vehicle& b) {
        const double* row = instance.travel.row(a.start);
        return a.ready == b.ready && (a.start == b.start || std::equal(row, row + instance.travel.columns(),
                                                                       instance.travel.row(b.start)));
    };
    std::vector<std::vector<Index>> groups;
    for (Index vehicle = 0; vehicle < instance.vehicle_count(); ++vehicle) {
        const auto group = std::find_if(groups.begin(), groups.end(), [&](const std::vector<Index>& members) {
            return alike(instance.vehicles[members.front()], instance.vehicles[vehicle]);
        });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(vehicle);
    }
    return groups;
}

bool depends_on_clock(const Instance& instance) {
    double first_ready = std::numeric_limits<double>::infinity();
    for (const Vehicle& vehicle : instance.vehicles) {
        first_ready = std::min(first_ready, vehicle.ready);
    }
    double shortest_ending = std::numeric_limits<double>::infinity();
    for (const Task& task : instance.tasks) {
        shortest_ending = std::min(shortest_ending, task.duration + task.closing());
    }
    return std::any_of(instance.tasks.begin(), instance.tasks.end(), [&](const Task& task) {
        return task.release > first_ready || task.tail > shortest_ending;
    });
}

}  // namespace quaysim::solvers
