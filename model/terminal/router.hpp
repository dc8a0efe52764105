#pragma once

#include <array>
#include <functional>
#include <limits>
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

    RouteCost cost(NodeId from, NodeId to, Cargo cargo) const {
        const std::size_t start = tree(to, cargo);
        return costs_[start + from.index()];
    }
    RouteCost lane_cost(LaneId lane, Cargo cargo) const { return lane_costs_[table(cargo)][lane]; }
    NodeId end_of(LaneId lane) const { return lane_ends_[lane]; }
    bool is_closed(NodeId node) const { return closed_[node]; }

    /// Free-flow time. Longer than any run if there is no route.
    Millis time(NodeId from, NodeId to, Cargo cargo = Cargo::empty) const {
        return std::chrono::duration_cast<Millis>(cost(from, to, cargo));
    }

    /// The route must exist.
    void append_route(NodeId from, NodeId to, Cargo cargo, std::vector<LaneId>& route) const {
        follow(from, to, cargo, [&route](const Exit& exit) { route.push_back(exit.lane); });
    }
    Metres distance(NodeId from, NodeId to, Cargo cargo) const;

    /// Calls `visit(from, to, cost)` for all pairs, by their positions in the two lists. It searches from
    /// whichever list is shorter, so a few nodes cost a few searches however many the others are.
    void for_each_cost(std::span<const NodeId> from, std::span<const NodeId> to, Cargo cargo,
                       const std::function<void(std::size_t, std::size_t, RouteCost)>& visit) const;

    /// Those of `nodes` that an empty vehicle can reach, nearest first.
    std::vector<NodeId> by_distance_from(NodeId from, std::vector<NodeId> nodes) const;

private:
    struct Exit {
        LaneId lane;
        NodeId end;
    };
    /// The choice that stands for any later exit too, which is then looked for.
    static constexpr std::uint8_t last_choice = 255;

    static constexpr std::uint32_t no_tree = std::numeric_limits<std::uint32_t>::max();

    template <class Visit>
    void follow(NodeId from, NodeId to, Cargo cargo, const Visit& visit) const {
        const std::size_t start = tree(to, cargo);
        const std::span<const std::uint8_t> choices(&choices_[start], first_exit_.size());
        prefetch(choices);
        for (NodeId node = from; node != to;) {
            const std::uint8_t choice = choices[node.index()];
            const Exit& exit = exits_[first_exit_[node] +
                                      (choice < last_choice ? choice : best_exit(node, to, table(cargo)))];
            visit(exit);
            node = exit.end;
        }
    }
    /// Each step of a route would wait for memory in turn. A small tree comes as soon all at once.
    static void prefetch(std::span<const std::uint8_t> choices) {
        constexpr std::size_t cache_line = 64;
        constexpr std::size_t most_lines = 64;
        const std::size_t size = choices.size() <= most_lines * cache_line ? choices.size() : 0;
        for (std::size_t node = 0; node < size; node += cache_line) {
            __builtin_prefetch(&choices[node]);
        }
    }
    std::size_t best_exit(NodeId node, NodeId to, std::size_t table) const;

    std::size_t table(Cargo cargo) const { return cargo == Cargo::loaded && cargo_matters_ ? 1 : 0; }
    /// Where the routes to a destination start in `costs_` and `choices_`.
    std::size_t tree(NodeId to, Cargo cargo) const {
        const std::uint32_t known = trees_[table(cargo)][to];
        return known == no_tree ? grow_tree(to, table(cargo)) : known;
    }
    std::size_t grow_tree(NodeId to, std::size_t table) const;
    void forget_trees() const;

    const Layout& layout_;
    const GuidePath& guide_path_;
    NodeSet closed_;
    bool cargo_matters_;
    std::array<IdVector<LaneId, RouteCost>, 2> lane_costs_;
    /// Apart from the lanes, so that they stay in the cache.
    IdVector<LaneId, NodeId> lane_ends_;
    /// Node by node.
    std::vector<Exit> exits_;
    IdVector<NodeId, std::uint32_t> first_exit_;
    mutable std::array<IdVector<NodeId, std::uint32_t>, 2> trees_;
    /// For each tree and node: the cost from there, and which exit to take. A byte for that keeps a large
    /// terminal's routes in the cache.
    mutable std::vector<RouteCost> costs_;
    mutable std::vector<std::uint8_t> choices_;
};

}  // namespace quaysim
