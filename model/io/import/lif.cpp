#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/io/import/lif_fields.hpp"
#include "model/io/import/lif_leftovers.hpp"
#include "model/io/import/plant.hpp"
#include "model/io/keys/value_types.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/file_kinds.hpp"
#include "model/io/text/text.hpp"

// VDMA's Layout Interchange Format: 1.0, and the drafts of 2.0, which renamed vehicles to mobile robots.
// Real files stray from its schema, so only what is needed is demanded.

namespace quaysim {
namespace {

class LifReader {
public:
    LifReader(const ImportOptions& options, Plant& plant) : options_(options), plant_(plant) {}

    void read_file(const Value& top) {
        const std::vector<Level> levels = chosen_levels(top);
        // An edge may end on another level, so all nodes come first.
        for (const Level& level : levels) {
            for (const Value node : level.map["nodes"].items(limits::nodes)) {
                read_node(node, level);
            }
        }
        for (const Level& level : levels) {
            read_level(level, levels);
        }
        require_known(options_.vehicle_type, vehicle_types_, "--vehicle-type");
        const Value about = top["metainformation"];
        const std::string own_name = levels.size() == 1 ? lif_word(levels.front().map["layoutname"]) : "";
        plant_.layout.name =
            own_name.empty() ? lif_word(renamed_field(about, "projectidentification", "lifid")) : own_name;
        const std::string version = lif_word(about["lifversion"]);
        if (parse_number(version.substr(0, version.find('.'))).value_or(0) > 2) {
            plant_.note("the file is read as LIF 2.0, though it is newer", "Check the result", version,
                        about["lifversion"].line());
        }
        leftovers_.add(top, {"metainformation", "layouts", "origins", "$schema", "encoding"}, "the file");
        leftovers_.note_in(plant_);
        note_vehicle_types();
    }

private:
    /// One of the file's layouts. In 2.0 each belongs to an origin of coordinates.
    struct Level {
        Value map;
        std::string id;
        std::string origin;
    };

    std::vector<Level> chosen_levels(const Value& top) {
        std::vector<Level> levels;
        Names level_ids("level");
        const auto take = [&](const Value& list, const std::string& origin) {
            for (const Value map : list.items()) {
                const Level level{map, lif_word(map["layoutid"]), origin};
                level_ids.add(level.id);
                if (options_.level.empty() || options_.level == level.id || options_.level == origin) {
                    levels.push_back(level);
                    continue;
                }
                for (const Value node : map["nodes"].items()) {
                    elsewhere_.insert(lif_word(node["nodeid"]));
                }
            }
        };
        take(top["layouts"], "");
        for (const Value origin : top["origins"].items()) {
            const std::string id = lif_word(origin["originid"]);
            level_ids.add(id);
            take(origin["layouts"], id);
            leftovers_.add(origin, {"originid", "layouts"}, id);
        }
        require_known(options_.level, level_ids, "--level");
        return levels;
    }

    void note_vehicle_types() {
        if (options_.vehicle_type.empty() && first_lines_.size() > 1) {
            for (const auto& [type, line] : first_lines_) {
                plant_.note(
                    "the file has several vehicle types, so every edge is kept with its lowest speed limit",
                    "Pick one with --vehicle-type", type, line);
            }
        }
    }

    static void require_known(const std::string& wanted, const Names& known, const std::string& flag) {
        if (!wanted.empty() && !known.find(wanted)) {
            const Problem problem = known.unknown(wanted);
            throw InputError({{"", 0, flag}, problem.what, problem.remedy});
        }
    }

    void read_level(const Level& level, const std::vector<Level>& all) {
        if (all.size() > 1) {
            plant_.note("several layouts are joined on one plane", "Pick one with --level", level.id,
                        level.map.line());
            leftovers_.add(level.map,
                           {"layoutid", "layoutversion", "layoutlevelid", "nodes", "edges", "stations"},
                           level.id);
        } else {
            leftovers_.add(
                level.map,
                {"layoutid", "layoutname", "layoutversion", "layoutlevelid", "nodes", "edges", "stations"},
                level.id);
        }
        if (level.origin != all.front().origin) {
            plant_.note("further origins are laid over the first, though their coordinates are unrelated",
                        "Pick one with --level", level.origin, level.map.line());
        }
        for (const Value edge : level.map["edges"].items(limits::edges)) {
            read_edge(edge);
        }
        for (const Value station : level.map["stations"].items(limits::nodes)) {
            read_station(station);
        }
    }

