#include "model/io/import/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "model/io/text/encoding.hpp"
#include "model/io/text/text.hpp"
#include "tests/model/io/support.hpp"

namespace quaysim::test {
namespace {

ImportedLayout imported(const std::string& name, const ImportOptions& options = {}) {
    return import_layout(read_bytes(data_file(name)), name, options);
}

/// As a later command would see it.
Layout read_back(const ImportedLayout& import) {
    return parse_layout(imported_yaml(import)).layout;
}

const Edge& edge_named(const Layout& layout, std::string_view id) {
    const auto edge = std::find_if(layout.edges.begin(), layout.edges.end(),
                                   [id](const Edge& each) { return each.id == id; });
    REQUIRE(edge != layout.edges.end());
    return *edge;
}

TEST_CASE("LIF keeps curves, speeds, two-way and parallel edges") {
    const ImportedLayout import = imported("plant.lif.json");
    const Layout layout = read_back(import);
    CHECK(layout.nodes.size() == 5);
    CHECK(layout.edges.size() == 7);
    CHECK(edge_named(layout, "a#1").speed_limit.value().value == 3);
    const Edge& arc = edge_named(layout, "quarter circle");
    CHECK(std::abs(arc.length.value - 20 * std::numbers::pi / 2) < 0.001);
    CHECK(arc.via.size() >= 3);
    for (const Point bend : arc.via) {
        CHECK(std::abs(distance(bend, {{100}, {20}}).value - 20) < 0.001);
    }
    CHECK(layout.edges[edge_named(layout, "in").opposite].id == "out");
    CHECK_FALSE(edge_named(layout, "home for tugs").opposite.valid());
    CHECK(import.unassigned.size() == 3);
    check_mentions(imported_yaml(import), "#  - {id: s3, nodes: [\"7\"]}");
    for (const char* part : {"not carried over: actions of '7'", "not carried over: maxHeight",
                             "--vehicle-type", "--level", "parallel edges"}) {
        check_mentions(lines_of(import.warnings), part);
    }
}

TEST_CASE("LIF can be cut down to one level and one vehicle type") {
    const Layout layout = read_back(
        imported("plant.lif.json", {.vehicle_type = "agv", .level = "ground", .separate_lanes = true}));
    CHECK(layout.name == "Ground");
    CHECK(layout.nodes.size() == 4);
    CHECK(layout.edges.size() == 5);
    CHECK(layout.edges.front().speed_limit.value().value == 5);
    CHECK_FALSE(edge_named(layout, "in").opposite.valid());
    check_mentions(refusal([] { imported("plant.lif.json", {.level = "grund"}); }), "Did you mean 'ground'?");
}

TEST_CASE("openTCS keeps lengths, speeds, reverse travel and curves, in old and new versions") {
    const ImportOptions roles{.quay_cranes = {"sts*"}, .yard_blocks = {"Stack"}};
    const ImportedLayout import = imported("plant_7.xml", roles);
    const Layout layout = read_back(import);
    CHECK(layout.edges.size() == 5);
    CHECK(edge_named(layout, "quay").length.value == 105.5);
    CHECK(edge_named(layout, "quay").speed_limit.value().value == 4);
    CHECK(layout.nodes[edge_named(layout, "home").from].id == "P3");
    CHECK(layout.edges[edge_named(layout, "spur").opposite].speed_limit.value().value == 0.5);
    // Both control points are 40 m east of the ends, so the middle of the curve is 3/4 of that.
    const std::vector<Point>& bends = edge_named(layout, "turn").via;
    CHECK(std::any_of(bends.begin(), bends.end(),
                      [](Point bend) { return bend.x.value == 130 && bend.y.value == 25; }));
    CHECK(edge_named(layout, "turn").tags == std::vector<std::string>{"Corner"});
    CHECK(layout.quay_cranes.at(0).id + ", " + layout.yard_blocks.at(0).id + ", " +
              import.unassigned.at(0).id ==
          "STS 1, Block A, Plug");
    CHECK(layout.parking == std::vector{NodeId{0}});
    check_mentions(lines_of(import.warnings),
                   "plant_7.xml:18: paths that are locked or allow no speed are left out: 'shut'");
    CHECK(imported_yaml(imported("plant_0.0.2.xml", roles)) == imported_yaml(import));
    CHECK(imported_yaml(import_layout(encoded(read_bytes(data_file("plant_7.xml")), "UTF-16"), "wide.xml",
                                      roles)) == imported_yaml(import));
}

/// plant_7.xml with another block in place of its own.
ImportedLayout with_block(const std::string& type, const std::vector<std::string>& members) {
    std::string block = "type=\"" + type + "\">";
    for (const std::string& member : members) {
        block += "<member name=\"" + member + "\"/>";
    }
    return import_layout(replaced(read_bytes(data_file("plant_7.xml")),
                                  R"(type="SINGLE_VEHICLE_ONLY"><member name="turn"/>)", block),
                         "plant.xml");
}

std::string conflicts_of(const ImportedLayout& import) {
    const Layout layout = read_back(import);
    std::string text;
    for (const std::vector<EdgeId>& conflict : layout.conflicts) {
        for (const EdgeId edge : conflict) {
            text += layout.edges[edge].id + " ";
        }
        text += "|";
    }
    return text;
}

TEST_CASE("an openTCS block for one vehicle is a conflict of its paths and of those to its points") {
    const std::string single = "SINGLE_VEHICLE_ONLY";
    const ImportedLayout paths = with_block(single, {"home", "spur", "shut", "home"});
    CHECK(conflicts_of(paths) == "home spur spur:back |");
    CHECK(lines_of(paths.warnings).find("block") == std::string::npos);
    CHECK(conflicts_of(with_block(single, {"P2", "P3"})) == "quay turn |");
    CHECK(conflicts_of(with_block(single, {"shut"})).empty());
    for (const auto& [type, member, conflicts, warning] : std::vector<std::array<std::string, 4>>{
             {single, "STS 1", "quay |", ":23: a location in a block counts as its points"},
             {single, "P1", "home spur:back |", "a parked vehicle does not keep others out"},
             {single, "P9", "", "no path, point or location are left out: 'P9'"},
             {"SAME_DIRECTION_ONLY", "spur", "", "same-direction blocks are only tags"},
             {"TWO_VEHICLES", "spur", "", "unknown type"}}) {
        const ImportedLayout import = with_block(type, {member});
        CHECK(conflicts_of(import) == conflicts);
        check_mentions(lines_of(import.warnings), warning);
    }
}

std::string bridges_in(const std::string& text) {
    const Layout layout = read_back(import_layout(text, "plant"));
    std::string ids;
    for (const Edge& edge : layout.edges) {
        ids += edge.bridge ? edge.id : "";
    }
    return ids;
}

TEST_CASE("only an edge that crosses one on a lower level is a bridge") {
    const std::string lif = R"({"layouts": [
      {"layoutId": "A", "layoutLevelId": "0",
       "nodes": [{"nodeId": "w", "nodePosition": {"x": -50, "y": 0}}, {"nodeId": "e", "nodePosition": {"x": 50, "y": 0}}],
       "edges": [{"edgeId": "under", "startNodeId": "w", "endNodeId": "e"}]},
      {"layoutId": "B", "layoutLevelId": "1",
       "nodes": [{"nodeId": "s", "nodePosition": {"x": 0, "y": -50}}, {"nodeId": "n", "nodePosition": {"x": 0, "y": 50}},
                 {"nodeId": "far", "nodePosition": {"x": 0, "y": 90}}],
       "edges": [{"edgeId": "over", "startNodeId": "s", "endNodeId": "n"},
                 {"edgeId": "on", "startNodeId": "n", "endNodeId": "far"}]}]})";
    CHECK(bridges_in(lif) == "over");
    CHECK(bridges_in(replaced(lif, R"("layoutLevelId": "1")", R"("layoutLevelId": "0")")).empty());

    const std::string model = R"(<model name="m">
      <point name="w" positionX="-50000" positionY="0" positionZ="HEIGHT"/>
      <point name="e" positionX="50000" positionY="0" positionZ="HEIGHT"/>
      <point name="s" positionX="0" positionY="-50000"/><point name="n" positionX="0" positionY="50000"/>
      <path name="over" sourcePoint="w" destinationPoint="e"/>
      <path name="under" sourcePoint="s" destinationPoint="n"/></model>)";
    CHECK(bridges_in(replaced(model, "HEIGHT", "2000")) == "over");
    CHECK(bridges_in(replaced(model, "HEIGHT", "1999")).empty());
}

