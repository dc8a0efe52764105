#include "tests/support/redrawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace quaysim {
namespace {

Point point_between(Point from, Point to, double share) {
    return {from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

Metres drawn_length(const std::vector<Point>& course) {
    Metres length;
    for (std::size_t end = 1; end < course.size(); ++end) {
        length += distance(course[end - 1], course[end]);
    }
    return length;
}

/// Puts the edges that each one has become in its place, in every list that names edges.
void rename_edges(Scenario& scenario, const IdVector<EdgeId, std::vector<EdgeId>>& become) {
    const auto rename = [&](std::vector<EdgeId>& edges) {
        for (const EdgeId old : std::exchange(edges, {})) {
            edges.insert(edges.end(), become[old].begin(), become[old].end());
        }
    };
    std::for_each(scenario.layout.conflicts.begin(), scenario.layout.conflicts.end(), rename);
    for (Incident& incident : scenario.congestion.incidents) {
        rename(incident.edges);
    }
    for (CongestionOverride& special : scenario.congestion.overrides) {
        rename(special.edges);
    }
}

/// A point on an edge that is a bend, a new node, or both.
struct Mark {
    Point at;
    double share;
    bool is_cut;
};

/// In the order driven, without the edge's own ends.
std::vector<Mark> random_marks(const std::vector<Point>& course, Rng& rng) {
    const Metres whole = drawn_length(course);
    std::vector<Mark> marks;
    Metres before;
    for (std::size_t end = 1; end < course.size(); ++end) {
        const Metres length = distance(course[end - 1], course[end]);
        const auto share_at = [&](double part) {
            return whole > Metres{}
                       ? (before + length * part) / whole
                       : (static_cast<double>(end - 1) + part) / static_cast<double>(course.size() - 1);
        };
        // Round shares put some cuts on crossings, and a whole number of vehicles apart.
        const int steps = rng.one_of<int>({4, 10, 99'991});
        std::vector<int> cuts(static_cast<std::size_t>(rng.one_of<int>({0, 1, 1, 2, 3, 9})));
        std::generate(cuts.begin(), cuts.end(), [&] { return rng.between(1, steps - 1); });
        std::sort(cuts.begin(), cuts.end());
        for (const int cut : cuts) {
            const double part = static_cast<double>(cut) / steps;
            marks.push_back({point_between(course[end - 1], course[end], part), share_at(part), true});
        }
        if (end + 1 < course.size()) {
            marks.push_back({course[end], share_at(1), rng.chance(0.5)});
        }
        before += length;
    }
    return marks;
}

/// The parts of one edge, with the new nodes added to the layout. Their lengths are shares of the whole.
std::vector<Edge> parts_at(const std::vector<Mark>& marks, const Edge& whole, Layout& layout) {
    std::vector<Edge> parts{{.from = whole.from}};
    double reached = 0;
    for (const Mark& mark : marks) {
        if (!mark.is_cut) {
            parts.back().via.push_back(mark.at);
            continue;
        }
        const NodeId node = layout.nodes.add({fmt::format("cut{}", layout.nodes.size()), mark.at});
        parts.back().to = node;
        parts.back().length.value = mark.share - reached;
        reached = mark.share;
        parts.push_back({.from = node});
    }
    parts.back().to = whole.to;
    parts.back().length.value = 1 - reached;
    return parts;
}

template <class Key>
IdVector<Key, Key> random_permutation(std::size_t count, Rng& rng) {
    IdVector<Key, Key> moved_to;
    for (std::size_t index = 0; index < count; ++index) {
        moved_to.emplace_back(index);
        std::swap(moved_to.back(), moved_to[Key{rng.below(index + 1)}]);
    }
    return moved_to;
}

}  // namespace

void draw_to_scale(Layout& layout, Rng& rng) {
    const auto scale = rng.one_of<double>({0.1, 0.3, 1});
    for (Node& node : layout.nodes) {
        node.position = point_between({}, node.position, scale);
    }
    for (const EdgeId id : layout.edges.ids()) {
        Edge& edge = layout.edges[id];
        edge.via.clear();
        if (edge.opposite < id) {
            edge.via.assign(layout.edges[edge.opposite].via.rbegin(), layout.edges[edge.opposite].via.rend());
        } else {
            const int bends = rng.one_of<int>({0, 0, 1, 2, 5});
            for (int bend = 1; bend <= bends; ++bend) {
                const Point on_line = point_between(layout.nodes[edge.from].position,
                                                    layout.nodes[edge.to].position, bend / (bends + 1.0));
                edge.via.push_back({on_line.x + Metres{scale * rng.between(-15, 15)},
                                    on_line.y + Metres{scale * rng.between(-15, 15)}});
            }
        }
        edge.length = drawn_length(layout.course(id));
    }
}

void cut_edges(Scenario& scenario, double share, Rng& rng) {
    const Layout old = scenario.layout;
    Layout& layout = scenario.layout;
    layout.edges.clear();
    IdVector<EdgeId, std::vector<EdgeId>> become(old.edges.size());
    const auto add = [&](EdgeId id, const Edge& part) {
        Edge edge = old.edges[id];
        edge.id += become[id].empty() ? "" : fmt::format("_{}", become[id].size());
        edge.from = part.from;
        edge.to = part.to;
        edge.via = part.via;
        edge.length = edge.length * part.length.value;
        return become[id].emplace_back(layout.edges.add(edge));
    };
    for (const EdgeId id : old.edges.ids()) {
        const Edge& edge = old.edges[id];
        if (edge.opposite < id) {
            continue;
        }
        std::vector<Edge> parts{{.from = edge.from, .to = edge.to, .length = Metres{1}, .via = edge.via}};
        if (!edge.capacity && rng.chance(share)) {
            parts = parts_at(random_marks(old.course(id), rng), edge, layout);
        }
        for (Edge& part : parts) {
            const EdgeId there = add(id, part);
            if (edge.opposite.valid()) {
                std::swap(part.from, part.to);
                std::reverse(part.via.begin(), part.via.end());
                const EdgeId back = add(edge.opposite, part);
                layout.edges[there].opposite = back;
                layout.edges[back].opposite = there;
            }
        }
    }
    rename_edges(scenario, become);
}

void shuffle_nodes_and_edges(Scenario& scenario, Rng& rng) {
    const Layout old = scenario.layout;
    Layout& layout = scenario.layout;
    const auto new_node = random_permutation<NodeId>(old.nodes.size(), rng);
    const auto new_edge = random_permutation<EdgeId>(old.edges.size(), rng);
    for (const NodeId node : old.nodes.ids()) {
        layout.nodes[new_node[node]] = old.nodes[node];
    }
    IdVector<EdgeId, std::vector<EdgeId>> become;
    for (const EdgeId id : old.edges.ids()) {
        Edge& edge = layout.edges[new_edge[id]] = old.edges[id];
        edge.from = new_node[edge.from];
        edge.to = new_node[edge.to];
        edge.opposite = edge.opposite.valid() ? new_edge[edge.opposite] : EdgeId{};
        become.add({new_edge[id]});
    }
    rename_edges(scenario, become);

    const auto rename = [&](std::vector<NodeId>& nodes) {
        std::transform(nodes.begin(), nodes.end(), nodes.begin(),
                       [&](NodeId node) { return new_node[node]; });
    };
    const auto rename_points = [&](auto& stations) {
        for (Station& station : stations) {
            rename(station.nodes);
        }
    };
    rename(layout.parking);
    rename(layout.holding);
    rename_points(layout.quay_cranes);
    rename_points(layout.yard_blocks);
    rename_points(layout.chargers);
}

}  // namespace quaysim
