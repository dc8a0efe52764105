#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/sim/ships/calls.hpp"

namespace quaysim {
namespace {

/// So many jobs of a vessel, for the containers C0, C1 and so on.
std::string boxes(const std::string& vessel, const std::string& kind, int count) {
    std::string jobs;
    for (int box = 0; box < count; ++box) {
        jobs += fmt::format("  - {{vessel: {}, kind: {}, container: C{}}}\n", vessel, kind, box);
    }
    return jobs;
}

TEST_CASE("slots that loads free are used again, and a full yard ends the run with its name") {
    const Overrides six_slots{"layout.generate.block.capacity=2"};
    const std::string calls =
        "vessels: [{id: In}, {id: Out, arrival: 1}, {id: Again, arrival: 2, discharges: 6}]\njobs:\n" +
        boxes("In", "discharge", 6);
    const RunResult result = simulate(instant_port(1, calls + boxes("Out", "load", 6), six_slots)).result;
    CHECK(result.yard.peak == 6);
    CHECK(result.yard_blocks.front().stored == 4);
    CHECK(refusal(1, calls + boxes("Out", "load", 5), six_slots)
              .ends_with(":1: yard_blocks.capacity: the yard is full after 0.4 h: discharge Again/D6 of "
                         "Again finds no room in blocks B1, B2, B3, with 6 slots. "
                         "Raise the capacity, or let imports leave by setting yard.import_dwell."));
    CHECK(refusal(1, "vessels: [{loads: 7}]", six_slots).find("the yard is full after 0.0 h: export") !=
          std::string::npos);
}

TEST_CASE("a discharge gets its block from the stock at that moment") {
    const auto stored = [](const std::string& rule, int capacity) {
        std::vector<int> counts;
        const Scenario scenario = instant_port(
            1, "vessels: [{discharges: 9}]",
            {"yard_cranes.block_rule=" + rule, "layout.generate.block.capacity=" + std::to_string(capacity)});
        for (const YardBlockMeasures& block : simulate(scenario).result.yard_blocks) {
            counts.push_back(block.stored);
        }
        std::sort(counts.begin(), counts.end());
        return counts;
    };
    CHECK(stored("balanced", 100) == std::vector{3, 3, 3});
    CHECK(stored("nearest", 100) == std::vector{0, 0, 9});
    CHECK(stored("nearest", 4) == std::vector{1, 4, 4});
}

TEST_CASE("a vessel waits for a late one that brings its boxes, and then for each box") {
    const std::string calls = "vessels: [{id: Feeder, lateness: 1000}, {id: Liner, arrival: 10}]\njobs:\n" +
                              boxes("Feeder", "discharge", 3) + boxes("Liner", "load", 3);
    CHECK(stays(instant_port(1, calls)) == CallTimes{{1000, 1000, 1300}, {10, 1300, 1600}});
    CHECK(stays(instant_port(2, calls, {"layout.generate.berths=2"})) ==
          CallTimes{{1000, 1000, 1300}, {10, 1000, 1400}});
}

TEST_CASE("a vessel can take its own boxes back, in whichever hatch") {
    const std::string jobs =
        "jobs:\n  - {vessel: A, kind: load, hatch: 1, container: X}\n  - {vessel: A, kind: load, hatch: 2, "
        "container: Y}\n"
        "  - {vessel: A, kind: discharge, hatch: 2, container: X}\n  - {vessel: A, kind: discharge, hatch: "
        "1, container: Y}\n";
    CHECK(last_departure(instant_port(2, jobs)) == 400 + 2 * 20);
}

TEST_CASE("a load whose box never comes is an error with its line") {
    const std::string calls = "vessels: [{id: Early}, {id: Late, arrival: 1 h}]\njobs:\n";
    CHECK(refusal(1, calls + boxes("Early", "discharge", 1) + boxes("Late", "load", 2))
              .find(":10: container: no earlier discharge brings container C1") != std::string::npos);
    CHECK(refusal(1, calls + boxes("Early", "load", 1) + boxes("Late", "discharge", 1))
              .find("it only comes later, with job J2 of Late on line 9") != std::string::npos);
}

TEST_CASE("the stock is the flow of boxes times their dwell, as Little's law has it") {
    // 10 imports and 5 exports come every 2,000 s. An export also stays until its turn, for 1,200 s on
    // average, less the time by which the yard fetches it ahead.
    const Scenario scenario = instant_port(
        1,
        "vessels: {generate: {count: 400, time_between: 2000, discharges: 10, loads: 5}}\nwarm_up: 100000\n"
        "yard: {import_dwell: {dist: exponential, mean: 20000}, export_dwell: 8000, landside_move: 1}",
        {"layout.generate.block.capacity=100"});
    const RunResult result = Simulation(scenario).run(0, EngineKind::calendar);
    CHECK(result.yard.mean == doctest::Approx(10 * 20000.0 / 2000 + 5 * 8800.0 / 2000).epsilon(0.04));
    CHECK(result.yard.occupancy == doctest::Approx(result.yard.mean / 3));
    Millis landside{};
    for (const YardBlockMeasures& block : result.yard_blocks) {
        landside += block.landside;
    }
    // Those at either end of the run are missing: the exports of five vessels, and about 100 imports.
    CHECK(in_seconds(landside) == doctest::Approx(400 * 15 - 25 - 100).epsilon(0.005));
}

TEST_CASE("the mean stock does not depend on how long the schedule goes on") {
    // An export comes every 1,000 s, and stays for 50,000 s and about 100 s more.
    for (const std::string count : {"100", "400"}) {
        const Scenario scenario = instant_port(
            1, "vessels: {generate: {count: " + count +
                   ", time_between: 1000, loads: 1}}\nwarm_up: 20000\nyard: {export_dwell: 50000}");
        CHECK(simulate(scenario).result.yard.mean == doctest::Approx(50).epsilon(0.01));
    }
}

}  // namespace
}  // namespace quaysim
