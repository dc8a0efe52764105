#pragma once

#include "tests/support/audit_rules.hpp"
#include "tests/support/road_survey.hpp"
#include "tests/support/vehicle_path.hpp"

namespace quaysim {

/// Finds where one vehicle came nearer to another than its length and gap allow. It works from the layout's
/// own nodes and edges and the vehicles' waypoints, and shares no code with the traffic.
void audit_bodies(const Scenario& scenario, const RoadSurvey& roads, const VehiclePaths& paths,
                  Faults& faults);

}  // namespace quaysim
