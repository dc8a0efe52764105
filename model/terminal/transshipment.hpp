#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// Finds for each load the discharge that brings its container, if an earlier one does, and reports loads
/// whose box never comes. Vessels count in the order in which they are due.
void link_transshipments(Scenario& scenario, Findings& findings);

}  // namespace quaysim
