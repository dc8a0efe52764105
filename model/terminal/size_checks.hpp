#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// Refuses sums and products of sizes that are each within their own limit, but together would take time or
/// memory out of all proportion to the jobs. docs/limits.md states them for users.
void check_sizes(const Scenario& scenario, Findings& findings);

}  // namespace quaysim
