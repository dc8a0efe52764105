#pragma once

#include <string>
#include <vector>

#include "model/terminal/scenario.hpp"
#include "sim/observers/trace.hpp"

namespace quaysim {

/// The places where one vehicle came nearer to another than its length and gap allow, in words. It works from
/// the layout's own nodes and edges and the vehicles' waypoints, and shares no code with the traffic.
std::vector<std::string> audit_bodies(const Scenario& scenario, const Trace& trace);

}  // namespace quaysim
