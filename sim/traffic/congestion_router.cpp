#include "sim/traffic/congestion_router.hpp"

#include <algorithm>

namespace quaysim {
namespace {

/// A vehicle that is in a place costs the time that one takes to pass. One that is only reserved for it is
/// seldom there at the same moment, and costs this part of that.
constexpr double reserved_weight = 0.05;

}  // namespace

CongestionRouter::CongestionRouter(const RunContext& run, const PassingOrder& order, Incidents& incidents)
    : run_(run),
      order_(order),
      incidents_(incidents),
      labels_(run.scenario.layout.nodes.size()),
      is_stop_(labels_.size()),
      usual_stop_(usual_quay_move(run.scenario)) {
    for (const NamedStation& named : all_stations(run.scenario.layout)) {
        for (const NodeId node : named.station->nodes) {
            is_stop_[node] = true;
        }
    }
}

/// The vehicles in a place, and `weight` for each that is reserved for it, for each of its zones.
double CongestionRouter::crowd(VehicleId vehicle, PlaceId place, double weight) const {
    const std::span<const Zone> zones = order_.zones(place);
    double total = 0;
    for (const Zone& zone : zones) {
        const bool only_itself = zone.visits == 1 && zone.first->vehicle == vehicle;
        total += only_itself ? 0 : zone.inside + weight * zone.visits;
    }
    return total == 0 ? 0 : total / static_cast<double>(zones.size());
}

RouteCost CongestionRouter::cost_now(VehicleId vehicle, EdgeId edge, Cargo cargo) {
    const NodeId end = run_.terminal.router().end_of(edge);
    const Seconds passing = run_.terminal.motion().cruise(edge, cargo).tail;
    const Seconds queueing = passing * crowd(vehicle, run_.scenario.layout.place(edge), reserved_weight) +
                             (is_stop_[end] ? usual_stop_ * crowd(vehicle, Layout::place(end), 1)
                                            : passing * crowd(vehicle, Layout::place(end), reserved_weight));
    const RouteCost free_flow = run_.terminal.router().edge_cost(edge, cargo);
    const Seconds delay = free_flow * std::max(0.0, incidents_.slowdown(edge, run_.now()) - 1) +
                          incidents_.usual_closure(edge, run_.now()) + queueing;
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
