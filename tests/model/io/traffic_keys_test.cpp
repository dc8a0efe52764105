#include "tests/model/io/support.hpp"

namespace quaysim::test {
namespace {

/// `congestion` stands on line 8.
Scenario congested_ring(const std::string& congestion, const Overrides& overrides = {}) {
    const std::string jobs = "jobs: [{id: J1, kind: load, quay_crane: QC1, yard_block: B1}]\n";
    return parse_scenario(on_ring(jobs + "congestion: " + congestion), overrides).scenario;
}

TEST_CASE("stops and incidents take exactly one of their two ways to say when") {
    for (const auto& [congestion, part] : std::vector<std::pair<std::string, std::string>>{
             {"{stop: {duration: 1}}", ":8: congestion.stop: the key 'probability' or 'per_km' is missing"},
             {"{stop: {probability: 0, per_km: 1, duration: 1}}",
              ":8: congestion.stop.per_km: 'probability' and 'per_km' are both given. Keep only one"},
             {"{overrides: [{tags: [quay], stop: {probability: 1, per_km: 1, duration: 1}}]}", "both given"},
             {"{stop: {per_km: 1}}", "'duration' is missing"},
             {"{stop: {per_km: 1001, duration: 1}}", "1000"},
             {"{stop: {per_km: -1, duration: 1}}", "is negative"},
             {"{stop: {per_km: 0}}", "accepted"},
             {"{incidents: [{duration: 1}]}", "the key 'time_between' or 'start' is missing"},
             {"{incidents: [{start: 0, time_between: 9, duration: 1}]}", "both given"},
             {"{incidents: [{start: -1, duration: 1}]}", "is negative"}}) {
        check_mentions(refusal([&text = congestion] { congested_ring(text); }), part);
    }
}

TEST_CASE("an incident at time 0 is written as one that happens once") {
    const std::string written = scenario_yaml(congested_ring("{incidents: [{start: 0, duration: 5}]}"));
    check_mentions(written, "{start: 0, duration: 5}");
    CHECK(parse_scenario(written).scenario.congestion.incidents.at(0).start == Millis{0});
}

TEST_CASE("an alternative from the command line takes the place of the file's") {
    const std::string by_edge =
        "{stop: {probability: 0.5, duration: 1}, incidents: [{start: 7, duration: 1}]}";
    const Congestion changed =
        congested_ring(by_edge, {"congestion.stop.per_km=2", "congestion.incidents.0.time_between=60"})
            .congestion;
    CHECK(changed.stop.probability == 0);
    CHECK(changed.stop.per_km == 2);
    CHECK_FALSE(changed.incidents.at(0).start);
    CHECK(changed.incidents.at(0).time_between.mean() == 60);
    check_mentions(refusal([&] {
                       congested_ring(by_edge, {"congestion.stop.per_km=2", "congestion.stop.probability=1"});
                   }),
                   "both given");
}

TEST_CASE("a conflict is a list of known edges") {
    for (const auto& [conflicts, part] : std::vector<std::pair<std::string, std::string>>{
             {"[a->b, c->d]", "a conflict is not a list of edges"},
             {"[[]]", "names no edge"},
             {"[[a->b, c->e]]", "unknown edge 'c->e'"},
             {"[[a]]", "unknown edge 'a'"},
             {"[[a->b]]", "accepted"}}) {
        const Overrides change{"layout.conflicts=" + conflicts};
        check_mentions(refusal([&] { congested_ring("{}", change); }), part);
    }
}

TEST_CASE("a lane is a bridge in both its directions") {
    const Layout layout = parse_layout(R"(
nodes: [{id: a, x: 0, y: 0}, {id: b, x: 50, y: 0}]
edges:
  - {id: up, from: a, to: b}
  - {id: down, from: b, to: a, opposite: up, bridge: true}
  - {from: a, to: b, two_way: true, bridge: true}
  - {from: a, to: b}
)",
                                       "l.yaml")
                              .layout;
    std::vector<bool> bridges;
    const Layout again = parse_layout(layout_yaml(layout), "l.yaml").layout;
    for (const Edge& edge : again.edges) {
        bridges.push_back(edge.bridge);
    }
    CHECK(bridges == std::vector{true, true, true, true, false});
}

}  // namespace
}  // namespace quaysim::test