TEST_CASE("patterns join stations, name nodes, and must match") {
    const Layout layout = imported("plant_7.xml", {.quay_cranes = {"QC=STS 1", "QC=Block ?"},
                                                   .chargers = {"Recharge"},
                                                   .holding = {"P1"},
                                                   .charger_power = Kilowatts{90}})
                              .layout;
    CHECK(layout.quay_cranes.at(0).nodes == std::vector{NodeId{1}, NodeId{2}});
    CHECK(layout.chargers.at(0).power.value == 90);
    CHECK(layout.holding == std::vector{NodeId{0}});
    check_mentions(refusal([] { imported("plant_7.xml", {.quay_cranes = {"QC*"}}); }),
                   "The stations are STS 1, Block A and Plug");
    check_mentions(refusal([] { imported("plant_7.xml", {.quay_cranes = {"*"}, .yard_blocks = {"B*"}}); }),
                   "also matches --quay-cranes");
}

/// Such as "A>B 5 50; ", with each edge's speed limit and length.
std::string lanes_of(const ImportedLayout& import) {
    std::string text;
    for (const Edge& edge : import.layout.edges) {
        text +=
            fmt::format("{}>{} {} {}; ", import.layout.nodes[edge.from].id, import.layout.nodes[edge.to].id,
                        edge.speed_limit.value_or(MetresPerSecond{}).value, edge.length.value);
    }
    return text;
}

