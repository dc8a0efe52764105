#pragma once

#include <span>
#include <vector>

#include "sim/observers/stays.hpp"

namespace quaysim::report {

/// Some of the waypoints, with the first and the last. Even motion between them passes within `tolerance` of
/// all the others.
std::vector<Waypoint> thinned(std::span<const Waypoint> waypoints, Millimetres tolerance);

}  // namespace quaysim::report
