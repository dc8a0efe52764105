#include <algorithm>

#include "model/io/text/encoding.hpp"
#include "model/io/text/text.hpp"
#include "tests/model/io/support.hpp"

namespace quaysim::test {
namespace {

const std::string one_job = "jobs: [{id: J1, kind: load, quay_crane: QC1, yard_block: B1}]\n";

/// `rest` starts on line 8.
std::string scenario_refusal(const std::string& rest, const Overrides& overrides = {}) {
    return refusal([&] { parse_scenario(on_ring(one_job + rest), overrides); });
}

void check_every_fleet_key(const Fleet& fleet) {
    const Battery& battery = fleet.battery.value();
    CHECK(fleet.size == 2);
    CHECK(fleet.ready == std::vector{Millis{1500}, Millis{60'000}});
    CHECK(std::vector{fleet.speed.value, fleet.length.value, fleet.gap.value,
                      fleet.loaded_speed.value().value, fleet.turn_speed.value().value,
                      fleet.acceleration.value().value, fleet.braking.value().value,
                      fleet.lift.value().mean()} == std::vector<double>{5.5, 14, 4, 4.5, 2.5, 0.6, 0.7, 12});
    CHECK(std::vector{battery.capacity.value, battery.empty_use.value, battery.loaded_use.value,
                      battery.idle_use.value, battery.initial.mean(), battery.charge_below,
                      battery.lull_below,
                      battery.reserve} == std::vector<double>{200, 2, 3.5, 4, 0.9, 0.3, 0.5, 0.15});
    CHECK(fleet.breakdowns.value().time_between.mean() == 360'000);
    CHECK(fleet.breakdowns.value().repair.mean() == 600);
}

void check_every_crane_key(const QuayCraneSettings& quay, const YardCraneSettings& yard) {
    using Kind = Distribution::Kind;
    const GantryMotion& motion = yard.motion.value();
    CHECK(std::vector{quay.handover.kind(), quay.cycle.kind(), yard.handover.kind(), yard.cycle.kind(),
                      yard.rehandles.value().duration.kind(), yard.landside.value().duration.kind()} ==
          std::vector{Kind::uniform, Kind::triangular, Kind::normal, Kind::lognormal, Kind::gamma,
                      Kind::empirical});
    CHECK(quay.cycle.parameters() == std::vector<double>{60, 70, 100});
    CHECK(yard.landside->duration.parameters() == std::vector<double>{100, 120, 140});
    CHECK(std::vector{quay.breakdowns.value().repair.mean(), yard.breakdowns.value().repair.mean(),
                      yard.rehandles->probability,
                      yard.landside->share} == std::vector<double>{900, 1200, 0.2, 0.3});
    CHECK(std::vector{motion.gantry_speed.value, motion.trolley_speed.value, motion.hoist_speed.value,
                      motion.trolley_distance.value, motion.hoist_distance.value,
                      motion.clearance.value} == std::vector<double>{3, 1, 0.9, 6, 9, 14});
    CHECK(quay.platform == 2);
    CHECK(yard.block_rule == BlockRule::nearest);
}

void check_every_layout_key(const Layout& layout) {
    const Edge& first = layout.edges.front();
    const YardBlock& block = layout.yard_blocks.front();
    CHECK(first.id == "park->fork");
    CHECK(std::vector{first.length.value, first.speed_limit.value().value, layout.edges.at(4).length.value,
                      block.bay_length.value, layout.chargers.at(0).power.value,
                      layout.chargers.at(1).swap_time.count()} ==
          std::vector<double>{45.5, 5, 30 + 50 + 30, 7, 250, 300});
    CHECK(std::vector{layout.nodes.front().capacity, first.capacity.value(), block.gantry_cranes, block.bays,
                      block.capacity.value(), block.stock,
                      block.racks} == std::vector{6, 2, 2, 20, 500, 100, 3});
    CHECK(layout.edges.at(13).id == "spur:back");
    CHECK(std::vector{layout.edges.at(12).opposite, layout.edges.at(13).opposite,
                      layout.edges.at(14).opposite, layout.edges.at(15).opposite, first.opposite} ==
          std::vector{EdgeId{13}, EdgeId{12}, EdgeId{15}, EdgeId{14}, EdgeId{}});
    CHECK(layout.conflicts ==
          std::vector{std::vector{EdgeId{7}, EdgeId{8}}, std::vector{EdgeId{12}, EdgeId{14}, EdgeId{9}}});
    CHECK(std::vector{layout.edges.at(11).bridge, first.bridge} == std::vector{true, false});
    CHECK(layout.holding == std::vector{NodeId{9}});
}

void check_every_key(const Scenario& scenario) {
    check_every_fleet_key(scenario.fleet);
    check_every_crane_key(scenario.quay_cranes, scenario.yard_cranes);
    check_every_layout_key(scenario.layout);
    const CraneOverride& loads = scenario.quay_cranes.overrides.at(0);
    CHECK((loads.kind == JobKind::load && loads.stations == std::vector<std::uint32_t>{0}));
    const std::vector<CraneBreak>& breaks = scenario.quay_cranes.breaks;
    CHECK(std::vector{loads.handover.value().mean(), loads.cycle.value().mean(),
                      in_seconds(breaks.at(0).start.value()), in_seconds(breaks[0].every.value()),
                      breaks[0].duration.mean(), breaks.at(1).time_between.value().mean(),
                      scenario.yard_cranes.overrides.at(0).cycle.value().mean()} ==
          std::vector<double>{21, 71, 21600, 28800, 1800, 324000, 41});
    const Congestion& congestion = scenario.congestion;
    CHECK(congestion.overrides.at(0).edges == std::vector{EdgeId{0}, EdgeId{1}, EdgeId{4}});
    CHECK(congestion.incidents.at(0).edges == std::vector{EdgeId{0}, EdgeId{12}, EdgeId{13}});
    CHECK(congestion.incidents.at(1).edges.size() == 16);
    CHECK(std::vector{congestion.factor.mean(), congestion.stop.probability,
                      congestion.overrides[0].factor.value().mean(),
                      congestion.overrides[0].stop.value().duration.mean(),
                      congestion.incidents[0].factor.value(), congestion.incidents[1].factor.value_or(-1),
                      scenario.dispatch.percentile.value()} ==
          std::vector<double>{1.1, 0.01, 1.5, 5, 3, -1, 90});
    CHECK(congestion.overrides.at(1).stop.value().per_km == 2.5);
    CHECK(congestion.incidents.at(2).start == Millis{600'000});
    CHECK(scenario.jobs.at(0).release == Millis{12'345});
    CHECK(scenario.jobs.at(0).bay == 7);
    CHECK(scenario.jobs.at(2).yard_block.valid());
    CHECK(scenario.routing == Routing::congestion);
    CHECK(scenario.name + "/" + scenario.dispatch.policy + "/" + scenario.dispatch.solver ==
          "every key/robust/search");
    CHECK(scenario.dispatch.samples == 40);
    CHECK(scenario.runs == 77);
    CHECK(scenario.seed == ~std::uint64_t{0});
}

TEST_CASE("every key is read, and survives being written") {
    const Scenario scenario = load_scenario(data_file("every_key.yaml")).scenario;
    check_every_key(scenario);
    CHECK(scenario.origin_of("fleet.battery.reserve").line == 56);
    const Scenario again = parse_scenario(scenario_yaml(scenario)).scenario;
    check_every_key(again);
    CHECK(scenario_yaml(again) == scenario_yaml(scenario));
}

TEST_CASE("writing keeps every bit and every switch") {
    const Overrides odd{"fleet.speed=22 km/h", "fleet.gap=1e-7", "traffic=free", "crane_queues=no",
                        "quay_cranes.order=any"};
    const Scenario scenario =
        parse_scenario(scenario_yaml(parse_scenario(on_ring(one_job), odd).scenario)).scenario;
    CHECK(scenario.fleet.speed.value == 22000.0 / 3600);
    CHECK(scenario.fleet.gap.value == 1e-7);
    CHECK(scenario.traffic == TrafficModel::free);
    CHECK(scenario.quay_cranes.order == CraneOrder::any);
    CHECK_FALSE(scenario.crane_queues);
}

TEST_CASE("ids stay as typed, also when written") {
    for (const std::string id :
         {"007", "no", "null", "~", "1e3", "1.50", "0x1F", "岸桥1", "2026-01-01", "'a: \"b\" #c'"}) {
        const std::string typed = id.front() == '\'' ? id.substr(1, id.size() - 2) : id;
        const Scenario scenario =
            parse_scenario(replaced(replaced(on_ring(one_job), "QC1", id), "J1", id)).scenario;
        const Scenario again = parse_scenario(scenario_yaml(scenario)).scenario;
        CHECK(again.layout.quay_cranes.front().id == typed);
        CHECK(again.jobs.front().id == typed);
    }
}

TEST_CASE("keywords are read in any letter case") {
    const Scenario scenario =
        parse_scenario(on_ring(one_job + "Traffic: FREE\nCrane-Queues: False\ndispatch: {Policy: FIFO}\n"
                                         "quay_cranes: {handover: {DIST: Exponential, Mean: 2 MIN}}"))
            .scenario;
    CHECK(scenario.traffic == TrafficModel::free);
    CHECK(scenario.dispatch.policy == "fifo");
    CHECK(scenario.quay_cranes.handover.mean() == 120);
}

TEST_CASE("one pass reports the mistakes of scenario, layout and jobs") {
    const Folder folder;
    folder.write("l.yaml",
                 "nodes:\n- {id: a, x: 0, y: .nan}\n- {id: a, x: 0, y: 0}\nedges: [{from: a, to: z}]\n");
    const auto file = folder.write(
        "s.yaml", "layout: l.yaml\nflete: {}\nruns: -3\njobs: [{id: J, kind: lod, quay_crane: Q}]\n");
    const std::string message = refusal([&] { load_scenario(file); });
    for (const char* part :
         {"s.yaml:2: flete: unknown key 'flete'. Did you mean 'fleet'?", "s.yaml:3: runs: '-3' is negative",
          "s.yaml:4: jobs.0.kind: unknown kind 'lod'. Did you mean 'load'?",
          "l.yaml:2: nodes.0.y: '.nan' is not a number",
          "l.yaml:3: nodes.1.id: duplicate id 'a', first used on line 2",
          "l.yaml:4: edges.0.to: unknown node 'z'"}) {
        check_mentions(message, part);
    }
    CHECK(std::count(message.begin(), message.end(), '\n') == 5);
    CHECK(inspect_layout(file).layout.nodes.size() == 1);
    CHECK(inspect_layout(file).findings.errors.size() == 3);
}

TEST_CASE("values that make no sense are refused") {
    for (const auto& [rest, part] : std::vector<std::pair<std::string, std::string>>{
             {"fleet: {speed: 0}", "scenario.yaml:8: fleet.speed: '0' is too small"},
             {"fleet: {speed: 5 min}", "km/h"},
             {"fleet: {speed: 5,5}", "write decimals with a point"},
             {"fleet: {size: 2.5}", "not a whole number"},
             {"fleet: {size: 5001}", "over the limit"},
             {"fleet: [1]", "expected a map"},
             {"runs: 10000001", "over the limit"},
             {"runs: 5.000", "not a whole number"},
             {"seed: 18446744073709551616", "out of range"},
             {"format: 2\nnovel: 1", "format 2 is newer"},
             {"traffic: zone", "Did you mean 'zones'?"},
             {"quay_cranes: {handover: -1}", "is negative"},
             {"quay_cranes: {handover: 1e300}", "over the limit"},
             {"quay_cranes: {cycle: {mean: 3}}", "'dist' is missing"},
             {"quay_cranes: {cycle: {dist: uniform, min: 3, max: 2}}", "out of order"},
             {"quay_cranes: {cycle: {dist: gamma, mean: 0, sd: 2}}", "mean above 0"},
             {"quay_cranes: {cycle: {dist: normal, mean: 1}}", "'sd' is missing"},
             {"quay_cranes: {cycle: {dist: empirical, values: []}}", "no values"},
             {"yard_cranes: {landside: {share: 1, duration: 60}}", "landside.share"},
             {"yard_cranes: {breakdowns: {time_between: 0, repair: 1}}", "without end"},
             {"congestion: {stop: {probability: 1.5, duration: 1}}", "from 0 to 1"},
             {"congestion: {overrides: [{tags: [qay], factor: 2}]}", "Did you mean 'quay'?"},
             {"congestion: {overrides: [{factor: 2}]}", "where it applies"},
             {"congestion: {incidents: [{edges: [], time_between: 9, duration: 1}]}", "names no edge"}}) {
        check_mentions(scenario_refusal(rest), part);
    }
    for (const auto& [change, part] : std::vector<std::pair<std::string, std::string>>{
             {"layout.parking=[a, a]", "listed twice"},
             {"layout.parking=null", "needs a layout with parking"},
             {"layout.edges.0.to=a", "ends at the node where it starts"},
             {"layout.edges.0.id=c", "which a node has"},
             {"layout.edges.1.opposite=a->b", "does not run the other way"},
             {"layout.edges.1.to=a", "cannot be"},
             {"layout.quay_cranes.0.nodes=[]", "no transfer point"},
             {"jobs=[]", "no jobs"},
             {"jobs.0.yard_block=null", "a load needs exactly one"},
             {"jobs.0.bay=2", "has no bay 2"},
             {"jobs.generate.count=2000001", "over the limit"},
             {"fleet.sise=3", "command line: fleet.sise: unknown key 'sise'. Did you mean 'size'?"},
             {"x-note=1", "unknown key"},
             {"jobs.1.bay=1", "has no item '1'"},
             {"fleet.size", "is not KEY=VALUE"},
             {"fleet.size=", "no value"}}) {
        check_mentions(scenario_refusal("", {change}), part);
    }
    CHECK(scenario_refusal("quay_cranes: {handover: 0}", {"layout.edges.0.length=0"}) == "accepted");
    check_mentions(lines_of(parse_scenario(on_ring(one_job + "fleet: {size: 2, ready: [5]}")).warnings),
                   "ready at once");
}

TEST_CASE("overrides reach lists, other files and the layout's own keys") {
    const Folder folder;
    folder.write("sub/small.yaml", "generate: {quay_cranes: 1, yard_blocks: 2}");
    folder.write("sub/big.yaml", "generate: {quay_cranes: 3, yard_blocks: 2}");
    folder.write("sub/jobs.csv", "id,kind,quay_crane,yard_block\nX,load,QC1,B2");
    const auto file = folder.write("sub/s.yaml", "layout: small.yaml\njobs: {generate: {count: 4}}");
    const Scenario changed =
        load_scenario(file, {"layout.generate.buffers=2", "layout=big.yaml", "jobs.file=jobs.csv"}).scenario;
    CHECK(changed.layout.holding.size() == 3 * 2);
    CHECK(changed.jobs.at(0).id == "X");
    check_mentions(refusal([&] { load_scenario(file, {"layout.generate.lane=2"}); }),
                   "layout.generate.lane: unknown key");
    check_mentions(refusal([&] { load_scenario(file, {"layout=absent.yaml"}); }),
                   "layout: cannot read absent.yaml");
    CHECK(std::holds_alternative<LoadedScenario>(load_layout_or_scenario(file)));
    CHECK(std::holds_alternative<LoadedLayout>(load_layout_or_scenario(file.parent_path() / "big.yaml")));
    CHECK(Document::from_file(file).kind() == FileKind::scenario);
    CHECK(Document::from_file(file.parent_path() / "big.yaml").kind() == FileKind::layout);

    const Scenario listed = load_scenario(data_file("every_key.yaml"),
                                          {"congestion.incidents.0.factor=2", "fleet.battery=null",
                                           "layout.yard_blocks.*.racks=5", "layout.nodes.wait.capacity=3"})
                                .scenario;
    CHECK(listed.congestion.incidents.at(0).factor == 2);
    CHECK_FALSE(listed.fleet.battery.has_value());
    CHECK(listed.layout.yard_blocks.at(0).racks + listed.layout.yard_blocks.at(1).racks == 10);
    CHECK(listed.layout.nodes.back().capacity == 3);
}

TEST_CASE("parallel edges get ids of their own, and a bare graph is a layout") {
    const Layout layout = parse_layout(
                              "nodes: [{id: a, x: 0, y: 0}, {id: b, x: 3, y: 4}]\n"
                              "edges: [{from: a, to: b}, {from: a, to: b}, {from: b, to: a, id: a->b#2}]")
                              .layout;
    CHECK(layout.edges.at(1).id == "a->b#3");
    CHECK(layout.edges.at(1).length.value == 5);
    CHECK_FALSE(layout.edges.at(2).opposite.valid());
    CHECK(layout_yaml(parse_layout(layout_yaml(layout)).layout) == layout_yaml(layout));
}

TEST_CASE("a file over the size limit is refused unread") {
    const Folder folder;
    const auto file = folder.write("huge.yaml", "");
    std::filesystem::resize_file(file, std::uintmax_t{1} << 30U);
    check_mentions(refusal([&] { read_bytes(file); }), "over the limit of 512 MiB");
}

}  // namespace
}  // namespace quaysim::test
