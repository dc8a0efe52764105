#pragma once

#include "model/terminal/lanes.hpp"

namespace quaysim {

/// Where a lane meets another, or itself, without a node.
struct LaneCrossing {
    /// Crossings at one point on the map share this number, from 0.
    std::size_t point;
    Metres offset;
};

struct Crossings {
    /// In the order driven. Of a two-way road only the direction with the lower id has them.
    IdVector<LaneId, std::vector<LaneCrossing>> on_lane;
    std::size_t points = 0;
    std::vector<Problem> warnings;
};

/// Lanes that run along each other do not cross, and neither do bridges.
Crossings find_crossings(const Layout& layout, const Lanes& lanes);

}  // namespace quaysim
