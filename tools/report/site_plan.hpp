#pragma once

#include <optional>

#include "model/terminal/layout.hpp"

namespace quaysim::report {

/// In metres, with y upwards.
struct Box {
    double left = 0;
    double bottom = 0;
    double right = 0;
    double top = 0;

    double width() const { return right - left; }
    double height() const { return top - bottom; }
    void take_in(const Box& other);
};

/// Where to draw what a layout gives no position for: cranes and blocks stand beside their transfer points.
struct SitePlan {
    IdVector<QuayCraneId, Box> quay_cranes;
    IdVector<YardBlockId, Box> yard_blocks;
    /// With vessels: for each quay crane, the part of a hull that lies before it.
    IdVector<QuayCraneId, Box> moorings;
    /// Only if all quay cranes stand along one side.
    std::optional<Box> water;
    /// Holds all of these and the lanes. Neither side is 0.
    Box bounds;
};

/// The layout may have errors, such as a station without nodes.
SitePlan plan_site(const Layout& layout, bool has_vessels = false);

}  // namespace quaysim::report
