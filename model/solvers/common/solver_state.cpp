#include "model/solvers/common/solver_state.hpp"

#include <algorithm>

#include "model/solvers/common/greedy.hpp"

namespace quaysim::solvers {

SolverState::SolverState(const Instance& problem, const Resolution& of_times, Budget& budget)
    : instance(problem),
      resolution(of_times),
      windows(task_windows(problem)),
      best{evaluate(problem, greedy_routes(problem, {}))} {
    bound_by(resolution.round_up(bound_from_tasks(instance, windows)));
    if (best.optimal) {
        return;
    }
    constexpr double share_for_prices = 0.2;
    Budget part = budget.part(share_for_prices);
    prices = find_prices(instance, best.lower_bound, best.makespan, part);
    bound_by(resolution.round_up(std::min(prices.total / instance.vehicle_count(), best.makespan)));
    if (!best.optimal && !budget.exhausted()) {
        offer(greedy_routes(instance, prices.enter));
    }
}

void SolverState::offer(Routes routes) {
    best.offer(evaluate(instance, std::move(routes)));
    bound_by(best.lower_bound);
}

}  // namespace quaysim::solvers
