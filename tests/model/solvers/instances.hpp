#pragma once

#include "model/solvers/common/instance.hpp"

namespace quaysim::solvers {

/// Tasks with their own rows and columns, and vehicles that share the last row. Every leg is 0.
Instance dense_instance(const std::vector<double>& durations, Index vehicles);

/// The seed also decides which features it has: whole or real times, many zeros, shared stations,
/// releases, tails, return legs, and vehicles that differ. Its legs ignore the triangle inequality.
Instance random_instance(std::uint64_t seed, Index tasks, Index vehicles);

/// The least makespan of all orders of the tasks, cut into routes in all ways.
double optimum_by_enumeration(const Instance& instance);

}  // namespace quaysim::solvers
