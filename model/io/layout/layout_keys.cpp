#include "model/io/layout/layout_parts.hpp"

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

Keys<Node> node_keys() {
    return {key("id", &Node::id, types::Name{}, "Unique among nodes and edges.").required(),
            coordinate_key("x", &Point::x), coordinate_key("y", &Point::y),
            key("capacity", &Node::capacity, types::Count{1, limits::capacity}, "Vehicles that fit.")
                .omitted_at_default(),
            other_members(&Node::position, &Node::line)};
}

/// The keys of one layout, with the ids that reading it has met.
class LayoutKeys {
public:
    explicit LayoutKeys(const Layout& layout) : keys_(declare({layout, node_ids_})) {}

    const Keys<Layout>& keys() const { return keys_; }

    /// `top` is a map whose keys have been checked.
    void read(const Value& top, Layout& layout, const NamesOfJobs& names) {
        if (top["generate"]) {
            refuse_listed_parts(top);
            layout = read_generated_layout(top["generate"], names).value_or(Layout{});
            return;
        }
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

    /// The cranes of a generated layout have no ids until it is made.
    void read_berths_of_generated(const Value& top, Layout& layout) {
        if (!top["generate"] || !top["berths"] || layout.quay_cranes.empty()) {
            return;
        }
        if (top["generate"]["berths"]) {
            top["generate"]["berths"].error("the layout also lists its berths", "Leave out one of the two");
        }
        for (const Station& crane : layout.quay_cranes) {
            crane_ids_.add(crane.id);
        }
        layout.berths.clear();
        PartList<Berth>{{berth_keys(layout, crane_ids_), limits::berths}, berth_ids_}.read(top["berths"],
                                                                                           layout.berths);
    }

private:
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

    void refuse_listed_parts(const Value& top) const {
        for (const std::string_view name : keys_.names()) {
            if (top[name] && name != "format" && name != "name" && name != "generate" && name != "berths") {
                top[name].error("a layout with 'generate' cannot list its own parts",
                                "Put the number under generate, or write the layout out with 'quaysim layout "
                                "generate' and edit that");
            }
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
    reader.read_berths_of_generated(top, layout);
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

std::string layout_lines(const Layout& layout) {
    return LayoutKeys(layout).keys().yaml_map(layout).on_own_lines();
}

std::string layout_yaml(const Layout& layout) {
    return "format: 1" + layout_lines(layout) + "\n";
}

Schema layout_schema() {
    const Layout empty;
    return schemas::with_either(LayoutKeys(empty).keys().schema(), "nodes", "generate");
}

}  // namespace quaysim
