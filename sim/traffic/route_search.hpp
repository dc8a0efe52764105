#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "model/terminal/terminal.hpp"

namespace quaysim {

/// Finds the cheapest route under costs that change from one search to the next. It is A*, led by the
/// free-flow times, as Boost's would reset a label for every node on every search.
class RouteSearch {
public:
    explicit RouteSearch(const Terminal& terminal) : terminal_(terminal) {}

    /// `cost_after(lane, cost)` is the cost at the end of a lane, given that at its start. It adds at least
    /// the lane's free-flow time. The route must exist.
    template <class Cost>
    RouteCost append_route(NodeId from, NodeId to, Cargo cargo, const Cost& cost_after,
                           std::vector<LaneId>& route) {
        const Router& router = terminal_.router();
        labels_.resize(terminal_.layout().nodes.size());
        labels_[from] = {++searches_, {}, {}};
        frontier_.assign(1, {router.cost(from, to, cargo), {}, {}, from});
        while (frontier_.front().node != to) {
            std::pop_heap(frontier_.begin(), frontier_.end(), is_worse);
            const Entry entry = frontier_.back();
            frontier_.pop_back();
            if (entry.cost > labels_[entry.node].cost) {
                continue;
            }
            for (const LaneId lane : terminal_.guide_path().exits(entry.node)) {
                const NodeId end = router.end_of(lane);
                const RouteCost rest = router.cost(end, to, cargo);
                if (rest == no_route || (end != to && router.is_closed(end))) {
                    continue;
                }
                const RouteCost cost = cost_after(lane, entry.cost);
                if (labels_[end].search != searches_ || cost < labels_[end].cost) {
                    labels_[end] = {searches_, cost, lane};
                    frontier_.push_back({cost + rest, cost, lane, end});
                    std::push_heap(frontier_.begin(), frontier_.end(), is_worse);
                }
            }
        }
        const auto start = static_cast<std::ptrdiff_t>(route.size());
        for (NodeId node = to; node != from; node = terminal_.lanes()[route.back()].from) {
            route.push_back(labels_[node].via);
        }
        std::reverse(route.begin() + start, route.end());
        return labels_[to].cost;
    }

private:
    struct Label {
        std::uint64_t search = 0;
        RouteCost cost;
        LaneId via;
    };
    struct Entry {
        RouteCost estimate;
        RouteCost cost;
        LaneId via;
        NodeId node;
    };

    /// Of equal estimates the one that has got furthest goes first, which keeps a search on a grid narrow.
    static bool is_worse(const Entry& a, const Entry& b) {
        return std::tie(a.estimate, b.cost, a.via) > std::tie(b.estimate, a.cost, b.via);
    }

    const Terminal& terminal_;
    std::uint64_t searches_ = 0;
    IdVector<NodeId, Label> labels_;
    std::vector<Entry> frontier_;
};

}  // namespace quaysim
