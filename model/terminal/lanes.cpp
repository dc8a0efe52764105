#include "model/terminal/lanes.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <tuple>

#include "model/terminal/access.hpp"
#include "model/terminal/congestion.hpp"

namespace quaysim {
namespace {

/// To a tenth of a millimetre, so that the parts of a road add up to exactly the whole.
Metres snapped(Metres length) {
    return {std::round(length.value * 1e4) / 1e4};
}

constexpr Metres negligible_length{1e-7};

/// A point at which a straight road is cut is left out, so that it changes no rounding further on.
void add_or_lengthen(const Straight& next, std::vector<Straight>& straights) {
    constexpr Metres tolerance{1e-5};
    if (!straights.empty() && straights.back().is_bridge == next.is_bridge) {
        Straight& last = straights.back();
        const Metres so_far = distance(last.start, last.end);
        const double share = so_far / (so_far + distance(next.start, next.end));
        const Point on_line{last.start.x + (next.end.x - last.start.x) * share,
                            last.start.y + (next.end.y - last.start.y) * share};
        const Metres offset = last.from + (next.to - last.from) * share;
        if (distance(on_line, last.end) < tolerance &&
            std::max(offset - last.to, next.from - offset) < tolerance) {
            last.end = next.end;
            last.to = next.to;
            return;
        }
    }
    straights.push_back(next);
}

class LaneJoiner {
public:
    LaneJoiner(const Layout& layout, IdVector<EdgeId, EdgeCongestion> congestion,
               const std::vector<Incident>& incidents)
        : layout_(layout),
          congestion_(std::move(congestion)),
          groups_(layout.edges.size()),
          next_(layout.edges.size()) {
        std::size_t group = 0;
        const auto add_group = [&](const std::vector<EdgeId>& edges) {
            for (const EdgeId edge : edges) {
                if (groups_[edge].empty() || groups_[edge].back() != group) {
                    groups_[edge].push_back(group);
                }
            }
            ++group;
        };
        std::for_each(layout.conflicts.begin(), layout.conflicts.end(), add_group);
        for (const Incident& incident : incidents) {
            add_group(incident.edges);
        }
        link_through_plain_nodes();
    }

    Lanes join() const {
        IdVector<EdgeId, bool> continues(next_.size());
        for (const EdgeId edge : next_) {
            if (edge.valid()) {
                continues[edge] = true;
            }
        }
        Lanes lanes;
        IdVector<EdgeId, bool> is_taken(next_.size());
        for (const EdgeId first : next_.ids()) {
            std::vector<EdgeId> edges;
            for (EdgeId edge = continues[first] ? EdgeId{} : first; edge.valid(); edge = next_[edge]) {
                edges.push_back(edge);
                is_taken[edge] = true;
            }
            if (!edges.empty()) {
                lanes.add(lane_of(edges));
            }
        }
        // What is left are rings that nothing leads into.
        for (const EdgeId edge : next_.ids()) {
            if (!is_taken[edge]) {
                lanes.add(lane_of({edge}));
            }
        }
        put_in_order(lanes);
        return lanes;
    }

private:
    bool are_alike(EdgeId first, EdgeId second) const {
        const Edge& a = layout_.edges[first];
        const Edge& b = layout_.edges[second];
        return a.speed_limit == b.speed_limit && !a.capacity && !b.capacity &&
               congestion_[first] == congestion_[second] && !congestion_[first].is_per_edge() &&
               groups_[first] == groups_[second];
    }

    NodeSet nodes_with_a_role() const {
        NodeSet has_role;
        for (const Node& node : layout_.nodes) {
            has_role.push_back(node.capacity > 1);
        }
        std::vector<const std::vector<NodeId>*> lists{&layout_.parking, &layout_.holding};
        for (const NamedStation& named : all_stations(layout_)) {
            lists.push_back(&named.station->nodes);
        }
        for (const std::vector<NodeId>* nodes : lists) {
            for (const NodeId node : *nodes) {
                has_role[node] = true;
            }
        }
        return has_role;
    }

    void link_through_plain_nodes() {
        IdVector<NodeId, std::vector<EdgeId>> entries(layout_.nodes.size());
        IdVector<NodeId, std::vector<EdgeId>> exits(layout_.nodes.size());
        for (const EdgeId edge : layout_.edges.ids()) {
            entries[layout_.edges[edge].to].push_back(edge);
            exits[layout_.edges[edge].from].push_back(edge);
        }
        const NodeSet has_role = nodes_with_a_role();
        const auto opposite = [this](EdgeId edge) { return layout_.edges[edge].opposite; };
        for (const NodeId node : layout_.nodes.ids()) {
            const std::vector<EdgeId>& in = entries[node];
            if (has_role[node] || in.size() != exits[node].size()) {
                continue;
            }
            if (in.size() == 1 && !opposite(in[0]).valid() && are_alike(in[0], exits[node][0])) {
                next_[in[0]] = exits[node][0];
            } else if (in.size() == 2 && opposite(in[0]).valid() && opposite(in[1]).valid() &&
                       are_alike(in[0], opposite(in[1])) && are_alike(in[1], opposite(in[0]))) {
                next_[in[0]] = opposite(in[1]);
                next_[in[1]] = opposite(in[0]);
            }
        }
    }

