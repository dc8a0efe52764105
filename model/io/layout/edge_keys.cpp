#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// The value type of a point as [x, y].
struct Bend {
    static bool read(const Value& value, Point& bend) {
        const std::vector<Value> pair = value.is_list() ? value.items() : std::vector<Value>{};
        if (pair.size() == 2) {
            types::coordinate.read(pair[0], bend.x);
            types::coordinate.read(pair[1], bend.y);
        } else if (value) {
            value.error("a bend is not a pair of coordinates", "Write via: [[x, y], [x, y]]");
        }
        return pair.size() == 2;
    }
    static std::string write(Point bend) { return yaml_list({yaml(bend.x), yaml(bend.y)}); }
    static Schema schema() {
        return {schemas::list_of(types::coordinate.schema()).rules + R"(, "minItems": 2, "maxItems": 2)"};
    }
};

/// The value type of a node's id.
struct NodeName {
    LayoutNodes nodes;

    bool read(const Value& value, NodeId& node) const {
        const auto index = nodes.names.resolve(value.name(), value);
        node = index ? NodeId{*index} : node;
        return index.has_value();
    }
    std::string write(NodeId node) const { return node.valid() ? yaml(nodes.layout.nodes[node].id) : ""; }
    static Schema schema() { return types::Name::schema(); }
};

std::string default_edge_id(const Layout& layout, const Edge& edge) {
    return layout.nodes[edge.from].id + "->" + layout.nodes[edge.to].id;
}

Metres default_edge_length(const Layout& layout, const Edge& edge) {
    std::vector<Point> course{layout.nodes[edge.from].position};
    course.insert(course.end(), edge.via.begin(), edge.via.end());
    course.push_back(layout.nodes[edge.to].position);
    return course_length(course);
}

}  // namespace

Keys<Edge> edge_keys(const LayoutNodes& nodes) {
    const Layout& layout = nodes.layout;
    return {
        key("id", &Edge::id, types::Name{}, "Unique among nodes and edges.")
            .read_by({})
            .written_if([&layout](const Edge& edge) { return edge.id != default_edge_id(layout, edge); })
            .default_is("from->to"),
        key("from", &Edge::from, NodeName{nodes}, "The node at which it starts.").required(),
        key("to", &Edge::to, NodeName{nodes}, "The node at which it ends.").required(),
        key("length", &Edge::length, types::length, "The distance driven.")
            .written_if(
                [&layout](const Edge& edge) { return edge.length != default_edge_length(layout, edge); })
            .default_is("along its bends"),
        key("speed_limit", &Edge::speed_limit, types::speed, "For all vehicles."),
        key("capacity", &Edge::capacity, types::Count{1, limits::capacity}, "Vehicles on it at once.")
            .default_is("the noses that fit, a length and a gap apart"),
        key("tags", &Edge::tags, types::List<types::Name>{}, "Groups for congestion and incidents."),
        key("via", &Edge::via, types::List<Bend>{}, "Bends, as [x, y]."),
        key("bridge", &Edge::bridge, types::Flag{}, "It passes over or under the lanes that it crosses.")
            .omitted_at_default(),
        custom_key<Edge>("two_way", types::Flag::schema(), "One lane for both directions."),
        custom_key<Edge>("opposite", types::Name::schema(), "The edge that is the same lane the other way."),
        other_members(&Edge::opposite, &Edge::line)};
}

namespace {

/// Whether `two_way: true` would make just this edge and the next.
bool starts_two_way(const Layout& layout, EdgeId id) {
    const Edge& forth = layout.edges[id];
    if (forth.opposite != EdgeId{id.index() + 1U}) {
        return false;
    }
    const Edge& back = layout.edges[forth.opposite];
    const bool is_named = forth.id != default_edge_id(layout, forth);
    const auto is_same = [](Point a, Point b) { return a.x == b.x && a.y == b.y; };
    return back.id == (is_named ? forth.id + std::string(back_suffix) : default_edge_id(layout, back)) &&
           back.length == forth.length && back.speed_limit == forth.speed_limit &&
           back.capacity == forth.capacity && back.tags == forth.tags && back.bridge == forth.bridge &&
           std::equal(forth.via.begin(), forth.via.end(), back.via.rbegin(), back.via.rend(), is_same);
}

class EdgeReader {
public:
    EdgeReader(const Names& nodes, Layout& layout)
        : nodes_(nodes), layout_(layout), keys_(edge_keys({layout, nodes})), names_("edge", layout.edges) {
        for (const EdgeId id : layout.edges.ids()) {
            named_.push_back(id);
        }
    }

