#include "sim/traffic/zone_plan.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/terminal/bodies.hpp"

namespace quaysim {
namespace {

constexpr Millimetres never_cleared = std::numeric_limits<Millimetres>::max() / 4;

/// The zones of the conflicts that each edge is in. A two-way road is in a conflict with both its directions.
IdVector<EdgeId, std::vector<std::uint32_t>> conflicts_by_edge(const Layout& layout, std::size_t first_zone) {
    IdVector<EdgeId, std::vector<std::uint32_t>> zones(layout.edges.size());
    auto zone = static_cast<std::uint32_t>(first_zone);
    for (const std::vector<EdgeId>& group : layout.conflicts) {
        for (const EdgeId named : group) {
            for (const EdgeId edge : {named, layout.edges[named].opposite}) {
                if (edge.valid() && (zones[edge].empty() || zones[edge].back() != zone)) {
                    zones[edge].push_back(zone);
                }
            }
        }
        ++zone;
    }
    return zones;
}

/// A written capacity that holds fewer vehicles than the lane's length would, or else the size of the fleet.
int written_limit(const Terminal& terminal, LaneId id) {
    const Fleet& fleet = terminal.scenario().fleet;
    if (!id.valid()) {
        return fleet.size;
    }
    const Edge& edge = terminal.layout().edges[terminal.lanes()[id].edges.front()];
    return edge.capacity && *edge.capacity < noses_on(edge.length, fleet) ? *edge.capacity : fleet.size;
}

/// The same zones for the other direction of a two-way road, which may have a length of its own.
std::vector<Piece> reversed(std::vector<Piece> pieces, LaneId lane, Metres length) {
    const Metres other_length = pieces.back().to;
    std::reverse(pieces.begin() + (pieces.front().kind == Piece::Kind::limit ? 1 : 0), pieces.end());
    Metres reached;
    for (Piece& piece : pieces) {
        const Metres end = piece.from > Metres{} ? length * (1 - piece.from / other_length) : length;
        piece.lane = lane;
        piece.from = reached;
        piece.to = reached = piece.kind == Piece::Kind::lane ? end : reached;
    }
    return pieces;
}

}  // namespace

ZonePlan::ZonePlan(const Terminal& terminal) : spacing_(vehicle_spacing(terminal.scenario().fleet)) {
    const Scenario& scenario = terminal.scenario();
    const Layout& layout = scenario.layout;
    const Lanes& lanes = terminal.lanes();
    const IdVector<PlaceId, bool> roomy = roomy_places(scenario);
    // The first zones are the crossings, and the next the conflicts.
    const Crossings crossings = find_crossings(layout, lanes);
    capacities_.assign(crossings.points + layout.conflicts.size(), 1);
    const auto conflicts = conflicts_by_edge(layout, crossings.points);

    IdVector<NodeId, int> entries(layout.nodes.size());
    for (const Lane& lane : lanes) {
        ++entries[lane.to];
    }
    for (const NodeId node : layout.nodes.ids()) {
        const bool is_roomy = roomy[Layout::place(node)];
        const Millimetres room = is_roomy ? spacing_ : 0;
        const int capacity = layout.nodes[node].capacity;
        nodes_.add(with_zones({.kind = Piece::Kind::node,
                               .is_roomy = is_roomy,
                               .is_junction = !is_roomy && entries[node] > 1,
                               .node = node,
                               .room = room,
                               .hold = room},
                              capacity < scenario.fleet.size ? capacity : 0));
    }
    IdVector<LaneId, std::vector<Piece>> own;
    for (const LaneId id : lanes.ids()) {
        const Lane& lane = lanes[id];
        own.add(lane.opposite < id ? reversed(own[lane.opposite], id, lane.length)
                                   : lay_out(terminal, id, crossings.on_lane[id]));
        const EdgeId edge = lane.edges.front();
        const bool is_roomy = roomy[layout.place(edge)];
        const Millimetres room =
            std::max(to_millimetres(lane.length),
                     is_roomy ? std::min(*layout.edges[edge].capacity, scenario.fleet.size) * spacing_ : 0);
        share_out(room, is_roomy, own[id]);
        first_piece_.push_back(pieces_.size());
        for (const std::uint32_t zone : conflicts[edge]) {
            pieces_.push_back(
                {.kind = Piece::Kind::conflict, .first_zone = zone, .zones = 1, .lane = id, .hold = room});
        }
        pieces_.insert(pieces_.end(), own[id].begin(), own[id].end());
        const auto is_lane = [](const Piece& piece) { return piece.kind == Piece::Kind::lane; };
        std::find_if(pieces_.begin() + static_cast<std::ptrdiff_t>(first_piece_.back()), pieces_.end(),
                     is_lane)
            ->starts_lane = true;
        pieces_.push_back(nodes_[lane.to]);
    }
    first_piece_.push_back(pieces_.size());
}

Piece ZonePlan::with_zones(const Piece& shape, int count, int capacity) {
    Piece piece = shape;
    piece.first_zone = static_cast<std::uint32_t>(capacities_.size());
    piece.zones = static_cast<std::uint32_t>(count);
    capacities_.insert(capacities_.end(), piece.zones, capacity);
    return piece;
}

std::vector<Piece> ZonePlan::lay_out(const Terminal& terminal, LaneId id,
                                     const std::vector<LaneCrossing>& crossings) {
    const int fleet = terminal.scenario().fleet.size;
    const Lane& lane = terminal.lanes()[id];
    std::vector<Piece> pieces;
    if (const int limit = std::min(written_limit(terminal, id), written_limit(terminal, lane.opposite));
        limit < fleet) {
        pieces.push_back(with_zones({.kind = Piece::Kind::limit, .lane = id, .hold = never_cleared}, limit));
    }
    Metres reached;
    const auto add_part = [&](Metres to) {
        pieces.push_back(with_zones(
            {.kind = Piece::Kind::lane, .lane = id, .from = std::exchange(reached, to), .to = to}, 1, fleet));
    };
    for (const LaneCrossing& crossing : crossings) {
        constexpr Metres rounding{0.01};
        if (const Metres at = crossing.offset + rounding > lane.length ? lane.length : crossing.offset;
            at > reached) {
            add_part(at);
        }
        pieces.push_back({.kind = Piece::Kind::crossing,
                          .is_junction = true,
                          .first_zone = static_cast<std::uint32_t>(crossing.point),
                          .zones = 1,
                          .lane = id,
                          .from = reached,
                          .to = reached});
    }
    if (lane.length > reached || reached == Metres{}) {
        add_part(lane.length);
    }
    return pieces;
}

/// Gives each part of a lane its share of the lane's room.
void ZonePlan::share_out(Millimetres room, bool is_roomy, std::vector<Piece>& pieces) {
    const Metres length = pieces.back().to;
    Millimetres used = 0;
    for (Piece& piece : pieces) {
        if (piece.kind == Piece::Kind::lane) {
            const Millimetres end =
                piece.to < length ? std::llround(static_cast<double>(room) * (piece.to / length)) : room;
            piece.room = piece.hold = end - std::exchange(used, end);
            piece.is_roomy = is_roomy;
            int& capacity = capacities_[piece.first_zone];
            capacity = static_cast<int>(std::clamp<Millimetres>(piece.room / spacing_, 1, capacity));
        }
    }
}

}  // namespace quaysim
