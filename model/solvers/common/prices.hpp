#pragma once

#include "model/solvers/common/budget.hpp"
#include "model/solvers/common/instance.hpp"

namespace quaysim::solvers {

/// Prices for leaving and entering, such that no leg of a schedule is shorter than the two at its ends.
/// They are the dual of the assignment relaxation, in which each task has one successor and one
/// predecessor but routes may be loops and of any length. What a leg takes beyond its prices is its excess.
struct Prices {
    /// By task.
    std::vector<double> leave;
    std::vector<double> enter;
    /// By vehicle. A first leg is counted from time 0 to the start of the task.
    std::vector<double> set_out;
    /// For entering the end of a route.
    double finish = 0;
    /// All prices and durations: the vehicles' finishing times add up to at least this.
    double total = 0;
};

/// The prices hold for schedules whose makespan is at most `ceiling`. An unused vehicle is taken to
/// finish at `idle_finish`. They hold too, but are weaker, if the budget runs out.
Prices find_prices(const Instance& instance, double idle_finish, double ceiling, Budget& budget);

}  // namespace quaysim::solvers
