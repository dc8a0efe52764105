#pragma once

#include "model/terminal/scenario.hpp"
#include "tests/support/audit_rules.hpp"
#include "tests/support/vehicle_path.hpp"

namespace quaysim {

/// The rules on how each vehicle moves and, in zones, on how noses share a node or an edge.
void audit_motion(const Scenario& scenario, const Trace& trace, const VehiclePaths& paths, Faults& faults);

}  // namespace quaysim
