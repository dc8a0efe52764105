#pragma once

#include <array>

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// What the audit of bodies needs to know of a layout. It shares no code with the model's lanes and
/// crossings.
struct RoadSurvey {
    explicit RoadSurvey(const Scenario& scenario);

    struct PointOnEdge {
        EdgeId edge;
        /// Of the edge's length, from its start.
        double share;
    };

    /// Parking and holding nodes, nodes for several, and edges with a written capacity above what fits.
    IdVector<PlaceId, bool> holds_whole_vehicles;
    /// Where two edges plainly cross: well inside a straight piece of each, and at over 6 degrees.
    std::vector<std::array<PointOnEdge, 2>> crossings;
};

}  // namespace quaysim
