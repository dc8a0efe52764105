#include <algorithm>

#include "model/io/layout/layout_edits.hpp"
#include "model/io/text/limits.hpp"

namespace quaysim {
namespace {

/// The value type of a list of nodes or stations. One without an id of its own is left out of the layout.
template <class Part>
struct PartList : types::List<Keys<Part>> {
    Names& ids;

    template <class Parts>
    bool read(const Value& list, Parts& parts) const {
        for (const Value value : list.items(this->most)) {
            Part part;
            part.line = value.line();
            if (this->item.read(value, part) && !part.id.empty() && ids.define(part.id, value["id"])) {
                parts.add(std::move(part));
            }
        }
        return bool(list);
    }
};

KeyDeclaration<Node, 0> coordinate_key(std::string_view name, Metres Point::*axis) {
    return custom_key<Node>(name, types::coordinate.schema(), "Of its position.")
        .read_by(
            [=](const Value& map, Node& node) { types::coordinate.read(map[name], node.position.*axis); })
        .written_by([axis](const Node& node) { return yaml(node.position.*axis); })
        .required();
}

}  // namespace

Keys<Node> node_keys() {
    return {key("id", &Node::id, types::Name{}, "Unique among nodes and edges.").required(),
            coordinate_key("x", &Point::x), coordinate_key("y", &Point::y),
            key("capacity", &Node::capacity, types::Count{1, limits::capacity}, "Vehicles that fit.")
                .omitted_at_default(),
            other_members(&Node::position, &Node::line)};
}

namespace {

/// The keys of one layout, with the ids that reading it has met.
class LayoutKeys {
public:
    explicit LayoutKeys(const Layout& layout) : keys_(declare({layout, node_ids_})) {}

    const Keys<Layout>& keys() const { return keys_; }

    /// `top` is a map whose keys have been checked.
    void read(const Value& top, Layout& layout, const NamesOfJobs& names) {
        const bool lists_its_parts = !top["generate"] && !top["base"];
        const std::size_t errors_before = top.error_count();
        if (lists_its_parts) {
            read_listed_parts(top, layout);
        } else {
            refuse_listed_parts(top);
            layout =
                (top["base"] ? read_base_layout(top, names) : read_generated_layout(top["generate"], names))
                    .value_or(Layout{});
        }
        if (top.error_count() == errors_before && !layout.nodes.empty()) {
            edit_layout(top, lists_its_parts, layout);
        }
    }

private:
    void read_listed_parts(const Value& top, Layout& layout) {
        nodes_.read(top.required("nodes"), layout.nodes);
        // Without nodes, every edge and station would only repeat that mistake.
        if (!layout.nodes.empty()) {
            keys_.read_values(top, layout);
            layout.parking_line = top["parking"].line();
            layout.holding_line = top["holding"].line();
        } else if (top["nodes"] && top.error_count() == 0) {
            top["nodes"].error("the layout has no nodes", "List them, or use generate");
        }
    }

    Keys<Layout> declare(const LayoutNodes& nodes) {
        const Keys<Station> station = station_keys(nodes);
        const EdgeList edges{nodes};
        // `name` and `nodes` have no reader here, as they are read before or without the other keys.
        return {
            custom_key<Layout>("format", {R"("const": 1)"}, "The version of the file format."),
            key("name", &Layout::name, types::Name{}, "Shown in results.")
                .read_by({})
                .default_is("the file's name"),
            custom_key<Layout>("generate", recipe_schema(),
                               "A terminal with blocks at right angles to the quay."),
            custom_key<Layout>("base", schemas::of_type("string"), "The file of a layout to build on."),
            custom_key<Layout>("remove", schemas::of_type("object"),
                               "The ids to take out, by their kind, as in edges: [a->b]."),
            custom_key<Layout>("reverse", schemas::defined("ids"), "Edges that are to run the other way."),
            custom_key<Layout>("add", schemas::of_type("object"), "More parts, under the keys of a layout."),
            custom_key<Layout>("change", schemas::of_type("object"),
                               "New values by kind and id, as in yard_blocks: {B3: {gantry_cranes: 3}}."),
            key("nodes", &Layout::nodes, nodes_, "Junctions and stopping places.").read_by({}),
            custom_key<Layout>("edges", edges.schema(), "One-way lanes.")
                .read_by([edges](const Value& top, Layout& layout) { edges.read(top["edges"], layout); })
                .written_by([edges](const Layout& /*layout*/) { return edges.write(); }),
            key("conflicts", &Layout::conflicts, ConflictList{nodes.layout},
                "Groups of edges that one vehicle uses at a time."),
            key("quay_cranes", &Layout::quay_cranes,
                PartList<Station>{{station, limits::stations}, crane_ids_}, "Where the vessel is worked."),
            key("berths", &Layout::berths,
                PartList<Berth>{{berth_keys(nodes.layout, crane_ids_), limits::berths}, berth_ids_},
                "Where vessels lie.")
                .default_is("one berth with every crane"),
            key("yard_blocks", &Layout::yard_blocks,
                PartList<YardBlock>{{yard_block_keys(station), limits::stations}, block_ids_},
                "Where containers are stacked."),
            key("chargers", &Layout::chargers,
                PartList<Charger>{{charger_keys(station), limits::stations}, charger_ids_},
                "For a fleet with batteries."),
            key("parking", &Layout::parking, NodeList{nodes},
                "The fleet starts here, filling these nodes in order."),
            key("holding", &Layout::holding, NodeList{nodes},
                "Where vehicles wait for their turn at a quay crane."),
            other_members(&Layout::edges, &Layout::file, &Layout::parking_line, &Layout::holding_line)};
    }