    /// The properties for the chosen vehicle type. Nothing if the list bars that type.
    std::optional<std::vector<Value>> properties_for_fleet(const Value& list) {
        const std::vector<Value> all = is_given(list) ? list.items() : std::vector<Value>{};
        std::vector<Value> chosen;
        for (const Value entry : all) {
            const std::vector<std::string> types = vehicle_types_of(entry);
            for (const std::string& type : types) {
                if (vehicle_types_.add(type)) {
                    first_lines_.emplace_back(type, entry.line());
                }
            }
            const bool applies = options_.vehicle_type.empty() ||
                                 std::find(types.begin(), types.end(), options_.vehicle_type) != types.end();
            if (applies && !bars_every_load(entry)) {
                chosen.push_back(entry);
            }
        }
        return chosen.empty() && !all.empty() ? std::nullopt : std::optional(chosen);
    }

    /// LIF has no heights, so its levels and their maps are stacked in the order in which they come.
    Metres height_of(const Value& node, const Level& level) {
        const std::string map = lif_word(node["mapid"]);
        if (const std::string& first =
                map.empty() ? map : first_maps_.try_emplace(level.id, map).first->second;
            map != first) {
            plant_.note("further maps of a layout are joined with its first on one plane", "", map,
                        node.line());
        }
        const Value level_id = level.map["layoutlevelid"];
        const std::array<std::string, 3> name{level.origin,
                                              is_given(level_id) ? lif_word(level_id) : level.id, map};
        return Plant::headroom * static_cast<double>(floors_.try_emplace(name, floors_.size()).first->second);
    }

