#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/io/import/curves.hpp"
#include "model/io/import/plant.hpp"
#include "model/io/keys/value_types.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/text.hpp"

// VDMA's Layout Interchange Format. Real files stray from its schema, so only what is needed is demanded.

namespace quaysim {
namespace {

/// Exporters write "" for what they do not know.
bool is_given(const Value& value) {
    return value && !(value.is_scalar() && value.text()->empty()) &&
           !(value.is_list() && value.items().empty());
}

Value lif_field(const Value& map, std::string_view key) {
    const Value value = map[lower_case(key)];
    if (map && !value) {
        map.error(fmt::format("the key '{}' is missing", key), "Export the layout again, or add the key");
    }
    return value;
}

Point lif_point(const Value& map) {
    Point point;
    types::coordinate.read(lif_field(map, "x"), point.x);
    types::coordinate.read(lif_field(map, "y"), point.y);
    return point;
}

Spline lif_spline(const Value& trajectory) {
    Spline spline;
    for (const Value point : trajectory["controlpoints"].items(Spline::most_points)) {
        spline.points.push_back(lif_point(point));
        types::Number{Dimension::ratio, {1e-9, 1e9}}.read(point["weight"], spline.weights.emplace_back(1));
    }
    for (const Value knot : trajectory["knotvector"].items(2 * Spline::most_points)) {
        types::Number{Dimension::ratio, {-1e9, 1e9}}.read(knot, spline.knots.emplace_back(0));
    }
    // The counts imply the degree where it is left out.
    const std::int64_t implied = std::ssize(spline.knots) - std::ssize(spline.points) - 1;
    spline.degree = static_cast<std::size_t>(
        trajectory["degree"].integer(0, Spline::most_points).value_or(std::max<std::int64_t>(implied, 1)));
    return spline;
}

class LifReader {
public:
    LifReader(const ImportOptions& options, Plant& plant) : options_(options), plant_(plant) {}

    void read_file(const Value& top) {
        std::vector<Value> levels;
        Names level_ids("level");
        for (const Value level : top["layouts"].items()) {
            const std::string id = level["layoutid"].text().value_or("");
            level_ids.add(id);
            if (options_.level.empty() || options_.level == id) {
                levels.push_back(level);
            } else {
                for (const Value node : level["nodes"].items()) {
                    elsewhere_.insert(node["nodeid"].text().value_or(""));
                }
            }
        }
        require_known(options_.level, level_ids, "--level");
        // An edge may end on another level, so all nodes come first.
        for (const Value level : levels) {
            for (const Value node : level["nodes"].items(limits::nodes)) {
                read_node(node, level);
            }
        }
        for (const Value level : levels) {
            read_level(level, levels.size() > 1);
        }
        require_known(options_.vehicle_type, vehicle_types_, "--vehicle-type");
        plant_.layout.name = (levels.size() == 1 ? levels.front()["layoutname"]
                                                 : top["metainformation"]["projectidentification"])
                                 .text()
                                 .value_or("");
    }

private:
    static void require_known(const std::string& wanted, const Names& known, const std::string& flag) {
        if (!wanted.empty() && !known.find(wanted)) {
            const Problem problem = known.unknown(wanted);
            throw InputError({{"", 0, flag}, problem.what, problem.remedy});
        }
    }

    void read_level(const Value& level, bool is_one_of_many) {
        if (is_one_of_many) {
            plant_.note("several layouts are joined on one plane", "Pick one with --level",
                        level["layoutid"].text().value_or(""), level.line());
        }
        for (const Value edge : level["edges"].items(limits::edges)) {
            read_edge(edge);
        }
        for (const Value station : level["stations"].items(limits::nodes)) {
            read_station(station);
        }
    }

    /// The properties for the chosen vehicle type. Nothing if the list bars that type.
    std::optional<std::vector<Value>> properties_for_fleet(const Value& list) {
        const std::vector<Value> all = list.items();
        std::vector<Value> chosen;
        for (const Value entry : all) {
            const std::string type = entry["vehicletypeid"].text().value_or("");
            if (vehicle_types_.add(type) && vehicle_types_.find(type) > 0 && options_.vehicle_type.empty()) {
                plant_.note(
                    "the file has further vehicle types, so every edge is kept with its lowest speed limit",
                    "Pick one with --vehicle-type", type, entry.line());
            }
            if (options_.vehicle_type.empty() || options_.vehicle_type == type) {
                chosen.push_back(entry);
            }
        }
        return chosen.empty() && !all.empty() ? std::nullopt : std::optional(chosen);
    }

    void note_unused(const Value& map, const Words& used, const std::string& id) {
        for (const Value entry : map.entries()) {
            if (is_given(entry) && std::find(used.begin(), used.end(), entry.key()) == used.end()) {
                const std::string path = entry.origin().key;
                const bool is_heading = entry.key().starts_with("rotation") || entry.key() == "theta" ||
                                        entry.key().find("orientation") != std::string_view::npos;
                plant_.note("not carried over: " +
                                (is_heading ? "orientation and rotation" : path.substr(path.rfind('.') + 1)) +
                                " of",
                            "", id, entry.line());
            }
        }
    }

    /// LIF has no heights, so its levels and their maps are stacked in the order in which they come.
    Metres height_of(const Value& node, const Value& level) {
        const Value level_id = is_given(level["layoutlevelid"]) ? level["layoutlevelid"] : level["layoutid"];
        const auto word = [](const Value& value) { return value.is_scalar() ? *value.text() : ""; };
        const auto floor = floors_.try_emplace({word(level_id), word(node["mapid"])}, floors_.size()).first;
        return Plant::headroom * static_cast<double>(floor->second);
    }