    static void refuse_listed_parts(const Value& top) {
        const std::string source = top["base"] ? "base" : "generate";
        if (top["base"] && top["generate"] && !top["generate"].is_override()) {
            top["generate"].error("a layout with 'base' cannot be generated too",
                                  "Change the numbers in the base's own file, or its parts with 'change'");
        }
        for (const char* name : {"nodes", "edges", "quay_cranes", "berths", "yard_blocks", "chargers"}) {
            refuse_part(top[name], source,
                        top[name].is_map() || (top[name].is_list() && top[name].key() == "berths"));
        }
        for (const char* name : {"conflicts", "parking", "holding"}) {
            refuse_part(top[name], source, false);
        }
    }

    static void refuse_part(const Value& part, const std::string& source, bool is_allowed) {
        if (part && !is_allowed) {
            part.error("a layout with '" + source + "' cannot list its own parts",
                       source == "base" ? "Put them under 'add'"
                                        : "Put the number under generate, or further parts under 'add'");
        }
    }

    Names node_ids_{"node"};
    Names crane_ids_{"quay crane"};
    Names berth_ids_{"berth"};
    Names block_ids_{"yard block"};
    Names charger_ids_{"charger"};
    PartList<Node> nodes_{{node_keys(), limits::nodes}, node_ids_};
    Keys<Layout> keys_;
};

/// `checked_top` gives the layout's map, once it has checked it against the allowed keys.
Layout read_layout_map(const std::function<Value(const Words&)>& checked_top, const std::string& file,
                       const NamesOfJobs& names) {
    Layout layout;
    LayoutKeys reader(layout);
    const Value top = checked_top(reader.keys().names());
    reader.read(top, layout, names);
    layout.file = file;
    layout.name = top.title();
    return layout;
}

}  // namespace

Layout read_layout(const Document& document, const NamesOfJobs& names) {
    return read_layout_map([&](const Words& keys) { return document.top(keys); }, document.file(), names);
}

Layout read_layout(const Value& value, const std::string& file, const NamesOfJobs& names) {
    value.check_format();
    return read_layout_map([&](const Words& keys) { return value.with_keys(keys); }, file, names);
}

void set_lines(Layout& layout, int line) {
    const auto set = [line](auto&... lists) {
        (std::ranges::for_each(lists, [line](auto& part) { part.line = line; }), ...);
    };
    set(layout.nodes, layout.edges, layout.quay_cranes, layout.berths, layout.yard_blocks, layout.chargers);
    layout.parking_line = line;
    layout.holding_line = line;
}

std::string layout_lines(const Layout& layout) {
    return LayoutKeys(layout).keys().yaml_map(layout).on_own_lines();
}

std::string layout_yaml(const Layout& layout) {
    return "format: 1" + layout_lines(layout) + "\n";
}

Schema layout_schema() {
    const Layout empty;
    Schema schema = LayoutKeys(empty).keys().schema();
    schema.rules +=
        R"(, "oneOf": [{"required": ["nodes"]}, {"required": ["generate"]}, {"required": ["base"]}])";
    return schema;
}

}  // namespace quaysim