    void read_edge(const Value& map) {
        Edge edge{.line = map.line()};
        keys_.read(map, edge);
        const bool two_way = map["two_way"].boolean().value_or(false);
        if (!edge.from.valid() || !edge.to.valid()) {
            return;
        }
        if (edge.from == edge.to) {
            map.error("the edge ends at the node where it starts",
                      "Put a node on the loop, or remove the edge");
            return;
        }
        if (!map["length"]) {
            edge.length = default_edge_length(layout_, edge);
        }
        const EdgeId id = add(std::move(edge), map["id"] ? map["id"].name() : std::nullopt, map["id"]);
        if (two_way) {
            add_opposite(id, map["id"]);
        }
        if (map["opposite"]) {
            pairings_.emplace_back(id, map["opposite"]);
        }
    }

    /// Gives ids to the edges that have none. It comes last, since any edge may have taken a default id.
    void name_the_rest() {
        std::unordered_map<std::string, int> parallels;
        for (const EdgeId id : layout_.edges.ids()) {
            Edge& edge = layout_.edges[id];
            if (edge.id.empty()) {
                const std::string plain = default_edge_id(layout_, edge);
                edge.id = plain;
                while (nodes_.find(edge.id) || !names_.add(edge.id)) {
                    edge.id = fmt::format("{}#{}", plain, ++parallels.try_emplace(plain, 1).first->second);
                }
                named_.push_back(id);
            }
        }
    }

    void pair_opposites() {
        for (const auto& [id, where] : pairings_) {
            const auto index = names_.resolve(where.name(), where);
            if (!index) {
                continue;
            }
            const EdgeId other_id = named_[*index];
            Edge& edge = layout_.edges[id];
            Edge& other = layout_.edges[other_id];
            if (edge.from != other.to || edge.to != other.from) {
                where.error("edge " + in_quotes(other.id) + " does not run the other way between these nodes",
                            "Name the edge that does, or use two_way: true");
            } else if ((edge.opposite.valid() && edge.opposite != other_id) ||
                       (other.opposite.valid() && other.opposite != id)) {
                where.error("one of the two edges already has its opposite", "Pair each edge only once");
            } else {
                edge.opposite = other_id;
                other.opposite = id;
                edge.bridge = other.bridge = edge.bridge || other.bridge;
            }
        }
    }

private:
    EdgeId add(Edge edge, const std::optional<std::string>& name, const Value& where) {
        if (name && nodes_.find(*name)) {
            where.error("duplicate id " + in_quotes(*name) + ", which a node has",
                        "Give the edge another id");
        } else if (name && names_.define(*name, where)) {
            edge.id = *name;
            named_.emplace_back(layout_.edges.size());
        }
        return layout_.edges.add(std::move(edge));
    }

    void add_opposite(EdgeId forth, const Value& where) {
        Edge back = layout_.edges[forth];
        const std::string forth_name = std::exchange(back.id, "");
        std::swap(back.from, back.to);
        std::reverse(back.via.begin(), back.via.end());
        back.opposite = forth;
        const auto name =
            forth_name.empty() ? std::nullopt : std::optional(forth_name + std::string(back_suffix));
        const EdgeId id = add(std::move(back), name, where);
        layout_.edges[forth].opposite = id;
    }

    const Names& nodes_;
    Layout& layout_;
    Keys<Edge> keys_;
    Names names_;
    /// The edge of each id in names_.
    std::vector<EdgeId> named_;
    std::vector<std::pair<EdgeId, Value>> pairings_;
};

}  // namespace

Metres course_length(const std::vector<Point>& course) {
    Metres length;
    for (std::size_t i = 1; i < course.size(); ++i) {
        length += distance(course[i - 1], course[i]);
    }
    return length;
}

void EdgeList::read(const Value& list, Layout& layout) const {
    EdgeReader reader(nodes.names, layout);
    for (const Value item : list.items(limits::edges)) {
        reader.read_edge(item);
    }
    if (layout.edges.size() > limits::edges) {
        list.error(
            fmt::format("with both ways counted there are more edges than the limit of {}", limits::edges),
            "Give fewer");
    }
    reader.name_the_rest();
    reader.pair_opposites();
}

std::string EdgeList::write() const {
    const Layout& layout = nodes.layout;
    const Keys<Edge> keys = edge_keys(nodes);
    std::vector<std::string> rows;
    for (std::size_t index = 0; index < layout.edges.size(); ++index) {
        const Edge& edge = layout.edges[EdgeId{index}];
        YamlMap map = keys.yaml_map(edge);
        if (starts_two_way(layout, EdgeId{index})) {
            map.add("two_way", "true");
            ++index;
        } else if (edge.opposite.valid()) {
            map.add("opposite", yaml(layout.edges[edge.opposite].id));
        }
        rows.push_back(map.on_one_line());
    }
    return rows.empty() ? "[]" : yaml_rows(rows);
}

Schema EdgeList::schema() const {
    return schemas::list_of(edge_keys(nodes).schema());
}

}  // namespace quaysim