    void read_node(const Value& map, const Value& level) {
        const auto id = lif_field(map, "nodeId").name();
        const Point position = lif_point(lif_field(map, "nodePosition"));
        const auto properties = properties_for_fleet(map["vehicletypenodeproperties"]);
        if (id && !properties) {
            elsewhere_.insert(*id);
            plant_.note("nodes for other vehicle types are left out", "", *id, map.line());
        } else if (id && plant_.node_ids.define(*id, map["nodeid"])) {
            plant_.layout.nodes.add({*id, position});
            plant_.heights.add(height_of(map, level));
            note_unused(map,
                        {"nodeid", "nodename", "nodedescription", "mapid", "nodeposition",
                         "vehicletypenodeproperties"},
                        *id);
            for (const Value entry : *properties) {
                note_unused(entry, {"vehicletypeid"}, *id);
            }
        }
    }

    /// The id is not valid if the node is unknown or was left out.
    NodeId node_named(const Value& value) const {
        const auto id = value.name();
        if (id && !plant_.node_ids.find(*id) && elsewhere_.contains(*id)) {
            return {};
        }
        const auto index = plant_.node_ids.resolve(id, value);
        return index ? NodeId{*index} : NodeId{};
    }

    void read_edge(const Value& map) {
        Edge edge{.id = is_given(map["edgeid"]) ? map["edgeid"].name().value_or("") : "",
                  .from = node_named(lif_field(map, "startNodeId")),
                  .to = node_named(lif_field(map, "endNodeId")),
                  .line = map.line()};
        const auto properties = properties_for_fleet(map["vehicletypeedgeproperties"]);
        if (!properties || !edge.from.valid() || !edge.to.valid()) {
            plant_.note("edges for other vehicle types or to other levels are left out", "", edge.id,
                        edge.line);
            return;
        }
        edge.length =
            distance(plant_.layout.nodes[edge.from].position, plant_.layout.nodes[edge.to].position);
        note_unused(map,
                    {"edgeid", "edgename", "edgedescription", "startnodeid", "endnodeid",
                     "vehicletypeedgeproperties"},
                    edge.id);
        bool has_course = false;
        for (const Value entry : *properties) {
            read_speed(entry["maxspeed"], edge);
            if (entry["trajectory"].is_map() && !has_course) {
                has_course = true;
                read_course(entry["trajectory"], edge);
            }
            note_unused(entry, {"vehicletypeid", "maxspeed", "trajectory"}, edge.id);
        }
        plant_.add_edge(std::move(edge));
    }

    void read_speed(const Value& value, Edge& edge) {
        const auto speed =
            is_given(value) ? value.number(Dimension::speed, {0, types::speed.range.max}) : std::nullopt;
        if (speed && *speed < types::speed.range.min) {
            plant_.note("a maxSpeed of 0 is taken as no limit", "", edge.id, value.line());
        } else if (speed) {
            edge.speed_limit =
                std::min(MetresPerSecond{*speed}, edge.speed_limit.value_or(MetresPerSecond{*speed}));
        }
    }

    void read_course(const Value& trajectory, Edge& edge) {
        auto course = trace_spline(lif_spline(trajectory));
        if (!course) {
            plant_.note("a trajectory's degree, knots and points do not agree, so the edge is straight",
                        "Check its length", edge.id, trajectory.line());
            return;
        }
        const Point from = plant_.layout.nodes[edge.from].position;
        const Point to = plant_.layout.nodes[edge.to].position;
        const auto miss = [&] { return distance(course->front(), from) + distance(course->back(), to); };
        constexpr Metres near{0.05};
        if (distance(course->front(), to) + distance(course->back(), from) < std::min(near, miss())) {
            std::reverse(course->begin(), course->end());
        }
        if (miss() > near) {
            plant_.note("a trajectory does not join its edge's nodes, and is moved and scaled until it does",
                        "Check its length", edge.id, trajectory.line());
        }
        course = fitted(std::move(*course), from, to);
        edge.via = bends_of(*course);
        edge.length = edge.via.empty() ? edge.length : to_the_millimetre(course_length(*course));
    }

    void read_station(const Value& map) {
        ForeignStation stop{{lif_field(map, "stationId").name().value_or(""), {}, map.line()},
                            map["stationname"].text().value_or("")};
        for (const Value item : map["interactionnodeids"].items()) {
            if (const NodeId node = node_named(item); node.valid()) {
                stop.nodes.push_back(node);
            }
        }
        plant_.stops.push_back(std::move(stop));
    }

    const ImportOptions& options_;
    Plant& plant_;
    Names vehicle_types_{"vehicle type"};
    /// Nodes of the levels and vehicle types that were not chosen.
    std::set<std::string> elsewhere_;
    std::map<std::pair<std::string, std::string>, std::size_t> floors_;
};

}  // namespace

void read_lif(std::string_view bytes, const ImportOptions& options, Plant& plant) {
    const Document document = Document::from_text(bytes, plant.layout.file);
    if (!document.root()["layouts"].is_list()) {
        throw InputError({{plant.layout.file},
                          "this is neither a LIF file, which has a list of 'layouts', nor openTCS XML",
                          "Give one of these. A quaysim layout needs no import"});
    }
    LifReader(options, plant).read_file(document.root());
    document.findings().throw_errors();
}

}  // namespace quaysim
