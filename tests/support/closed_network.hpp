#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// 24 AGVs between 4 quay cranes (exponential, mean 110 s) and 8 yard cranes (exponential, mean 90 s), each
/// picked at random and served first come, first served, with 120 s of driving each way.
Scenario closed_network(std::size_t moves, std::uint32_t job_seed);

}  // namespace quaysim
