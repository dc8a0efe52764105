#include "model/solvers/common/prices.hpp"

#include <algorithm>

#include "model/solvers/common/transport.hpp"

namespace quaysim::solvers {
namespace {

/// Tasks that the relaxation does not tell apart at one of their ends.
struct TaskGroups {
    std::vector<Index> of_task;
    std::vector<Index> first_task;
    std::vector<Index> size;
};

/// Each task alone is tighter, and by station is far smaller.
TaskGroups group_tasks(const Instance& instance, Index Task::*station, std::size_t stations) {
    constexpr Index most_tasks_alone = 300;
    constexpr Index no_group = ~Index{0};
    TaskGroups groups;
    std::vector<Index> of_station(stations, no_group);
    for (Index task = 0; task < instance.task_count(); ++task) {
        Index& group = of_station[instance.tasks[task].*station];
        if (group == no_group || instance.task_count() <= most_tasks_alone) {
            group = static_cast<Index>(groups.size.size());
            groups.first_task.push_back(task);
            groups.size.push_back(0);
        }
        groups.of_task.push_back(group);
        ++groups.size[group];
    }
    return groups;
}

/// Rows are the ends of tasks and then the vehicles. Columns are the starts of tasks and then the finish.
struct Relaxation {
    TaskGroups ends;
    TaskGroups starts;
    std::vector<std::vector<Index>> vehicles;
};

TransportProblem as_transport(const Instance& instance, const Relaxation& groups, double idle_finish,
                              double ceiling) {
    TransportProblem problem{groups.ends.size, groups.starts.size, {}};
    for (const auto& alike : groups.vehicles) {
        problem.supply.push_back(static_cast<Index>(alike.size()));
    }
    problem.demand.push_back(instance.vehicle_count());
    problem.cost = TravelTimes(problem.supply.size(), problem.demand.size());

    const std::size_t task_rows = groups.ends.size.size();
    const std::size_t finish = groups.starts.size.size();
    // One price for all legs that no schedule can use keeps huge ones from swamping the arithmetic.
    const double barred = 2 * ceiling * instance.vehicle_count();
    const auto usable = [&](double time) { return time <= ceiling ? time : barred; };
    for (std::size_t row = 0; row < task_rows; ++row) {
        for (std::size_t column = 0; column < finish; ++column) {
            problem.cost(row, column) =
                usable(instance.empty(groups.ends.first_task[row], groups.starts.first_task[column]));
        }
        problem.cost(row, finish) = barred;
    }
    std::vector<double> first_release(finish, Limit::none);
    for (Index task = 0; task < instance.task_count(); ++task) {
        const Index row = groups.ends.of_task[task];
        const Index column = groups.starts.of_task[task];
        if (groups.ends.size[row] == 1 && groups.starts.size[column] == 1) {
            problem.cost(row, column) = barred;
        }
        problem.cost(row, finish) =
            std::min(problem.cost(row, finish), usable(instance.tasks[task].closing()));
        first_release[column] = std::min(first_release[column], instance.tasks[task].release);
    }
    for (std::size_t group = 0; group < groups.vehicles.size(); ++group) {
        const Index vehicle = groups.vehicles[group].front();
        for (std::size_t column = 0; column < finish; ++column) {
            const double arrival = instance.vehicles[vehicle].ready +
                                   instance.approach(vehicle, groups.starts.first_task[column]);
            problem.cost(task_rows + group, column) = usable(std::max(arrival, first_release[column]));
        }
        problem.cost(task_rows + group, finish) = idle_finish;
    }
    return problem;
}

}  // namespace

Prices find_prices(const Instance& instance, double idle_finish, double ceiling, Budget& budget) {
    const Relaxation groups{group_tasks(instance, &Task::destination, instance.travel.rows()),
                            group_tasks(instance, &Task::origin, instance.travel.columns()),
                            alike_vehicles(instance)};
    const TransportPrices dual =
        solve_transport(as_transport(instance, groups, idle_finish, ceiling), budget);

    Prices prices{.set_out = std::vector<double>(instance.vehicles.size()), .finish = dual.column.back()};
    long double total = 0;
    for (Index task = 0; task < instance.task_count(); ++task) {
        prices.leave.push_back(dual.row[groups.ends.of_task[task]]);
        prices.enter.push_back(dual.column[groups.starts.of_task[task]]);
        total += prices.leave.back() + prices.enter.back() + instance.tasks[task].duration;
    }
    for (std::size_t group = 0; group < groups.vehicles.size(); ++group) {
        for (const Index vehicle : groups.vehicles[group]) {
            prices.set_out[vehicle] = dual.row[groups.ends.size.size() + group];
            total += prices.set_out[vehicle] + prices.finish;
        }
    }
    prices.total = static_cast<double>(total);
    return prices;
}

}  // namespace quaysim::solvers
