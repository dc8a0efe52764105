#pragma once

#include "model/solvers/common/resolution.hpp"

namespace quaysim::solvers {

struct Schedule {
    Routes routes;
    /// By task: each starts as early as its route allows.
    std::vector<double> starts;
    double makespan = 0;
};

/// Times the routes from the instance's own numbers. Every schedule of every solver is made here.
/// Throws std::logic_error unless there is a route for each vehicle and they hold each task once.
Schedule evaluate(const Instance& instance, Routes routes);

/// A schedule, and what is known of the best one.
struct Solution : Schedule {
    double lower_bound = 0;
    bool optimal = false;

    /// Takes the schedule if it is better.
    void offer(Schedule schedule);
    /// Takes the bound if it is better, and sees whether it proves the schedule optimal.
    void bound_by(double bound, const Resolution& resolution);
};

}  // namespace quaysim::solvers
