#include <set>

#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

void check_stock(const Value& map, YardBlock& block) {
    if (block.capacity && block.stock > *block.capacity) {
        map["stock"].error("the stock is more than the block's capacity", "Lower it, or raise the capacity");
    }
}

/// A key that one kind of charger needs, and the other kind ignores with a warning.
template <class Member>
KeyDeclaration<Charger, 1> key_of_kind(Charger::Kind kind, std::string_view name, Member Charger::*member,
                                       const types::Number& type, const std::string& help) {
    const auto is_used = [kind](const Charger& charger) { return charger.kind == kind; };
    const auto read = [=](const Value& map, Charger& charger) {
        if (is_used(charger)) {
            type.read(map[name], charger.*member);
        } else if (const Value unused = map[name]) {
            unused.number(type.dimension, {0, 1e9});
            unused.warn(charger.kind == Charger::Kind::swap ? "a swap station does not use this"
                                                            : "a charging station does not use this",
                        "Remove it, or change the kind");
        }
    };
    return key(name, member, type, help).read_by(read).required_if(is_used).written_if(is_used);
}

}  // namespace

bool NodeList::read(const Value& list, std::vector<NodeId>& target) const {
    std::set<std::size_t> seen;
    for (const Value item : list.items(limits::nodes)) {
        const auto id = item.name();
        if (const auto index = nodes.names.resolve(id, item); index && seen.insert(*index).second) {
            target.emplace_back(*index);
        } else if (index) {
            item.error("node " + in_quotes(*id) + " is listed twice",
                       "List it once. For more room, raise the node's capacity");
        }
    }
    return bool(list);
}

std::string NodeList::write(const std::vector<NodeId>& list) const {
    return list.empty() ? "" : yaml_ids(list, nodes.layout.nodes);
}

Keys<Station> station_keys(const LayoutNodes& nodes) {
    const auto read_points = [nodes](const Value& map, Station& station) {
        const std::size_t errors_before = map.error_count();
        if (NodeList{nodes}.read(map["nodes"], station.nodes) && station.nodes.empty() &&
            map.error_count() == errors_before) {
            map["nodes"].error("the station has no transfer point", "List at least one node");
        }
    };
    return {key("id", &Station::id, types::Name{}, "Unique among its kind.").required(),
            key("nodes", &Station::nodes, NodeList{nodes}, "Its transfer points.")
                .read_by(read_points)
                .required(),
            other_members(&Station::line)};
}

Keys<YardBlock> yard_block_keys(const Keys<Station>& station) {
    constexpr types::Count containers{0, limits::capacity};
    return {
        station.inherited_by<YardBlock>(),
        key("gantry_cranes", &YardBlock::gantry_cranes, types::Count{1, limits::gantry_cranes},
            "The cranes that work the block."),
        key("bays", &YardBlock::bays, types::Count{1, limits::bays}, "Bay 1 is next to the transfer points.")
            .omitted_at_default(),
        key("bay_length", &YardBlock::bay_length, types::Number{Dimension::length, {0.001, 1000}},
            "From one bay to the next.")
            .omitted_at_default(),
        key("capacity", &YardBlock::capacity, containers, "Containers that it holds.").default_is("no limit"),
        key("stock", &YardBlock::stock, containers, "Containers at the start, besides those that jobs load.")
            .then(check_stock)
            .omitted_at_default(),
        key("racks", &YardBlock::racks, types::Count{0, limits::racks}, "Stands for lift-AGVs.")
            .omitted_at_default()};
}

Keys<Charger> charger_keys(const Keys<Station>& station) {
    using Kind = Charger::Kind;
    const types::Choice kinds{{"charge", "swap"}};
    return {
        station.inherited_by<Charger>(),
        key("kind", &Charger::kind, kinds, "Whether it charges batteries or swaps them.")
            .read_by([kinds](const Value& map, Charger& charger) {
                charger.kind = map["swap_time"] && !map["power"] ? Kind::swap : Kind::charge;
                kinds.read(map["kind"], charger.kind);
            })
            .default_is("charge, or swap if only swap_time is given"),
        key_of_kind(Kind::charge, "power", &Charger::power, types::charging_power, "Of each charging place."),
        key_of_kind(Kind::swap, "swap_time", &Charger::swap_time, types::time, "Of one battery swap.")};
}

Keys<Berth> berth_keys(const Layout& layout, const Names& cranes) {
    const auto read_cranes = [&cranes](const Value& map, Berth& berth) {
        const std::size_t errors_before = map.error_count();
        std::set<std::size_t> seen;
        for (const Value item : map["quay_cranes"].items(limits::stations)) {
            if (const auto index = cranes.resolve(item.name(), item); index && seen.insert(*index).second) {
                berth.quay_cranes.emplace_back(*index);
            }
        }
        if (map["quay_cranes"] && seen.empty() && map.error_count() == errors_before) {
            map["quay_cranes"].error("the berth has no quay crane", "List at least one");
        }
    };
    return {key("id", &Berth::id, types::Name{}, "Unique among the berths.").required(),
            custom_key<Berth>("quay_cranes", schemas::defined("ids"),
                              "A crane may also belong to the next berth.")
                .read_by(read_cranes)
                .written_by(
                    [&layout](const Berth& berth) { return yaml_ids(berth.quay_cranes, layout.quay_cranes); })
                .required(),
            key("length", &Berth::length, types::length, "Of the longest vessel that fits.")
                .default_is("no limit"),
            other_members(&Berth::quay_cranes, &Berth::line)};
}

}  // namespace quaysim
