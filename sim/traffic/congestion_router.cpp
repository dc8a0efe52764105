#include "sim/traffic/congestion_router.hpp"

#include <algorithm>

namespace quaysim {
namespace {

/// A vehicle that is in a place costs the time that one takes to pass. One that is only booked for it is
/// seldom there at the same moment, and costs this part of that.
constexpr double booked_weight = 0.05;

}  // namespace

CongestionRouter::CongestionRouter(const RunContext& run, const PassingOrder& order, Incidents& incidents)
    : run_(run), order_(order), incidents_(incidents), labels_(run.scenario.layout.nodes.size()) {}

RouteCost CongestionRouter::cost_now(VehicleId vehicle, EdgeId edge, Cargo cargo) {
    const Layout& layout = run_.scenario.layout;
    double crowd = 0;
    for (const PlaceId place : {layout.place(edge), Layout::place(layout.edges[edge].to)}) {
        const std::span<const Zone> zones = order_.zones(place);
        for (const Zone& zone : zones) {
            const bool only_itself = zone.visits == 1 && zone.first->vehicle == vehicle;
            crowd += only_itself
                         ? 0
                         : (zone.inside + booked_weight * zone.visits) / static_cast<double>(zones.size());
        }
    }
    const RouteCost free_flow = run_.terminal.router().edge_cost(edge, cargo);
    const Seconds delay = free_flow * std::max(0.0, incidents_.slowdown(edge, run_.now()) - 1) +
                          incidents_.usual_closure(edge, run_.now()) +
                          run_.terminal.motion().tail_time(edge, cargo) * crowd;
    constexpr Seconds longest_delay{1e6};
    return free_flow + std::chrono::duration_cast<RouteCost>(std::min(delay, longest_delay));
}

// A*, led by the free-flow times. Boost's would reset a label for every node on every search.
void CongestionRouter::append_route(VehicleId vehicle, NodeId from, NodeId to, Cargo cargo,
                                    std::vector<EdgeId>& route) {
    const Router& router = run_.terminal.router();
    const Layout& layout = run_.scenario.layout;
    labels_[from] = {++searches_, {}, {}};
    frontier_.assign(1, {router.cost(from, to, cargo), from});
    while (frontier_.front().second != to) {
        std::pop_heap(frontier_.begin(), frontier_.end(), std::greater{});
        const auto [estimate, node] = frontier_.back();
        frontier_.pop_back();
        if (estimate > labels_[node].cost + router.cost(node, to, cargo)) {
            continue;
        }
        for (const EdgeId edge : run_.terminal.guide_path().exits(node)) {
            const NodeId end = layout.edges[edge].to;
            const RouteCost rest = router.cost(end, to, cargo);
            if (rest == no_route || (end != to && router.is_closed(end))) {
                continue;
            }
            const RouteCost cost = labels_[node].cost + cost_now(vehicle, edge, cargo);
            if (labels_[end].search != searches_ || cost < labels_[end].cost) {
                labels_[end] = {searches_, cost, edge};
                frontier_.emplace_back(cost + rest, end);
                std::push_heap(frontier_.begin(), frontier_.end(), std::greater{});
            }
        }
    }
    const auto start = static_cast<std::ptrdiff_t>(route.size());
    for (NodeId node = to; node != from; node = layout.edges[route.back()].from) {
        route.push_back(labels_[node].via);
    }
    std::reverse(route.begin() + start, route.end());
}

}  // namespace quaysim
