#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <vector>

#include "model/terminal/layout.hpp"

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

    explicit GuidePath(const Layout& layout);
    GuidePath(const GuidePath&) = delete;
    GuidePath& operator=(const GuidePath&) = delete;
    ~GuidePath();

    std::span<const EdgeId> exits(NodeId node) const { return exits_[node]; }

    /// The least cost from or to `node` for every other, or no_route.
    IdVector<NodeId, RouteCost> least_costs(Direction direction, NodeId node,
                                            const IdVector<EdgeId, RouteCost>& costs,
                                            const NodeSet& closed) const;

    NodeSet reachable(Direction direction, NodeId node, const NodeSet& closed) const;

    /// Nodes share a number if each can be reached from the other. A closed node stands alone.
    IdVector<NodeId, std::size_t> circuits(const NodeSet& closed) const;

private:
    struct Graphs;
    std::unique_ptr<Graphs> graphs_;
    IdVector<NodeId, std::vector<EdgeId>> exits_;
};

}  // namespace quaysim
