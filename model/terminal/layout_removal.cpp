#include "model/terminal/layout_removal.hpp"

#include <algorithm>

namespace quaysim {
namespace {

/// Gives the new id of each old one, which is invalid if it went.
template <class Key, class Part>
IdVector<Key, Key> drop_parts(const std::vector<bool>& goes, IdVector<Key, Part>& parts) {
    IdVector<Key, Key> renumbered(parts.size());
    IdVector<Key, Part> kept;
    for (const Key id : parts.ids()) {
        if (!goes[id.index()]) {
            renumbered[id] = kept.add(std::move(parts[id]));
        }
    }
    parts = std::move(kept);
    return renumbered;
}

template <class Key>
void renumber(const IdVector<Key, Key>& renumbered, std::vector<Key>& ids) {
    std::ranges::transform(ids, ids.begin(), [&renumbered](Key id) { return renumbered[id]; });
    std::erase_if(ids, [](Key id) { return !id.valid(); });
}

}  // namespace

std::vector<std::string> remove_parts(Removal removal, Layout& layout) {
    for (const EdgeId id : layout.edges.ids()) {
        const Edge& edge = layout.edges[id];
        removal.edges[id.index()] =
            removal.edges[id.index()] || removal.nodes[edge.from.index()] || removal.nodes[edge.to.index()];
    }
    // A conflict holds for both directions of a lane, so the one that stays must take the other's place.
    for (std::vector<EdgeId>& conflict : layout.conflicts) {
        for (EdgeId& member : conflict) {
            const EdgeId opposite = layout.edges[member].opposite;
            member = removal.edges[member.index()] && opposite.valid() ? opposite : member;
        }
    }
    const auto nodes = drop_parts(removal.nodes, layout.nodes);
    const auto edges = drop_parts(removal.edges, layout.edges);
    const auto cranes = drop_parts(removal.quay_cranes, layout.quay_cranes);
    drop_parts(removal.yard_blocks, layout.yard_blocks);
    drop_parts(removal.chargers, layout.chargers);
    drop_parts(removal.berths, layout.berths);

    for (Edge& edge : layout.edges) {
        edge.from = nodes[edge.from];
        edge.to = nodes[edge.to];
        edge.opposite = edge.opposite.valid() ? edges[edge.opposite] : EdgeId{};
    }
    for (std::vector<EdgeId>& conflict : layout.conflicts) {
        renumber(edges, conflict);
    }
    std::erase_if(layout.conflicts, [](const std::vector<EdgeId>& conflict) { return conflict.empty(); });
    renumber(nodes, layout.parking);
    renumber(nodes, layout.holding);

    std::vector<std::string> emptied;
    const auto renumber_points = [&](const char* kind, auto& stations) {
        for (Station& station : stations) {
            renumber(nodes, station.nodes);
            if (station.nodes.empty()) {
                emptied.push_back(kind + (" " + station.id) + " without a transfer point");
            }
        }
    };
    renumber_points("quay crane", layout.quay_cranes);
    renumber_points("yard block", layout.yard_blocks);
    renumber_points("charger", layout.chargers);
    for (Berth& berth : layout.berths) {
        renumber(cranes, berth.quay_cranes);
        if (berth.quay_cranes.empty()) {
            emptied.push_back("berth " + berth.id + " without a quay crane");
        }
    }
    return emptied;
}

}  // namespace quaysim
