#include "model/io/import/import.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/import/bridges.hpp"
#include "model/io/import/plant.hpp"
#include "model/io/import/roles.hpp"
#include "model/io/keys/value_types.hpp"
#include "model/io/keys/yaml_text.hpp"
#include "model/io/layout/layout_file.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// From <?xml encoding="..."?>. Bytes in which that can be read are not UTF-16, whatever it says.
std::string xml_encoding(std::string_view bytes) {
    const std::string head = lower_case(bytes.substr(0, std::min<std::size_t>(bytes.find("?>"), 200)));
    const std::size_t start = head.find_first_of("\"'", head.find("encoding"));
    if (!head.starts_with("<?xml") || start == std::string::npos) {
        return {};
    }
    const std::string encoding = head.substr(start + 1, head.find(head[start], start + 1) - start - 1);
    return encoding.starts_with("utf") ? "" : encoding;
}

void read_plant(std::string_view bytes, const ImportOptions& options, Plant& plant) {
    const std::string& file = plant.layout.file;
    const std::string declared = xml_encoding(bytes) + declared_encoding(bytes);
    const Decoding decoding = std::move(decodings(bytes, file, declared).front());
    if (!decoding.guessed.empty()) {
        plant.note("the file is not in UTF-8, and its encoding was guessed",
                   "Check the names, or save it as UTF-8", decoding.guessed,
                   first_foreign_line(decoding.text));
    }
    if (!trimmed(decoding.text).starts_with('<')) {
        read_lif(bytes, options, plant);
    } else if (options.level.empty()) {
        read_opentcs(decoding.text, options, plant);
    } else {
        throw InputError({{file}, "an openTCS model has no levels", "Leave out --level"});
    }
}

void require_readable(const Layout& layout) {
    if (layout.nodes.empty()) {
        throw InputError(
            {{layout.file}, "the file has no nodes", "Check that the export holds the guide path"});
    }
    if (layout.nodes.size() > limits::nodes || layout.edges.size() > limits::edges) {
        throw InputError({{layout.file},
                          fmt::format("the layout is over the limit of {} nodes or {} edges", limits::nodes,
                                      limits::edges),
                          "Import a part of it"});
    }
    const auto is_near = [](Point point) { return distance(point, {}).value <= limits::metres; };
    const auto is_usable = [&](const Edge& edge) {
        return edge.length.value <= limits::metres &&
               std::all_of(edge.via.begin(), edge.via.end(), is_near) &&
               edge.speed_limit.value_or(MetresPerSecond{}).value <= types::speed.range.max;
    };
    if (!std::all_of(layout.edges.begin(), layout.edges.end(), is_usable) ||
        !std::all_of(layout.nodes.begin(), layout.nodes.end(),
                     [&](const Node& node) { return is_near(node.position); })) {
        throw InputError(
            {{layout.file}, "a position, length or speed is far too large", "Check the file's units"});
    }
}

/// Other formats let an edge share its id with a node, or have none.
void make_edge_ids_unique(Plant& plant) {
    Layout& layout = plant.layout;
    for (const EdgeId id : layout.edges.ids()) {
        Edge& edge = layout.edges[id];
        if (fault_as_name(edge.id)) {
            edge.id = layout.nodes[edge.from].id + "->" + layout.nodes[edge.to].id;
        }
        const std::string wanted = edge.id;
        for (std::size_t number = id.index() + 1; fault_as_name(edge.id) || !plant.node_ids.add(edge.id);
             ++number) {
            edge.id = fmt::format("{}#{}", wanted.size() < limits::id_bytes / 2 ? wanted : "edge", number);
        }
        if (edge.id != wanted) {
            plant.note("edges whose ids are taken get a number", "", edge.id, edge.line);
        }
    }
}

bool retraces(const Edge& forth, const Edge& back) {
    const auto is_close = [](Point a, Point b) { return distance(a, b) < Metres{0.5}; };
    return std::equal(forth.via.begin(), forth.via.end(), back.via.rbegin(), back.via.rend(), is_close);
}

/// Two edges that run over the same ground in opposite directions are one lane.
void pair_opposite_edges(Plant& plant) {
    constexpr std::size_t most_parallel = 16;
    std::map<std::pair<NodeId, NodeId>, std::vector<EdgeId>> unpaired;
    auto& edges = plant.layout.edges;
    for (const EdgeId id : edges.ids()) {
        Edge& edge = edges[id];
        if (edge.opposite.valid()) {
            continue;
        }
        std::vector<EdgeId>& others = unpaired[{edge.to, edge.from}];
        const auto other = std::find_if(others.begin(), others.end(),
                                        [&](EdgeId each) { return retraces(edges[each], edge); });
        if (other != others.end()) {
            edge.opposite = *other;
            edges[*other].opposite = id;
            others.erase(other);
            plant.note("opposite edges along one course share one lane",
                       "For two lanes, give --separate-lanes", edge.id, edge.line);
        } else if (auto& same_way = unpaired[{edge.from, edge.to}]; same_way.size() < most_parallel) {
            same_way.push_back(id);
        }
    }
}

void note_parallel_edges(Plant& plant) {
    std::map<std::pair<NodeId, NodeId>, int> counts;
    for (const Edge& edge : plant.layout.edges) {
        if (++counts[{edge.from, edge.to}] > 1) {
            plant.note("parallel edges are kept as separate lanes", "Remove any that only repeat a lane",
                       edge.id, edge.line);
        }
    }
}

}  // namespace

ImportedLayout import_layout(std::string_view bytes, const std::string& file, const ImportOptions& options) {
    return within_memory(file, [&] {
        Plant plant;
        plant.layout.file = file;
        read_plant(bytes, options, plant);
        require_readable(plant.layout);
        make_edge_ids_unique(plant);
        if (!options.separate_lanes) {
            pair_opposite_edges(plant);
        }
        note_parallel_edges(plant);
        mark_bridges(plant);
        std::vector<ForeignStation> unassigned = assign_roles(options, plant);
        std::vector<Problem> warnings = plant.warnings();
        if (fault_as_name(plant.layout.name)) {
            plant.layout.name = "imported";
        }
        return ImportedLayout{std::move(plant.layout), std::move(unassigned), std::move(warnings)};
    });
}

std::string imported_yaml(const ImportedLayout& imported) {
    std::string text = layout_yaml(imported.layout);
    if (!imported.unassigned.empty()) {
        text +=
            "# Stations left to assign. Move each under quay_cranes, yard_blocks or chargers, or leave it "
            "out.\n";
    }
    for (const Station& station : imported.unassigned) {
        std::vector<std::string> nodes;
        for (const NodeId node : station.nodes) {
            nodes.push_back(yaml(imported.layout.nodes[node].id));
        }
        text += "#  - " + YamlMap().add("id", yaml(station.id)).add("nodes", yaml_list(nodes)).on_one_line() +
                "\n";
    }
    return text;
}

}  // namespace quaysim
