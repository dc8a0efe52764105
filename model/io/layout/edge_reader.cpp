#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/io/keys/fields.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

std::vector<Point> read_bends(const Value& list) {
    std::vector<Point> bends;
    for (const Value item : list.items()) {
        Point& bend = bends.emplace_back();
        const std::vector<Value> pair = item.is_list() ? item.items() : std::vector<Value>{};
        if (pair.size() == 2) {
            read(pair[0], bend.x, measures::coordinate);
            read(pair[1], bend.y, measures::coordinate);
        } else if (item) {
            item.error("a bend is not a pair of coordinates", "Write via: [[x, y], [x, y]]");
        }
    }
    return bends;
}

class EdgeReader {
public:
    EdgeReader(const Names& nodes, Layout& layout) : nodes_(nodes), layout_(layout) {}

    void read_edge(const Value& item) {
        const Value map = item.with_keys(
            {"id", "from", "to", "length", "speed_limit", "capacity", "tags", "via", "two_way", "opposite"});
        Edge edge{.via = read_bends(map["via"]), .line = item.line()};
        std::optional<Metres> length;
        read(map["length"], length, measures::length);
        read(map["speed_limit"], edge.speed_limit, measures::speed);
        read_count(map["capacity"], edge.capacity, 1, limits::capacity);
        for (const Value tag : map["tags"].items()) {
            edge.tags.push_back(tag.name().value_or(""));
        }
        const bool two_way = map["two_way"].boolean().value_or(false);
        if (!read_ends(map, edge)) {
            return;
        }
        const EdgeId id = add(std::move(edge), map["id"] ? map["id"].name() : std::nullopt, map["id"]);
        layout_.edges[id].length = length.value_or(course_length(layout_.course(id)));
        if (two_way) {
            add_way_back(id, map["id"]);
        }
        if (map["opposite"]) {
            pairings_.emplace_back(id, map["opposite"]);
        }
    }

    /// Waits until all edges are read, since a later one may have taken the name.
    void name_the_rest() {
        std::unordered_map<std::string, int> parallels;
        for (const EdgeId id : layout_.edges.ids()) {
            Edge& edge = layout_.edges[id];
            if (edge.id.empty()) {
                const std::string plain = layout_.nodes[edge.from].id + "->" + layout_.nodes[edge.to].id;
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
            }
        }
    }

private:
    bool read_ends(const Value& map, Edge& edge) const {
        const auto from = nodes_.resolve(map.required_name("from"), map["from"]);
        const auto to = nodes_.resolve(map.required_name("to"), map["to"]);
        if (!from || !to) {
            return false;
        }
        if (*from == *to) {
            map.error("the edge ends at the node where it starts",
                      "Put a node on the loop, or remove the edge");
            return false;
        }
        edge.from = NodeId{*from};
        edge.to = NodeId{*to};
        return true;
    }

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

    void add_way_back(EdgeId forth, const Value& where) {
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
    Names names_{"edge"};
    /// In the order of names_.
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

void read_edges(const Value& list, const Names& nodes, Layout& layout) {
    EdgeReader reader(nodes, layout);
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

}  // namespace quaysim
