#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <vector>

#include "model/terminal/lanes.hpp"

namespace quaysim {

/// Finer than the clock, so that rounding does not choose between routes.
using RouteCost = std::chrono::microseconds;
inline constexpr RouteCost no_route = RouteCost::max() / 8;

using NodeSet = IdVector<NodeId, bool>;

/// The lanes as a directed graph. In every search a `closed` node may start or end a route, but not lie on
/// it.
class GuidePath {
public:
    enum class Direction { from, to };

    explicit GuidePath(const Layout& layout) : GuidePath(join_lanes(layout), layout.nodes.size()) {}
    explicit GuidePath(const Scenario& scenario)
        : GuidePath(join_lanes(scenario), scenario.layout.nodes.size()) {}
    GuidePath(const GuidePath&) = delete;
    GuidePath& operator=(const GuidePath&) = delete;
    ~GuidePath();

    const Lanes& lanes() const { return lanes_; }
    std::span<const LaneId> exits(NodeId node) const { return exits_[node]; }

    /// The least cost from or to `node` for every other, or no_route.
    IdVector<NodeId, RouteCost> least_costs(Direction direction, NodeId node,
                                            const IdVector<LaneId, RouteCost>& costs,
                                            const NodeSet& closed) const;

    NodeSet reachable(Direction direction, NodeId node, const NodeSet& closed) const;

    /// Nodes share a number if each can be reached from the other. A closed node stands alone.
    IdVector<NodeId, std::size_t> circuits(const NodeSet& closed) const;

private:
    struct Graphs;

    GuidePath(Lanes lanes, std::size_t nodes);

    Lanes lanes_;
    std::unique_ptr<Graphs> graphs_;
    IdVector<NodeId, std::vector<LaneId>> exits_;
};

}  // namespace quaysim
