#pragma once

#include "sim/dispatch/dispatcher.hpp"
#include "sim/simulation/prepared_terminal.hpp"

// The planners see cranes but no traffic. In zones their plans are therefore tried in the simulator, as
// far as a fixed amount of work allows, with the vehicles' routes exchanged: that decides who is behind whom.

namespace quaysim {

/// Judged on expected times.
Routes schedule_in_traffic(const PreparedTerminal& prepared);

/// Judged on the planning samples, and against the schedule too.
Routes robust_plan_in_traffic(const PreparedTerminal& prepared);

}  // namespace quaysim
