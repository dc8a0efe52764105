#pragma once

#include <array>
#include <vector>

#include "model/terminal/guide_path.hpp"
#include "model/terminal/scenario.hpp"

namespace quaysim {

enum class Cargo : std::uint8_t { empty, loaded };

/// The speed that an edge and the cargo allow.
MetresPerSecond cruising_speed(const Fleet& fleet, const Edge& edge, Cargo cargo);

/// Routes of least free-flow time. It searches once for each destination that it is asked about and
/// remembers a bounded number of them, so there is no table over all pairs of nodes.
class Router {
public:
    /// No route leads through a `closed` node.
    Router(const Scenario& scenario, const GuidePath& guide_path, NodeSet closed);

    RouteCost cost(NodeId from, NodeId to, Cargo cargo) const { return tree(to, cargo).cost[from]; }
    RouteCost edge_cost(EdgeId edge, Cargo cargo) const { return edge_costs_[table(cargo)][edge]; }
    NodeId end_of(EdgeId edge) const { return edge_ends_[edge]; }
    bool is_closed(NodeId node) const { return closed_[node]; }

    /// Free-flow time. Longer than any run if there is no route.
    Millis time(NodeId from, NodeId to, Cargo cargo = Cargo::empty) const {
        return std::chrono::duration_cast<Millis>(cost(from, to, cargo));
    }

    /// The route must exist.
    void append_route(NodeId from, NodeId to, Cargo cargo, std::vector<EdgeId>& route) const {
        follow(from, to, cargo, [&route](const Exit& exit) { route.push_back(exit.edge); });
    }
    Metres distance(NodeId from, NodeId to, Cargo cargo) const;

    /// Those of `nodes` that an empty vehicle can reach, nearest first.
    std::vector<NodeId> by_distance_from(NodeId from, std::vector<NodeId> nodes) const;

private:
    struct Exit {
        EdgeId edge;
        NodeId end;
    };
    /// The routes to one destination.
    struct Tree {
        IdVector<NodeId, RouteCost> cost;
        /// Which of a node's exits to take. A byte each keeps a large terminal's routes in the cache.
        IdVector<NodeId, std::uint8_t> choice;
    };
    /// The choice that stands for any later exit too, which is then looked for.
    static constexpr std::uint8_t last_choice = 255;

    template <class Visit>
    void follow(NodeId from, NodeId to, Cargo cargo, const Visit& visit) const {
        const Tree& routes = tree(to, cargo);
        prefetch(routes);
        for (NodeId node = from; node != to;) {
            const std::uint8_t choice = routes.choice[node];
            const Exit& exit =
                exits_[first_exit_[node] + (choice < last_choice ? choice : best_exit(node, to, table(cargo)))];
            visit(exit);
            node = exit.end;
        }
    }
    /// Each step of a route would wait for memory in turn. A small tree comes as soon all at once.
    static void prefetch(const Tree& routes) {
        constexpr std::size_t cache_line = 64;
        constexpr std::size_t most_lines = 64;
        const std::size_t size = routes.choice.size() <= most_lines * cache_line ? routes.choice.size() : 0;
        for (std::size_t node = 0; node < size; node += cache_line) {
            __builtin_prefetch(&routes.choice[NodeId{node}]);
        }
    }
    std::size_t best_exit(NodeId node, NodeId to, std::size_t table) const;

    std::size_t table(Cargo cargo) const { return cargo == Cargo::loaded && cargo_matters_ ? 1 : 0; }
    const Tree& tree(NodeId to, Cargo cargo) const {
        const Tree& known = trees_[table(cargo)][to];
        return known.choice.empty() ? grow_tree(to, table(cargo)) : known;
    }
    const Tree& grow_tree(NodeId to, std::size_t table) const;

    const Layout& layout_;
    const GuidePath& guide_path_;
    NodeSet closed_;
    bool cargo_matters_;
    std::array<IdVector<EdgeId, RouteCost>, 2> edge_costs_;
    /// Apart from the layout's edges, so that they stay in the cache.
    IdVector<EdgeId, NodeId> edge_ends_;
    /// Node by node.
    std::vector<Exit> exits_;
    IdVector<NodeId, std::uint32_t> first_exit_;
    mutable std::array<IdVector<NodeId, Tree>, 2> trees_;
    mutable std::size_t remembered_nodes_ = 0;
};

}  // namespace quaysim
