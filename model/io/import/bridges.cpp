#include "model/io/import/bridges.hpp"

#include <algorithm>

#include "model/terminal/crossings.hpp"

namespace quaysim {
namespace {

/// The edges that meet at each point without a node.
std::vector<std::vector<EdgeId>> crossing_edges(const Layout& layout) {
    Lanes lanes;
    for (const EdgeId id : layout.edges.ids()) {
        const Edge& edge = layout.edges[id];
        lanes.add({edge.from, edge.to, edge.length, {}, {id}});
    }
    const Crossings crossings = find_crossings(layout, lanes);
    std::vector<std::vector<EdgeId>> at_points(crossings.points);
    for (const LaneId lane : lanes.ids()) {
        for (const LaneCrossing& crossing : crossings.on_lane[lane]) {
            at_points[crossing.point].push_back(lanes[lane].edges.front());
        }
    }
    return at_points;
}

}  // namespace

void mark_bridges(Plant& plant) {
    const auto [lowest, highest] = std::minmax_element(plant.heights.begin(), plant.heights.end());
    if (*highest - *lowest < Plant::headroom) {
        return;
    }
    auto& edges = plant.layout.edges;
    const auto heights_of = [&](EdgeId id) {
        return std::minmax(plant.heights[edges[id].from], plant.heights[edges[id].to]);
    };
    for (const std::vector<EdgeId>& meeting : crossing_edges(plant.layout)) {
        Metres ground = *highest;
        for (const EdgeId id : meeting) {
            ground = std::min(ground, heights_of(id).second);
        }
        for (const EdgeId id : meeting) {
            if (!edges[id].bridge && heights_of(id).first - ground >= Plant::headroom) {
                edges[id].bridge = true;
                plant.note("edges that cross one on another level are bridges, which exclude no lane",
                           "If one also crosses a lane of its own level, list the two under conflicts",
                           edges[id].id, edges[id].line);
            }
        }
    }
}

}  // namespace quaysim
