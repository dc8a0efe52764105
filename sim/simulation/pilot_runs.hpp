#pragma once

#include "sim/dispatch/policy.hpp"
#include "sim/simulation/prepared_terminal.hpp"

namespace quaysim {

/// Tries each style of `routing: congestion` against the shortest routes, on the random streams that are kept
/// for planning, and leaves the terminal with the best. A style must win clearly, so that none makes matters
/// worse.
void choose_routing_style(PreparedTerminal& prepared, const PolicyMaker& make_policy);

}  // namespace quaysim
