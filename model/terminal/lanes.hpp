#pragma once

#include <vector>

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// One direction of a road between two nodes that matter: a chain of the layout's edges that are alike,
/// through nodes at which nothing forks, joins or stops. How finely a road is drawn is thus no part of the
/// model.
struct Lane {
    NodeId from;
    NodeId to;
    Metres length;
    /// On a two-way road, the lane of the other direction.
    LaneId opposite;
    /// In the order driven. They share speed limit, congestion, incidents and conflicts.
    std::vector<EdgeId> edges;
};

/// Ordered by where they start and end, so that the order of the layout's lists breaks no tie.
using Lanes = IdVector<LaneId, Lane>;

Lanes join_lanes(const Scenario& scenario);
/// The same for a layout alone, on which no congestion sets edges apart.
Lanes join_lanes(const Layout& layout);

/// A straight piece of a lane on the map, which has some extent there. It may run over several edges.
struct Straight {
    Point start;
    Point end;
    /// From the start of the lane. An edge's written length is spread evenly over its course.
    Metres from;
    Metres to;
    bool is_bridge;
};

std::vector<Straight> straights_of(const Lane& lane, const Layout& layout);

/// The edge at some distance from the start of a lane. A node belongs to the edge before it.
EdgeId edge_at(const Lane& lane, Metres offset, const Layout& layout);

}  // namespace quaysim
