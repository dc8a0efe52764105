#pragma once

#include "model/solvers/common/instance.hpp"

namespace quaysim::solvers {

/// A first schedule: the vehicle that is free first takes the task that it can start first, counting
/// each task as earlier by its discount. `discounts` is by task, or empty for none.
Routes greedy_routes(const Instance& instance, const std::vector<double>& discounts);

}  // namespace quaysim::solvers
