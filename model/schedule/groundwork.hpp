#pragma once

#include "model/schedule/bounds.hpp"
#include "model/schedule/budget.hpp"
#include "model/schedule/evaluate.hpp"
#include "model/schedule/prices.hpp"

namespace quaysim::schedule {

/// What every solver starts from: a schedule, a bound and the facts behind it. A solver improves `best`.
struct Groundwork {
    Groundwork(const Instance& problem, Budget& budget);

    /// Keeps the routes if they are better.
    void offer(Routes routes);
    void bound_by(double bound) { best.bound_by(bound, resolution); }

    const Instance& instance;
    Resolution resolution;
    TaskWindows windows;
    Solution best;
    Prices prices;
};

}  // namespace quaysim::schedule
