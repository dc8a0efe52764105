#pragma once

#include <optional>

#include "sim/traffic/routing_style.hpp"
#include "sim/traffic/waiting_places.hpp"
#include "sim/traffic/zone_plan.hpp"

namespace quaysim {

/// What the runs of a terminal in zones share, worked out once.
struct Roads {
    explicit Roads(const Terminal& terminal) : zones(terminal), waiting_places(terminal) {}

    ZonePlan zones;
    WaitingPlaces waiting_places;
    /// Empty for the shortest routes.
    std::optional<RoutingStyle> routing;
};

}  // namespace quaysim
