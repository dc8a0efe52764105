#include <algorithm>

#include "model/io/keys/yaml_text.hpp"
#include "model/io/layout/layout_file.hpp"
#include "model/io/layout/layout_parts.hpp"

namespace quaysim {
namespace {

class LayoutWriter {
public:
    LayoutWriter(const Layout& layout, const std::string& indent, std::string& out)
        : layout_(layout), indent_(indent), out_(out) {}

    void write() {
        line("name: " + yaml(layout_.name));
        section("nodes", layout_.nodes, [](const Node& node) {
            FlowMap map;
            map.add("id", node.id).add("x", node.position.x).add("y", node.position.y);
            return node.capacity == 1 ? map : map.add("capacity", node.capacity);
        });
        write_edges();
        section("quay_cranes", layout_.quay_cranes, [this](const Station& crane) { return station(crane); });
        section("yard_blocks", layout_.yard_blocks,
                [this](const YardBlock& block) { return yard_block(block); });
        section("chargers", layout_.chargers, [this](const Charger& charger) {
            return charger.kind == Charger::Kind::swap
                       ? station(charger).raw("kind", "swap").add("swap_time", charger.swap_time.count())
                       : station(charger).raw("kind", "charge").add("power", charger.power);
        });
        if (!layout_.parking.empty()) {
            line("parking: " + node_list(layout_.parking));
        }
        if (!layout_.holding.empty()) {
            line("holding: " + node_list(layout_.holding));
        }
    }

private:
    void line(const std::string& text) { out_.append(indent_).append(text).append("\n"); }

    template <class Parts, class Describe>
    void section(const std::string& key, const Parts& parts, const Describe& as_map) {
        if (!parts.empty()) {
            line(key + ":");
        }
        for (const auto& part : parts) {
            line("  - " + as_map(part).text());
        }
    }

    std::string node_list(const std::vector<NodeId>& nodes) const {
        std::vector<std::string> names(nodes.size());
        std::transform(nodes.begin(), nodes.end(), names.begin(),
                       [this](NodeId node) { return yaml(layout_.nodes[node].id); });
        return yaml_list(names);
    }

    FlowMap station(const Station& served) const {
        return FlowMap().add("id", served.id).raw("nodes", node_list(served.nodes));
    }

    FlowMap yard_block(const YardBlock& block) const {
        const auto unless = [](auto value, auto usual) {
            return value == usual ? std::nullopt : std::optional(value);
        };
        const YardBlock usual;
        return station(block)
            .add("gantry_cranes", block.gantry_cranes)
            .add("bays", unless(block.bays, usual.bays))
            .add("bay_length", unless(block.bay_length, usual.bay_length))
            .add("capacity", block.capacity)
            .add("stock", unless(block.stock, usual.stock))
            .add("racks", unless(block.racks, usual.racks));
    }

    bool has_plain_id(const Edge& edge) const {
        return edge.id == layout_.nodes[edge.from].id + "->" + layout_.nodes[edge.to].id;
    }

    /// Whether `two_way: true` would make just this edge and the next.
    bool starts_two_way(EdgeId id) const {
        const Edge& forth = layout_.edges[id];
        if (forth.opposite != EdgeId{id.index() + 1U}) {
            return false;
        }
        const Edge& back = layout_.edges[forth.opposite];
        const auto is_same = [](Point a, Point b) { return a.x == b.x && a.y == b.y; };
        return (has_plain_id(forth) ? has_plain_id(back) : back.id == forth.id + std::string(back_suffix)) &&
               back.length == forth.length && back.speed_limit == forth.speed_limit &&
               back.capacity == forth.capacity && back.tags == forth.tags &&
               std::equal(forth.via.begin(), forth.via.end(), back.via.rbegin(), back.via.rend(), is_same);
    }

    FlowMap edge_map(EdgeId id) const {
        const Edge& edge = layout_.edges[id];
        FlowMap map;
        if (!has_plain_id(edge)) {
            map.add("id", edge.id);
        }
        map.add("from", layout_.nodes[edge.from].id).add("to", layout_.nodes[edge.to].id);
        if (edge.length != course_length(layout_.course(id))) {
            map.add("length", edge.length);
        }
        map.add("speed_limit", edge.speed_limit).add("capacity", edge.capacity);
        std::vector<std::string> items;
        for (const std::string& tag : edge.tags) {
            items.push_back(yaml(tag));
        }
        if (!items.empty()) {
            map.raw("tags", yaml_list(items));
        }
        items.clear();
        for (const Point bend : edge.via) {
            items.push_back(yaml_list({yaml(bend.x), yaml(bend.y)}));
        }
        return items.empty() ? map : map.raw("via", yaml_list(items));
    }

    void write_edges() {
        line(layout_.edges.empty() ? "edges: []" : "edges:");
        for (std::size_t index = 0; index < layout_.edges.size(); ++index) {
            const EdgeId id{index};
            FlowMap map = edge_map(id);
            if (starts_two_way(id)) {
                map.raw("two_way", "true");
                ++index;
            } else if (const EdgeId opposite = layout_.edges[id].opposite; opposite.valid()) {
                map.add("opposite", layout_.edges[opposite].id);
            }
            line("  - " + map.text());
        }
    }

    const Layout& layout_;
    const std::string& indent_;
    std::string& out_;
};

}  // namespace

void write_layout(const Layout& layout, const std::string& indent, std::string& out) {
    LayoutWriter(layout, indent, out).write();
}

std::string layout_yaml(const Layout& layout) {
    std::string text = "format: 1\n";
    write_layout(layout, "", text);
    return text;
}

}  // namespace quaysim