    Lane lane_of(const std::vector<EdgeId>& edges) const {
        Metres length;
        for (const EdgeId edge : edges) {
            length += layout_.edges[edge].length;
        }
        return {layout_.edges[edges.front()].from,
                layout_.edges[edges.back()].to,
                congestion_[edges.front()].is_per_edge() ? length : snapped(length),
                {},
                {edges.begin(), edges.end()}};
    }

    /// What tells lanes of one length between the same nodes apart: the area that they sweep and its side,
    /// their settings, and last a name that is the same for both directions of a road.
    auto traits(const Lane& lane) const {
        double area = 0;
        for (const Straight& piece : straights_of(lane, layout_)) {
            area += piece.start.x.value * piece.end.y.value - piece.end.x.value * piece.start.y.value;
        }
        const Edge& first = layout_.edges[lane.edges.front()];
        std::string_view name = first.id;
        for (const EdgeId edge : lane.edges) {
            for (const EdgeId way : {edge, layout_.edges[edge].opposite}) {
                name = way.valid() ? std::min<std::string_view>(name, layout_.edges[way].id) : name;
            }
        }
        return std::tuple{std::round(area),
                          first.speed_limit,
                          first.opposite.valid(),
                          first.capacity,
                          first.bridge,
                          groups_[lane.edges.front()],
                          name};
    }

    void put_in_order(Lanes& lanes) const {
        const auto key = [this](const Lane& lane) {
            const Node& from = layout_.nodes[lane.from];
            const Node& to = layout_.nodes[lane.to];
            return std::tie(from.position.x, from.position.y, from.id, to.position.x, to.position.y, to.id,
                            lane.length);
        };
        std::stable_sort(lanes.begin(), lanes.end(), [&](const Lane& a, const Lane& b) {
            return key(a) != key(b) ? key(a) < key(b) : traits(a) < traits(b);
        });
        IdVector<EdgeId, LaneId> ending_with(next_.size());
        for (const LaneId lane : lanes.ids()) {
            ending_with[lanes[lane].edges.back()] = lane;
        }
        for (Lane& lane : lanes) {
            const EdgeId back = layout_.edges[lane.edges.front()].opposite;
            lane.opposite = back.valid() ? ending_with[back] : LaneId{};
        }
    }

    const Layout& layout_;
    IdVector<EdgeId, EdgeCongestion> congestion_;
    /// The conflicts and incidents that each edge is part of.
    IdVector<EdgeId, std::vector<std::size_t>> groups_;
    /// The edge that carries on the same lane, or invalid.
    IdVector<EdgeId, EdgeId> next_;
};

}  // namespace

Lanes join_lanes(const Scenario& scenario) {
    return LaneJoiner(scenario.layout, congestion_by_edge(scenario), scenario.congestion.incidents).join();
}

Lanes join_lanes(const Layout& layout) {
    const Congestion none;
    return LaneJoiner(layout, {layout.edges.size(), EdgeCongestion{&none.factor, &none.stop}}, {}).join();
}

std::vector<Straight> straights_of(const Lane& lane, const Layout& layout) {
    std::vector<Straight> straights;
    Metres before;
    for (const EdgeId id : lane.edges) {
        const Edge& edge = layout.edges[id];
        const std::vector<Point> course = layout.course(id);
        Metres drawn;
        for (std::size_t end = 1; end < course.size(); ++end) {
            drawn += distance(course[end - 1], course[end]);
        }
        Metres along;
        const auto offset = [&] { return before + edge.length * (along / drawn); };
        for (std::size_t end = 1; end < course.size(); ++end) {
            if (const Metres length = distance(course[end - 1], course[end]); length > negligible_length) {
                const Metres from = offset();
                along += length;
                add_or_lengthen({course[end - 1], course[end], from, offset(), edge.bridge}, straights);
            }
        }
        before += edge.length;
    }
    for (Straight& straight : straights) {
        straight.from = std::min(lane.length, snapped(straight.from));
        straight.to = std::min(lane.length, snapped(straight.to));
    }
    return straights;
}

EdgeId edge_at(const Lane& lane, Metres offset, const Layout& layout) {
    auto edge = lane.edges.begin();
    for (Metres end; edge + 1 != lane.edges.end() && (end += layout.edges[*edge].length) < offset;) {
        ++edge;
    }
    return *edge;
}

}  // namespace quaysim
