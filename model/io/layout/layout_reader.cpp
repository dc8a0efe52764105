#include <set>

#include "model/io/document/paths.hpp"
#include "model/io/keys/fields.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

const Words layout_keys{"format",      "name",        "generate", "nodes",   "edges",
                        "quay_cranes", "yard_blocks", "chargers", "parking", "holding"};

void read_nodes(const Value& list, Names& names, Layout& layout) {
    for (const Value item : list.items(limits::nodes)) {
        const Value map = item.with_keys({"id", "x", "y", "capacity"});
        Node node{.line = item.line()};
        read(map.required("x"), node.position.x, measures::coordinate);
        read(map.required("y"), node.position.y, measures::coordinate);
        read_count(map["capacity"], node.capacity, 1, limits::capacity);
        if (const auto id = map.required_name("id"); id && names.define(*id, map["id"])) {
            node.id = *id;
            layout.nodes.add(std::move(node));
        }
    }
}

std::vector<NodeId> read_node_list(const Value& list, const Names& names) {
    std::vector<NodeId> nodes;
    std::set<std::size_t> seen;
    for (const Value item : list.items(limits::nodes)) {
        const auto id = item.name();
        if (const auto index = names.resolve(id, item); index && seen.insert(*index).second) {
            nodes.emplace_back(*index);
        } else if (index) {
            item.error("node " + in_quotes(*id) + " is listed twice",
                       "List it once. For more room, raise the node's capacity");
        }
    }
    return nodes;
}

/// Whether it has an id of its own.
bool read_station(const Value& map, const Names& nodes, Names& stations, Station& station) {
    const Value points = map.required("nodes");
    const std::size_t errors_before = map.error_count();
    station.nodes = read_node_list(points, nodes);
    if (points && station.nodes.empty() && map.error_count() == errors_before) {
        points.error("the station has no transfer point", "List at least one node");
    }
    station.line = map.line();
    station.id = map.required_name("id").value_or("");
    return !station.id.empty() && stations.define(station.id, map["id"]);
}

void read_stations(const Value& top, const Names& nodes, Layout& layout) {
    Names cranes("quay crane");
    for (const Value item : top["quay_cranes"].items(limits::stations)) {
        if (Station crane; read_station(item.with_keys({"id", "nodes"}), nodes, cranes, crane)) {
            layout.quay_cranes.add(std::move(crane));
        }
    }
    Names blocks("yard block");
    for (const Value item : top["yard_blocks"].items(limits::stations)) {
        const Value map = item.with_keys(
            {"id", "nodes", "gantry_cranes", "bays", "bay_length", "capacity", "stock", "racks"});
        YardBlock block;
        read_block_settings(map, block);
        if (read_station(map, nodes, blocks, block)) {
            layout.yard_blocks.add(std::move(block));
        }
    }
    Names chargers("charger");
    for (const Value item : top["chargers"].items(limits::stations)) {
        const Value map = item.with_keys({"id", "nodes", "kind", "power", "swap_time"});
        Charger charger;
        read_charger_settings(map, charger);
        if (read_station(map, nodes, chargers, charger)) {
            layout.chargers.add(std::move(charger));
        }
    }
}

Layout read_drawn_layout(const Value& top) {
    Layout layout;
    Names nodes("node");
    read_nodes(top.required("nodes"), nodes, layout);
    if (layout.nodes.empty()) {
        // Every edge and station would only repeat this mistake.
        if (top["nodes"] && top["nodes"].error_count() == 0) {
            top["nodes"].error("the layout has no nodes", "List them, or use generate");
        }
        return layout;
    }
    read_edges(top["edges"], nodes, layout);
    read_stations(top, nodes, layout);
    layout.parking = read_node_list(top["parking"], nodes);
    layout.holding = read_node_list(top["holding"], nodes);
    layout.parking_line = top["parking"].line();
    layout.holding_line = top["holding"].line();
    return layout;
}

Layout read_checked_layout(const Value& top, const std::string& file) {
    Layout layout;
    if (top["generate"]) {
        for (const char* key :
             {"nodes", "edges", "quay_cranes", "yard_blocks", "chargers", "parking", "holding"}) {
            if (top[key]) {
                top[key].error("a layout with 'generate' cannot list its own parts",
                               "Put the number under generate, or write the layout out with 'quaysim layout "
                               "generate' and edit that");
            }
        }
        layout = read_generated_layout(top["generate"]).value_or(Layout{});
    } else {
        layout = read_drawn_layout(top);
    }
    layout.file = file;
    layout.name = read_title(top, file);
    return layout;
}

}  // namespace

Layout read_layout(const Document& document) {
    return read_checked_layout(document.top(layout_keys), document.file());
}

Layout read_layout(const Value& value, const std::string& file) {
    value.check_format();
    return read_checked_layout(value.with_keys(layout_keys), file);
}

void read_block_settings(const Value& map, YardBlock& block) {
    read_count(map["gantry_cranes"], block.gantry_cranes, 1, limits::gantry_cranes);
    read_count(map["bays"], block.bays, 1, limits::bays);
    read(map["bay_length"], block.bay_length, {Dimension::length, {0.001, 1000}});
    read_count(map["capacity"], block.capacity, 0, limits::capacity);
    read_count(map["stock"], block.stock, 0, limits::capacity);
    read_count(map["racks"], block.racks, 0, limits::racks);
    if (block.capacity && block.stock > *block.capacity) {
        map["stock"].error("the stock is more than the block's capacity", "Lower it, or raise the capacity");
    }
}

void read_charger_settings(const Value& map, Charger& charger) {
    charger.kind = map["swap_time"] && !map["power"] ? Charger::Kind::swap : Charger::Kind::charge;
    read_choice(map["kind"], charger.kind, {"charge", "swap"});
    const bool swaps = charger.kind == Charger::Kind::swap;
    if (swaps) {
        read(map.required("swap_time"), charger.swap_time, measures::time);
    } else {
        read(map.required("power"), charger.power, measures::charging_power);
    }
    if (const Value unused = map[swaps ? "power" : "swap_time"]) {
        unused.number(swaps ? Dimension::power : Dimension::time, {0, 1e9});
        unused.warn(swaps ? "a swap station does not use this" : "a charging station does not use this",
                    "Remove it, or change the kind");
    }
}

}  // namespace quaysim
