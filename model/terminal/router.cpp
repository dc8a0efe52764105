#include "model/terminal/router.hpp"

#include <algorithm>
#include <cmath>

#include "model/terminal/access.hpp"

namespace quaysim {
namespace {

/// About 300 MB of trees.
constexpr std::size_t most_remembered_nodes = 32'000'000;

RouteCost route_cost(Seconds time) {
    // The cap keeps sums from overflowing. The extra tick keeps edges of no length from forming a free loop.
    constexpr double cap = 1e12;
    return RouteCost{std::llround(std::min(time.count() * 1e6, cap)) + 1};
}

std::size_t stops_in(const Layout& layout) {
    std::size_t stops = layout.parking.size() + layout.holding.size();
    for (const NamedStation& named : all_stations(layout)) {
        stops += named.station->nodes.size();
    }
    return stops;
}

}  // namespace

MetresPerSecond cruising_speed(const Fleet& fleet, const Edge& edge, Cargo cargo) {
    const MetresPerSecond own =
        cargo == Cargo::loaded ? fleet.loaded_speed.value_or(fleet.speed) : fleet.speed;
    return std::min({own, fleet.speed, edge.speed_limit.value_or(own)});
}

Router::Router(const Scenario& scenario, const GuidePath& guide_path, NodeSet closed)
    : layout_(scenario.layout),
      guide_path_(guide_path),
      closed_(std::move(closed)),
      cargo_matters_(scenario.fleet.loaded_speed.has_value()) {
    forget_trees();
    for (const Cargo cargo : {Cargo::empty, Cargo::loaded}) {
        lane_costs_[table(cargo)].clear();
        for (const Lane& lane : guide_path.lanes()) {
            lane_costs_[table(cargo)].add(route_cost(
                lane.length / cruising_speed(scenario.fleet, layout_.edges[lane.edges.front()], cargo)));
        }
    }
    for (const Lane& lane : guide_path.lanes()) {
        lane_ends_.add(lane.to);
    }
    for (const NodeId node : layout_.nodes.ids()) {
        first_exit_.add(static_cast<std::uint32_t>(exits_.size()));
        for (const LaneId lane : guide_path.exits(node)) {
            exits_.push_back({lane, lane_ends_[lane]});
        }
    }
}

void Router::forget_trees() const {
    trees_.fill(IdVector<NodeId, std::uint32_t>(layout_.nodes.size(), no_tree));
    costs_.clear();
    choices_.clear();
}

std::size_t Router::grow_tree(NodeId to, std::size_t table) const {
    const std::size_t nodes = layout_.nodes.size();
    if (costs_.size() + nodes > most_remembered_nodes) {
        forget_trees();
    }
    const auto costs = guide_path_.least_costs(GuidePath::Direction::to, to, lane_costs_[table], closed_);
    if (const std::size_t needed = costs_.size() + nodes;
        needed > std::min(costs_.capacity(), choices_.capacity())) {
        // For all likely trees at once, since a list that grows by steps is held twice while it moves.
        const std::size_t likely = (cargo_matters_ ? 2 : 1) * stops_in(layout_) * nodes;
        const std::size_t room = std::min(std::max(likely, 2 * needed), most_remembered_nodes);
        costs_.reserve(room);
        choices_.reserve(room);
    }

    trees_[table][to] = static_cast<std::uint32_t>(costs_.size());
    costs_.insert(costs_.end(), costs.begin(), costs.end());
    for (const NodeId node : layout_.nodes.ids()) {
        choices_.push_back(
            static_cast<std::uint8_t>(std::min<std::size_t>(best_exit(node, to, table), last_choice)));
    }
    return trees_[table][to];
}

/// Of equal routes the first lane wins, whichever the search came upon first.
std::size_t Router::best_exit(NodeId node, NodeId to, std::size_t table) const {
    const auto cost = [&](NodeId from) { return costs_[trees_[table][to] + from.index()]; };
    const std::span<const LaneId> exits = guide_path_.exits(node);
    const auto is_best = [&](LaneId lane) {
        const NodeId end = lane_ends_[lane];
        return cost(end) + lane_costs_[table][lane] == cost(node) && (end == to || !closed_[end]);
    };
    return static_cast<std::size_t>(std::find_if(exits.begin(), exits.end(), is_best) - exits.begin());
}

Metres Router::distance(NodeId from, NodeId to, Cargo cargo) const {
    Metres total;
    follow(from, to, cargo, [&](const Exit& exit) { total += guide_path_.lanes()[exit.lane].length; });
    return total;
}

void Router::for_each_cost(std::span<const NodeId> from, std::span<const NodeId> to, Cargo cargo,
                           const std::function<void(std::size_t, std::size_t, RouteCost)>& visit) const {
    for (std::size_t start = 0; from.size() < to.size() && start < from.size(); ++start) {
        const auto costs = guide_path_.least_costs(GuidePath::Direction::from, from[start],
                                                   lane_costs_[table(cargo)], closed_);
        for (std::size_t end = 0; end < to.size(); ++end) {
            visit(start, end, costs[to[end]]);
        }
    }
    for (std::size_t end = 0; from.size() >= to.size() && end < to.size(); ++end) {
        for (std::size_t start = 0; start < from.size(); ++start) {
            visit(start, end, cost(from[start], to[end], cargo));
        }
    }
}

std::vector<NodeId> Router::by_distance_from(NodeId from, std::vector<NodeId> nodes) const {
    const auto costs = guide_path_.least_costs(GuidePath::Direction::from, from, lane_costs_[0], closed_);
    std::erase_if(nodes, [&](NodeId node) { return costs[node] == no_route; });
    std::stable_sort(nodes.begin(), nodes.end(), [&](NodeId a, NodeId b) { return costs[a] < costs[b]; });
    return nodes;
}

}  // namespace quaysim
