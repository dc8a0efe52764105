#include "model/io/layout/layout_edits.hpp"

#include <algorithm>

#include "model/io/text/text.hpp"
#include "model/terminal/layout_removal.hpp"

namespace quaysim {
namespace {

/// Whether the id fits a pattern in which * stands for any text.
bool fits_pattern(std::string_view id, std::string_view pattern) {
    const std::size_t first = pattern.find('*');
    const std::string_view end = pattern.substr(pattern.rfind('*') + 1);
    if (id.size() < first + end.size() || !id.starts_with(pattern.substr(0, first)) || !id.ends_with(end)) {
        return false;
    }
    id = id.substr(first, id.size() - first - end.size());
    for (pattern = pattern.substr(first + 1, pattern.size() - first - 1 - end.size()); !pattern.empty();) {
        const std::string_view part = pattern.substr(0, pattern.find('*'));
        const std::size_t at = id.find(part);
        if (at == std::string_view::npos) {
            return false;
        }
        id.remove_prefix(at + part.size());
        pattern.remove_prefix(part.size() + 1);
    }
    return true;
}

/// Finds the parts of one kind by an id or a pattern.
template <class Parts>
class PartFinder {
public:
    PartFinder(const char* kind, const Parts& parts) : kind_(kind), parts_(parts), names_(kind, parts) {}

    /// Notes an error at `where` if there are none.
    std::vector<std::size_t> named(const std::optional<std::string>& id, const Value& where) const {
        if (!id || names_.find(*id) || id->find('*') == std::string::npos) {
            const std::optional<std::size_t> index = names_.resolve(id, where);
            return index ? std::vector{*index} : std::vector<std::size_t>{};
        }
        std::vector<std::size_t> found;
        for (std::size_t index = 0; index < parts_.size(); ++index) {
            if (fits_pattern(parts_.at(index).id, *id)) {
                found.push_back(index);
            }
        }
        if (found.empty()) {
            where.error("no " + kind_ + " has an id that fits " + in_quotes(*id),
                        "'quaysim layout draw' shows the ids");
        }
        return found;
    }

    /// A flag for each part.
    std::vector<bool> listed_in(const Value& list) const {
        std::vector<bool> is_listed(parts_.size());
        for (const Value item : list.items(limits::edges)) {
            for (const std::size_t index : named(item.name(), item)) {
                is_listed[index] = true;
            }
        }
        return is_listed;
    }

private:
    std::string kind_;
    const Parts& parts_;
    Names names_;
};

const Words part_lists = {"nodes", "edges", "quay_cranes", "yard_blocks", "chargers", "berths"};

/// An empty list stands for no edit, as it does for `reverse`.
bool is_empty_list(const Value& value) {
    return value.is_list() && value.items().empty();
}

class LayoutEditor {
public:
    explicit LayoutEditor(Layout& layout) : layout_(layout) {}

    void remove(const Value& map) {
        if (is_empty_list(map) || !map.with_keys(part_lists)) {
            return;
        }
        const Removal removal{PartFinder("node", layout_.nodes).listed_in(map["nodes"]),
                              PartFinder("edge", layout_.edges).listed_in(map["edges"]),
                              PartFinder("quay crane", layout_.quay_cranes).listed_in(map["quay_cranes"]),
                              PartFinder("yard block", layout_.yard_blocks).listed_in(map["yard_blocks"]),
                              PartFinder("charger", layout_.chargers).listed_in(map["chargers"]),
                              PartFinder("berth", layout_.berths).listed_in(map["berths"])};
        const bool had_berths = !layout_.berths.empty();
        for (const std::string& emptied : remove_parts(removal, layout_)) {
            map.error("this leaves " + emptied, "Remove that too, or keep one");
        }
        if (layout_.nodes.empty() || (had_berths && layout_.berths.empty())) {
            map.error(layout_.nodes.empty() ? "this leaves no node" : "this leaves no berth",
                      "Keep at least one");
        }
    }

