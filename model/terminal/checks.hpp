#pragma once

#include "model/terminal/scenario.hpp"

// The readers check each value by itself. These check that the values make a terminal that works.

namespace quaysim {

/// Stations that cannot be reached or left, and lanes that cross without a node.
Findings check_layout(const Layout& layout);

/// Gives every open discharge its block, then checks the layout and all that depends on fleet and jobs.
/// A scenario without errors can be simulated, and every run of it finishes.
Findings complete_scenario(Scenario& scenario);

}  // namespace quaysim
