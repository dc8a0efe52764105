#pragma once

#include "model/planning/judge.hpp"

// In each of these, `instance` is job_instance on expected times, and `forecast` runs on those too.

namespace quaysim::planning {

/// Offers the judge plans in which each vehicle, as it comes free, takes the job that suits it best.
/// They differ in how they weigh driving empty, waiting, and the cranes that have most left to do.
void construct_plans(const Terminal& terminal, const schedule::Instance& instance, Forecast& forecast,
                     Judge& judge);

/// The routes, with each quay crane's jobs dealt out again so that they come up in listed order.
JobRoutes in_listed_order(const Terminal& terminal, const schedule::Instance& instance, JobRoutes routes);

}  // namespace quaysim::planning