    void reverse(const Value& list) {
        if (!list) {
            return;
        }
        const std::vector<bool> is_listed = PartFinder("edge", layout_.edges).listed_in(list);
        Names taken("edge", layout_.edges);
        const Names nodes("node", layout_.nodes);
        const auto plain_id = [this](const Edge& edge) {
            return layout_.nodes[edge.from].id + "->" + layout_.nodes[edge.to].id;
        };
        for (const EdgeId id : layout_.edges.ids()) {
            Edge& edge = layout_.edges[id];
            if (is_listed[id.index()] && edge.opposite.valid()) {
                list.error("edge " + in_quotes(edge.id) + " is a two-way lane",
                           "To make it one-way, remove one of its directions");
            } else if (is_listed[id.index()]) {
                const bool has_plain_id = edge.id == plain_id(edge);
                std::swap(edge.from, edge.to);
                std::ranges::reverse(edge.via);
                edge.line = list.line();
                for (int parallel = 1; has_plain_id; ++parallel) {
                    edge.id = plain_id(edge) + (parallel > 1 ? "#" + std::to_string(parallel) : "");
                    if (!nodes.find(edge.id) && taken.add(edge.id)) {
                        break;
                    }
                }
            }
        }
    }

    void add(const Value& map) {
        Words keys = part_lists;
        keys.insert(keys.end(), {"parking", "holding", "conflicts"});
        if (is_empty_list(map) || !map.with_keys(keys)) {
            return;
        }
        const std::size_t old_nodes = layout_.nodes.size();
        add_parts("node", map["nodes"], node_keys(), limits::nodes, layout_.nodes);
        const Names edges("edge", layout_.edges);
        for (std::size_t node = old_nodes; node < layout_.nodes.size(); ++node) {
            if (const std::string& id = layout_.nodes.at(node).id; edges.find(id)) {
                map["nodes"].error("duplicate id " + in_quotes(id) + ", which an edge has",
                                   "Give the node another id");
            }
        }
        const Names node_names("node", layout_.nodes);
        const LayoutNodes nodes{layout_, node_names};
        EdgeList{nodes}.read(map["edges"], layout_);
        ConflictList{layout_}.read(map["conflicts"], layout_.conflicts);
        const Keys<Station> station = station_keys(nodes);
        add_parts("quay crane", map["quay_cranes"], station, limits::stations, layout_.quay_cranes);
        add_parts("yard block", map["yard_blocks"], yard_block_keys(station), limits::stations,
                  layout_.yard_blocks);
        add_parts("charger", map["chargers"], charger_keys(station), limits::stations, layout_.chargers);
        add_berths(map["berths"]);
        add_nodes(map["parking"], nodes, layout_.parking);
        add_nodes(map["holding"], nodes, layout_.holding);
    }

    void add_berths(const Value& list) {
        const Names cranes("quay crane", layout_.quay_cranes);
        add_parts("berth", list, berth_keys(layout_, cranes), limits::berths, layout_.berths);
    }

    /// Lists are passed over.
    void change(const Value& map) {
        if (std::ranges::none_of(part_lists, [&](std::string_view key) { return bool(map[key]); })) {
            return;
        }
        const Names node_names("node", layout_.nodes);
        const Names cranes("quay crane", layout_.quay_cranes);
        const LayoutNodes nodes{layout_, node_names};
        const Keys<Station> station = station_keys(nodes);
        change_parts("node", map["nodes"], node_keys(), {"capacity"}, layout_.nodes);
        change_parts("edge", map["edges"], edge_keys(nodes),
                     {"length", "speed_limit", "capacity", "tags", "bridge"}, layout_.edges);
        change_parts("quay crane", map["quay_cranes"], station, {}, layout_.quay_cranes);
        change_parts("yard block", map["yard_blocks"], yard_block_keys(station), {}, layout_.yard_blocks);
        change_parts("charger", map["chargers"], charger_keys(station), {}, layout_.chargers);
        change_parts("berth", map["berths"], berth_keys(layout_, cranes), {}, layout_.berths);
    }

private:
    template <class Part, class Parts>
    static void add_parts(const char* kind, const Value& list, const Keys<Part>& keys, std::size_t most,
                          Parts& parts) {
        Names ids(kind, parts);
        for (const Value value : list.items(most - std::min(most, parts.size()))) {
            Part part;
            part.line = value.line();
            if (keys.read(value, part) && !part.id.empty() && ids.define(part.id, value["id"])) {
                parts.add(std::move(part));
            }
        }
    }

