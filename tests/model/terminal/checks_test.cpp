#include "model/terminal/checks.hpp"

#include <doctest/doctest.h>

#include "model/terminal/layout_generator.hpp"
#include "tests/support/rng.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

std::string refusal(const Overrides& overrides, std::string_view jobs = "DL") {
    try {
        ring(jobs, overrides);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

bool says(const std::string& message, std::string_view part) {
    return message.find(part) != std::string::npos;
}

TEST_CASE("a station that cannot be reached or left is named") {
    const std::string loop = "layout.edges=[{from: a, to: b}, {from: b, to: c}, {from: c, to: a}, ";
    CHECK(says(refusal({loop + "{from: c, to: d}]"}), "yard block B1 cannot be left at node d"));
    CHECK(says(refusal({loop + "{from: d, to: a}]"}), "yard block B1 cannot be reached at node d"));
    CHECK(says(refusal({"layout.edges=[{from: b, to: c}, {from: c, to: d}, {from: d, to: b}]"}),
               "parking node a cannot be left"));
}

TEST_CASE("zones need parking for the whole fleet, and free traffic does not") {
    CHECK(says(refusal({"traffic=zones", "fleet.size=3"}), "3 vehicles do not fit the parking"));
    CHECK(refusal({"traffic=free", "fleet.size=3"}) == "accepted");
}

TEST_CASE("parking on the road is refused only when others can fill it and there is no way round") {
    const Overrides two_nodes{"traffic=zones", "layout.parking=[a, c]", "layout.nodes.c.capacity=3"};
    CHECK(refusal({two_nodes[0], two_nodes[1], two_nodes[2], "fleet.size=2"}) == "accepted");
    CHECK(says(refusal({two_nodes[0], two_nodes[1], two_nodes[2], "fleet.size=3"}),
               "vehicles parked at a fill it, and cut the only way"));
    const Scenario bypassed =
        ring("DLDL", {two_nodes[0], two_nodes[1], two_nodes[2], "fleet.size=4",
                      ("layout.edges=[{from: a, to: b}, {from: b, to: c}, {from: c, to: "
                       "d}, {from: d, to: a}, {from: d, to: b}]")});
    CHECK(simulate(bypassed).trace.handovers.size() == 8);
}

TEST_CASE("a depot that cannot be returned to serves one vehicle, but not two") {
    const Overrides one_way{
        "traffic=zones",
        "layout.edges=[{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: b, length: 150}]"};
    CHECK(simulate(ring("DL", one_way)).makespan() == 180);
    CHECK(says(refusal({one_way[0], one_way[1], "fleet.size=2"}), "cannot return to parking node a"));
}

TEST_CASE("lanes that cross without a node get a warning") {
    Layout layout = ring("D").layout;
    CHECK(check_layout(layout).warnings.empty());
    layout.edges.add({"a->c", NodeId{0}, NodeId{2}, Metres{112}});
    layout.edges.add({"b->d", NodeId{1}, NodeId{3}, Metres{112}});
    const Findings findings = check_layout(layout);
    REQUIRE(findings.warnings.size() == 1);
    CHECK(says(findings.warnings.front().what, "a->c and b->d cross at (50.0, 25.0)"));
}

TEST_CASE("every generated terminal is sound, has a node at each crossing, and takes a full fleet") {
    Rng rng(3);
    for (int trial = 0; trial < 150; ++trial) {
        LayoutRecipe recipe{rng.between(1, 8), rng.between(1, 15), rng.between(2, 7), rng.between(1, 4),
                            rng.between(1, 6), rng.between(0, 8),  rng.between(1, 50)};
        recipe.chargers = rng.between(0, 5);
        Scenario scenario;
        scenario.layout = generate_layout(recipe);
        scenario.fleet.size = *recipe.parking;
        const Findings findings = complete_scenario(scenario);
        CAPTURE(trial);
        CHECK(findings.errors.empty());
        CHECK(findings.warnings.empty());
        CHECK(scenario.layout.chargers.size() == static_cast<std::size_t>(recipe.chargers));
        ++scenario.fleet.size;
        CHECK(complete_scenario(scenario).errors.size() == 1);
    }
}

/// B1 is at d and B2 at c, which is nearer to the crane.
std::string blocks_given(const std::string& second_block, const std::string& rule,
                         const std::string& last_choice) {
    const std::string open = "kind: discharge, quay_crane: QC1";
    const Scenario scenario =
        ring("", {"layout.yard_blocks=[{id: B1, nodes: [d]}, {id: B2, nodes: [c]" + second_block + "}]",
                  "yard_cranes.block_rule=" + rule,
                  "jobs=[{id: 1, " + open + "}, {id: 2, " + open + "}, {id: 3, " + open + "}, {id: 4, " +
                      open + last_choice + "}]"});
    std::string numbers;
    for (const Job& job : scenario.jobs) {
        numbers += std::to_string(job.yard_block.index() + 1);
    }
    return numbers;
}

TEST_CASE("an open discharge gets a block by the rule, within the blocks' capacity") {
    CHECK(blocks_given("", "nearest", "") == "2222");
    CHECK(blocks_given("", "balanced", "") == "2121");
    CHECK(blocks_given(", capacity: 5, stock: 3", "nearest", "") == "2211");
    CHECK(blocks_given(", capacity: 2", "nearest", ", yard_block: [B2]") == "2112");
    CHECK(says(refusal({"layout.yard_blocks.0.capacity=1"}), "block B1 holds 1 containers"));
}

TEST_CASE("a choice of blocks is refused only if no allotment fits") {
    const std::string open = "kind: discharge, quay_crane: QC1, yard_block: ";
    const std::string blocks =
        "layout.yard_blocks=[{id: B1, nodes: [c], capacity: 1}, {id: B2, nodes: [d], capacity: 1, bays: 30}, "
        "{id: B3, nodes: [d], capacity: 1}]";
    // The first job would take B1, the nearest, which one of the others needs.
    const std::string three =
        "jobs=[{id: 1, " + open + "[B1, B2]}, {id: 2, " + open + "[B1, B3]}, {id: 3, " + open + "[B1, B3]}";
    CHECK(ring("", {blocks, three + "]"}).jobs.front().yard_block == YardBlockId{1});
    CHECK(says(refusal({blocks, three + ", {id: 4, " + open + "[B2, B3]}]"}), "job 4 may go to is full"));
    CHECK(ring("", {blocks, "jobs=[{id: 1, bay: 20, " + open + "[B1, B2]}]"}).jobs.front().yard_block ==
          YardBlockId{1});
}

TEST_CASE("vehicles may park at a charger that nobody needs") {
    const Overrides spurs{"traffic=zones",
                          "fleet.size=2",
                          "layout.parking=[a, c]",
                          "layout.nodes.a.capacity=1",
                          ("layout.edges=[{from: b, to: d, two_way: true}, {from: a, to: b, two_way: true}, "
                           "{from: c, to: d, two_way: true}]"),
                          "layout.chargers=[{id: C1, nodes: [a, c], power: 50}]"};
    CHECK(refusal(spurs) == "accepted");
    Overrides electric = spurs;
    electric.emplace_back("fleet.battery={capacity: 100, empty_use: 1, loaded_use: 2}");
    CHECK(says(refusal(electric), "Give the station a node that is not parking"));
}

TEST_CASE("a transfer point that is nearer the block is passed over if it is far to reach") {
    // From c the loaded drive is 10 s shorter, but the way there is 180 s longer.
    const Overrides far{"layout.quay_cranes.0.nodes=[b, c]",
                        ("layout.edges=[{from: a, to: b}, {from: a, to: c, length: 1000}, {from: b, to: d, "
                         "length: 150}, {from: c, to: d}, {from: d, to: a}]")};
    CHECK(simulate(ring("D", far)).makespan() == 100);
}

TEST_CASE("generated jobs keep their share, batches and blocks") {
    const Layout layout = generate_layout({.quay_cranes = 2, .yard_blocks = 10});
    const Jobs jobs =
        generate_jobs({.count = 200, .discharge_share = 0.3, .batch = 10, .nearest_blocks = 4}, layout);
    int discharges = 0;
    for (const JobId id : jobs.ids()) {
        const Job& job = jobs[id];
        discharges += job.kind == JobKind::discharge ? 1 : 0;
        CHECK(job.kind == jobs[JobId{id.index() / 20 * 20 + id.index() % 2}].kind);
        CHECK(job.yard_block.index() / 5 == job.quay_crane.index());
    }
    CHECK(discharges == 60);
}

}  // namespace
}  // namespace quaysim