    void read_node(const Value& map, const Level& level) {
        const auto id = lif_field(map, "nodeId").name();
        const Point position = lif_point(lif_field(map, "nodePosition"));
        const auto properties = properties_for_fleet(
            renamed_field(map, "vehicletypenodeproperties", "mobilerobottypenodeproperties"));
        if (id && !properties) {
            elsewhere_.insert(*id);
            plant_.note("nodes that are for other vehicle types, or bar every load, are left out", "", *id,
                        map.line());
        } else if (id && plant_.node_ids.define(*id, map["nodeid"])) {
            plant_.layout.nodes.add({*id, position});
            plant_.heights.add(height_of(map, level));
            leftovers_.add(map,
                           {"nodeid", "mapid", "nodeposition", "vehicletypenodeproperties",
                            "mobilerobottypenodeproperties"},
                           *id);
            leftovers_.add(map["nodeposition"], {"x", "y"}, *id);
            for (const Value entry : *properties) {
                leftovers_.add(entry, with_type_keys(entry, {}), *id);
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
        const auto properties = properties_for_fleet(
            renamed_field(map, "vehicletypeedgeproperties", "mobilerobottypeedgeproperties"));
        if (!properties || !edge.from.valid() || !edge.to.valid()) {
            plant_.note(
                "edges that are for other vehicle types, bar every load or lead to a node that is left out, "
                "are left out",
                "", edge.id, edge.line);
            return;
        }
        edge.length =
            distance(plant_.layout.nodes[edge.from].position, plant_.layout.nodes[edge.to].position);
        leftovers_.add(map,
                       {"edgeid", "startnodeid", "endnodeid", "vehicletypeedgeproperties",
                        "mobilerobottypeedgeproperties"},
                       edge.id);
        const Edge straight = edge;
        bool has_course = false;
        for (const Value entry : *properties) {
            read_speed(renamed_field(entry, "maxspeed", "maximumspeed"), edge);
            Edge own = straight;
            const bool gives_course = read_own_course(entry, own);
            if (gives_course && !has_course) {
                edge.length = own.length;
                edge.via = std::move(own.via);
            } else if (gives_course && !is_same_course(own, edge)) {
                plant_.note("vehicle types take different courses along an edge, and the first is kept",
                            "Pick one with --vehicle-type", edge.id, entry.line());
            }
            has_course = has_course || gives_course;
            leftovers_.add(entry,
                           with_type_keys(entry, {"maxspeed", "maximumspeed", "trajectory",
                                                  "physicallineguidedproperty"}),
                           edge.id);
        }
        plant_.add_edge(std::move(edge));
    }

    static bool is_same_course(const Edge& a, const Edge& b) {
        const auto is_close = [](Point p, Point q) { return distance(p, q) < Metres{0.01}; };
        return a.length == b.length &&
               std::equal(a.via.begin(), a.via.end(), b.via.begin(), b.via.end(), is_close);
    }

    /// False if the properties say nothing of the course.
    bool read_own_course(const Value& properties, Edge& edge) {
        const Value line = properties["physicallineguidedproperty"];
        if (properties["trajectory"].is_map()) {
            read_course(properties["trajectory"], edge);
            leftovers_.add(properties["trajectory"], {"degree", "knotvector", "controlpoints"}, edge.id);
            leftovers_.add(line, {}, edge.id);
            return true;
        }
        leftovers_.add(line, {"length"}, edge.id);
        return is_given(line["length"]) && types::length.read(line["length"], edge.length);
    }

    void read_speed(const Value& value, Edge& edge) {
        const auto speed = is_given(value) ? value.number(Dimension::speed, {0, any_size}) : std::nullopt;
        if (speed && *speed < types::speed.range.min) {
            plant_.note("a maxSpeed of 0 is taken as no limit", "", edge.id, value.line());
        } else if (speed && *speed <= types::speed.range.max) {
            edge.speed_limit =
                std::min(MetresPerSecond{*speed}, edge.speed_limit.value_or(MetresPerSecond{*speed}));
        }
    }

    void read_course(const Value& trajectory, Edge& edge) {
        const Spline spline = lif_spline(trajectory);
        auto course = trace_spline(spline);
        if (!course) {
            plant_.note(
                spline.degree > Spline::highest_degree
                    ? fmt::format("a trajectory's degree is over the limit of {}, so the edge is straight",
                                  Spline::highest_degree)
                    : "a trajectory's degree, knots and points do not agree, so the edge is straight",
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
                            lif_word(map["stationname"]),
                            lif_word(map["stationtype"])};
        if (!station_ids_.insert(stop.id).second) {
            plant_.note("stations that share an id become one if they get the same role",
                        "Give each its own id", stop.id, stop.line);
        }
        leftovers_.add(map, {"stationid", "stationname", "stationtype", "interactionnodeids"}, stop.id);
        for (const Value item : map["interactionnodeids"].items()) {
            if (const NodeId node = node_named(item); node.valid()) {
                stop.nodes.push_back(node);
            } else {
                plant_.note("stations lose their nodes that are left out", "", stop.id, item.line());
            }
        }
        plant_.stops.push_back(std::move(stop));
    }

    const ImportOptions& options_;
    Plant& plant_;
    Names vehicle_types_{"vehicle type"};
    /// Each vehicle type, and where it is first named.
    std::vector<std::pair<std::string, int>> first_lines_;
    /// Nodes of the levels and vehicle types that were not chosen.
    std::set<std::string> elsewhere_;
    std::set<std::string> station_ids_;
    /// By origin, level and map.
    std::map<std::array<std::string, 3>, std::size_t> floors_;
    /// The map of each layout's first node.
    std::map<std::string, std::string> first_maps_;
    LifLeftovers leftovers_;
};

}  // namespace

void read_lif(std::string_view bytes, const ImportOptions& options, Plant& plant) {
    const Document document = Document::from_text(bytes, plant.layout.file);
    if (!document.root()["layouts"].is_list() && !document.root()["origins"].is_list()) {
        refuse_text_kinds(bytes, plant.layout.file);
        throw InputError(
            {{plant.layout.file},
             "this is neither a LIF file, which has a list of 'layouts' or 'origins', nor openTCS XML",
             "Give one of these. A quaysim layout needs no import"});
    }
    LifReader(options, plant).read_file(document.root());
    document.findings().throw_errors();
}

}  // namespace quaysim