    static void add_nodes(const Value& list, const LayoutNodes& nodes, std::vector<NodeId>& target) {
        std::vector<NodeId> added;
        NodeList{nodes}.read(list, added);
        for (const NodeId node : added) {
            if (std::ranges::count(target, node) > 0) {
                list.error("node " + in_quotes(nodes.layout.nodes[node].id) + " is one already",
                           "For more room, change the node's capacity");
            }
            target.push_back(node);
        }
    }

    /// `allowed` is empty for all keys but the id.
    template <class Part, class Parts>
    void change_parts(const char* kind, const Value& by_id, const Keys<Part>& keys, Words allowed,
                      Parts& parts) {
        if (!by_id.is_map()) {
            return;
        }
        if (allowed.empty()) {
            allowed.assign(keys.names().begin() + 1, keys.names().end());
        }
        const PartFinder finder(kind, parts);
        for (const Value entry : by_id.entries()) {
            const std::vector<std::size_t> found = finder.named(entry.typed_key(), entry);
            const std::size_t errors_before = entry.error_count();
            const Value map = entry.with_keys(allowed);
            for (const Value setting : map.entries()) {
                if (setting.is_null()) {
                    setting.error("a change cannot take a value away",
                                  "Give a value that sets no limit in effect");
                }
            }
            for (auto index = found.begin(); index != found.end() && entry.error_count() == errors_before;
                 ++index) {
                Part& part = parts.data()[*index];
                clear_lists(map, part);
                keys.read_given(map, part);
                part.line = entry.line();
                check_changed(map, part);
            }
        }
    }

    // The readers of lists add to what is there.
    static void clear_lists(const Value& /*map*/, Node& /*node*/) {}
    static void clear_lists(const Value& map, Edge& edge) {
        edge.tags.resize(map["tags"] ? 0 : edge.tags.size());
    }
    static void clear_lists(const Value& map, Station& station) {
        station.nodes.resize(map["nodes"] ? 0 : station.nodes.size());
    }
    static void clear_lists(const Value& map, Berth& berth) {
        berth.quay_cranes.resize(map["quay_cranes"] ? 0 : berth.quay_cranes.size());
    }

    template <class Part>
    static void check_changed(const Value& /*map*/, const Part& /*part*/) {}
    static void check_changed(const Value& map, const YardBlock& block) {
        if (!map["stock"] && block.capacity && block.stock > *block.capacity) {
            map["capacity"].error("the capacity is less than the block's stock",
                                  "Raise it, or lower the stock");
        }
    }
    static void check_changed(const Value& map, const Charger& charger) {
        if (map["kind"]) {
            map.required(charger.kind == Charger::Kind::swap ? "swap_time" : "power");
        }
    }
    void check_changed(const Value& /*map*/, const Edge& edge) {
        if (edge.opposite.valid()) {
            layout_.edges[edge.opposite].bridge = edge.bridge;
        }
    }

    Layout& layout_;
};

}  // namespace

void edit_layout(const Value& top, bool lists_its_parts, Layout& layout) {
    LayoutEditor editor(layout);
    const bool has_new_berths = !lists_its_parts && top["berths"].is_list();
    if (has_new_berths && top["generate"]["berths"]) {
        top["generate"]["berths"].error("the layout also lists its berths", "Leave out one of the two");
    }
    if (has_new_berths) {
        layout.berths.clear();
    }
    editor.add(top["add"]);
    if (has_new_berths) {
        editor.add_berths(top["berths"]);
    }
    if (!is_empty_list(top["change"])) {
        for (const Value by_id : top["change"].with_keys(part_lists).entries()) {
            if (by_id && !by_id.is_map()) {
                by_id.error("this is not a map from ids to what changes", "Write ID: {key: value}");
            }
        }
        editor.change(top["change"]);
    }
    if (!lists_its_parts) {
        editor.change(top);
    }
    // These come last, so that the command line can remove what the file adds or changes.
    editor.reverse(top["reverse"]);
    editor.remove(top["remove"]);
}

}  // namespace quaysim