TEST_CASE("an infinite routing cost of openTCS is a ban") {
    const auto with = [](const std::string& key, const std::string& cost, const std::string& more = "",
                         const std::string& group = "") {
        return import_layout(
            R"(<model name="p"><point name="A" positionX="0" positionY="0"/><point name="B" positionX="50000" positionY="0"/>
               <path name="AB" sourcePoint="A" destinationPoint="B" maxVelocity="5000" maxReverseVelocity="2000">
               <property name="tcs:routingCost)" +
                key + "\" value=\"" + cost + "\"/></path>" + more + "</model>",
            "p.xml", {.vehicle_type = group});
    };
    const std::string both = "A>B 5 50; B>A 2 50; ";
    CHECK(lanes_of(with("Reverse", "Infinity")) == "A>B 5 50; ");
    CHECK(lanes_of(with("Forward", "Infinity")) == "B>A 2 50; ");
    check_mentions(lines_of(with("Forward", "Infinity").warnings),
                   "infinite routing cost are left out: 'AB'");
    CHECK(lanes_of(with("Forward", "900")) == both);
    check_mentions(lines_of(with("Forward", "900").warnings), "finite routing costs are not carried over");
    CHECK(lanes_of(with("ReverseTug", "Infinity")) == both);
    check_mentions(lines_of(with("ReverseTug", "Infinity").warnings), "only for the routing group 'Tug'");
    CHECK(lanes_of(with("ReverseTug", "Infinity", "", "Tug")) == "A>B 5 50; ");
    const std::string tug = R"(<vehicle name="v"><property name="tcs:routingGroup" value="Tug"/></vehicle>)";
    CHECK(lanes_of(with("ReverseTug", "Infinity", tug)) == "A>B 5 50; ");
    CHECK(lanes_of(with("ReverseTug", "Infinity", tug + "<vehicle name='w'/>")) == both);
    check_mentions(refusal([&] { with("Reverse", "1", tug, "Bus"); }), "no routing group 'Bus'");
}

TEST_CASE("the draft of LIF 2.0 is read") {
    const ImportedLayout all = imported("plant_2.lif.json");
    CHECK(lanes_of(all) == "a>b 2 30; b>a 0 42; ");
    check_mentions(lines_of(all.warnings), "'m.agv' and 'm.tug'. Pick one with --vehicle-type");
    check_mentions(lines_of(all.warnings), "further origins are laid over the first");
    const ImportedLayout one =
        imported("plant_2.lif.json", {.quay_cranes = {"sts"}, .vehicle_type = "m.agv", .level = "quay"});
    CHECK(lanes_of(one) == "a>b 4 30; ");
    CHECK(one.layout.nodes.size() == 2);
    CHECK(one.layout.quay_cranes.at(0).id == "s");
}

