#pragma once

#include "model/solvers/common/bounds.hpp"
#include "model/solvers/common/budget.hpp"
#include "model/solvers/common/evaluate.hpp"
#include "model/solvers/common/prices.hpp"

namespace quaysim::solvers {

/// What every solver starts from: a schedule, a bound and the facts behind it. A solver improves `best`.
struct SolverState {
    SolverState(const Instance& problem, Budget& budget)
        : SolverState(problem, Resolution(problem), budget) {}
    SolverState(const Instance& problem, const Resolution& of_times, Budget& budget);

    /// Keeps the routes if they are better.
    void offer(Routes routes);
    void bound_by(double bound) { best.bound_by(bound, resolution); }

    const Instance& instance;
    Resolution resolution;
    TaskWindows windows;
    Solution best;
    Prices prices;
};

}  // namespace quaysim::solvers
