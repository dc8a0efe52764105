#include "model/terminal/access.hpp"

#include <algorithm>
#include <set>

namespace quaysim {
namespace {

/// A node of the circuit that serves the most stations. Invalid if every transfer point is closed.
NodeId find_hub(const Layout& layout, const GuidePath& guide_path, const NodeSet& closed) {
    const auto circuit = guide_path.circuits(closed);
    std::vector<std::size_t> nodes_in(layout.nodes.size());
    for (const std::size_t number : circuit) {
        ++nodes_in[number];
    }
    std::vector<int> stations_in(layout.nodes.size());
    const auto rank = [&](NodeId node) {
        return std::pair{stations_in[circuit[node]], nodes_in[circuit[node]]};
    };
    NodeId hub;
    for (const NamedStation& named : all_stations(layout)) {
        std::set<std::size_t> counted;
        for (const NodeId node : named.station->nodes) {
            if (!closed[node] && counted.insert(circuit[node]).second) {
                ++stations_in[circuit[node]];
                hub = !hub.valid() || rank(node) > rank(hub) ? node : hub;
            }
        }
    }
    return hub;
}

}  // namespace

Access::Access(const Layout& layout, const GuidePath& guide_path, NodeSet closed_nodes)
    : closed(std::move(closed_nodes)), entered(closed.size()), left(closed.size()) {
    if (const NodeId hub = find_hub(layout, guide_path, closed); hub.valid()) {
        entered = guide_path.reachable(GuidePath::Direction::from, hub, closed);
        left = guide_path.reachable(GuidePath::Direction::to, hub, closed);
    }
}

std::vector<NodeId> Access::usable(const Station& station) const {
    std::vector<NodeId> points = station.nodes;
    std::erase_if(points, [this](NodeId node) { return closed[node] || !is_connected(node); });
    return points;
}

std::vector<NamedStation> all_stations(const Layout& layout) {
    std::vector<NamedStation> stations;
    for (const Station& crane : layout.quay_cranes) {
        stations.push_back({&crane, "quay crane", "quay_cranes"});
    }
    for (const Station& block : layout.yard_blocks) {
        stations.push_back({&block, "yard block", "yard_blocks"});
    }
    for (const Station& charger : layout.chargers) {
        stations.push_back({&charger, "charger", "chargers"});
    }
    return stations;
}

}  // namespace quaysim