TEST_CASE("whatever LIF 1.0 allows is read, and what is dropped or merged gets a warning") {
    const std::string plain = R"({"layouts": [{"layoutId": "l", "layoutVersion": "1", LAYOUT "nodes": [
        {"nodeId": "a", "mapId": "m", "nodePosition": {"x": 0, "y": 0}},
        {"nodeId": "b", NODE "nodePosition": {"x": 30, "y": 40}, "vehicleTypeNodeProperties": [{AT_NODE "vehicleTypeId": "t"}]}],
        "edges": [{EDGE "edgeId": "e", "startNodeId": "a", "endNodeId": "b",
                   "vehicleTypeEdgeProperties": [{ON_EDGE "vehicleTypeId": "t"}]}],
        "stations": [{STATION "stationId": "s", "interactionNodeIds": ["a"]}]}]})";
    const auto with = [&plain](const std::string& place, const std::string& field) {
        std::string text =
            replaced(replaced(plain, " " + place, " " + field + ","), "{" + place, "{" + field + ",");
        for (const char* other : {"LAYOUT", "AT_NODE", "NODE", "ON_EDGE", "EDGE", "STATION"}) {
            text = replaced(text, other, "");
        }
        return import_layout(text, "p.json");
    };
    for (const auto& [place, keys] : std::vector<std::pair<std::string, std::vector<std::string>>>{
             {"LAYOUT", {"layoutDescription"}},
             {"NODE", {"nodeName", "nodeDescription"}},
             {"AT_NODE", {"theta", "actions"}},
             {"EDGE", {"edgeName", "edgeDescription"}},
             {"ON_EDGE",
              {"vehicleOrientation", "orientationType", "rotationAllowed", "rotationAtStartNodeAllowed",
               "rotationAtEndNodeAllowed", "maxRotationSpeed", "minHeight", "maxHeight", "loadRestriction",
               "actions", "reentryAllowed"}},
             {"STATION", {"stationDescription", "stationHeight", "stationPosition"}}}) {
        for (const std::string& key : keys) {
            check_mentions(lines_of(with(place, "\"" + key + "\": 1").warnings), key);
            CHECK(with(place, "\"" + key + "\": \"\"").warnings.empty());
        }
    }
    check_mentions(lines_of(with("NODE", R"("mapId": "n")").warnings), "further maps");
    CHECK(lanes_of(with("ON_EDGE", R"("maxSpeed": 1.7e308)")) == "a>b 0 50; ");
    CHECK(lanes_of(with("ON_EDGE", R"("loadRestriction": {"loaded": false, "unloaded": false})")).empty());
    CHECK(with("ON_EDGE", R"("loadRestriction": {"loaded": true, "unloaded": true})").warnings.empty());
    const std::string corner = R"("trajectory": {"degree": DEGREE, "knotVector": KNOTS,
        "controlPoints": [{"x": 0, "y": 0}, {"x": 30, "y": 0, "weight": 0}, {"x": 30, "y": 40, "weight": 1e300}]})";
    const std::string polyline = replaced(replaced(corner, "DEGREE", "1.0"), "KNOTS", "[0, 0, 0.5, 1, 1]");
    CHECK(lanes_of(with("ON_EDGE", polyline)) == "a>b 0 70; ");
    // A point of no weight does not pull on a curve.
    const std::string curve =
        replaced(replaced(replaced(corner, "DEGREE", "2"), "KNOTS", "[0, 0, 0, 1, 1, 1]"), "1e300", "1");
    CHECK(lanes_of(with("ON_EDGE", curve)) == "a>b 0 50; ");
    check_mentions(lines_of(with("ON_EDGE", polyline + R"(, "vehicleTypeId": "u"}, {)" + curve).warnings),
                   "different courses");
    check_mentions(
        lines_of(with("STATION", R"("stationId": "s", "interactionNodeIds": ["b"]}, {"stationName": "")")
                     .warnings),
        "share an id");
}

TEST_CASE("a broken export is refused with its line") {
    const auto broken = [](const std::string& name, const char* old_part, const char* new_part) {
        return refusal(
            [&] { import_layout(replaced(read_bytes(data_file(name)), old_part, new_part), name); });
    };
    check_mentions(broken("plant_7.xml", "destinationPoint=\"P2\"", "destinationPoint=\"P9\""),
                   "plant_7.xml:7: path.destinationPoint: unknown node 'P9'");
    check_mentions(broken("plant_7.xml", "STS 1", "&#xd800;"), "no character");
    check_mentions(broken("plant_7.xml", "105500", "105,5"), "path.length");
    check_mentions(broken("plant_7.xml", "</model>", ""), "not valid XML");
    check_mentions(broken("plant_7.xml", "model", "svg"), "not an openTCS plant model");
    check_mentions(broken("plant.lif.json", R"("endNodeId": "up")", R"("end": 1)"),
                   "plant.lif.json:26: layouts.0.edges.6: the key 'endNodeId' is missing");
    check_mentions(broken("plant.lif.json", "layouts", "maps"), "neither a LIF file");
}

}  // namespace
}  // namespace quaysim::test
