#pragma once

#include "sim/traffic/driver.hpp"
#include "sim/traffic/roads.hpp"

namespace quaysim {

/// Vehicles queue and block each other, and never lock up.
std::unique_ptr<Traffic> make_zone_traffic(RunContext& run, const Roads& roads, Incidents& incidents);

}  // namespace quaysim
