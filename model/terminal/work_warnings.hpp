#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// Warns of quay cranes that get no work, and of a late release that holds up the jobs listed after it. Takes
/// a scenario whose lifts are made.
void warn_of_wasted_cranes(const Scenario& scenario, Findings& findings);

}  // namespace quaysim
