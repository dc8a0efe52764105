#include "model/solvers/exact/exact.hpp"

#include <algorithm>

#include "model/solvers/exact/partition.hpp"

namespace quaysim::solvers {

void improve_exactly(SolverState& work, Approach approach, Budget& budget) {
    constexpr Index few_tasks = 12;
    const double first_share = work.instance.task_count() <= few_tasks ? 0.4 : 0.02;
    double stride = approach == Approach::from_best
                        ? Limit::none
                        : (work.best.makespan - work.best.lower_bound) * first_share;
    while (!work.best.optimal && !budget.exhausted()) {
        const double limit =
            std::min(work.best.lower_bound + stride, work.resolution.below(work.best.makespan));
        stride *= 1.5;
        const std::optional<RouteTable> table = tabulate_routes(work, limit, budget);
        if (!table) {
            return;
        }
        Partition partition = best_partition(work, *table, budget);
        const bool found = !partition.routes.empty();
        if (found) {
            work.offer(std::move(partition.routes));
        }
        if (partition.complete) {
            // An earlier task's tail can outlast its route. Then the next round has a lower limit.
            work.bound_by(found ? partition.finish : work.resolution.above(limit));
        }
    }
}

}  // namespace quaysim::solvers
