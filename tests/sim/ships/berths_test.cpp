#include <doctest/doctest.h>

#include <cmath>

#include "tests/sim/ships/calls.hpp"

namespace quaysim {
namespace {

TEST_CASE(
    "a vessel lies at the berth for its moves, shared among its cranes, and the times before and after") {
    const std::string call =
        "vessels: [{arrival: 50, lateness: 50, discharges: 12, loads: 12}]\nberthing: {before: 600, after: "
        "300}";
    CHECK(stays(instant_port(1, call)) == CallTimes{{100, 100, 100 + 600 + 2400 + 300}});
    CHECK(stays(instant_port(3, call)) == CallTimes{{100, 100, 100 + 600 + 800 + 300}});
    CHECK(stays(instant_port(3, call, {"vessels.0.max_cranes=2"})) ==
          CallTimes{{100, 100, 100 + 600 + 1200 + 300}});

    const RunResult result = simulate(instant_port(3, call, {"vessels.0.deadline=1500"})).result;
    const CallMeasures& measured = result.calls.front();
    CHECK(measured.moves == 24);
    CHECK(measured.lateness() == Millis{50'000});
    CHECK(whole(measured.overdue()) == 200);
    CHECK(measured.berth_moves_per_hour() == doctest::Approx(24 * 3600.0 / 1700));
    CHECK(measured.crane_moves_per_hour() == doctest::Approx(36));
    CHECK(result.quay_cranes.front().moves_per_hour() == doctest::Approx(36));
    CHECK(result.berths.front().occupancy == doctest::Approx(100.0 * 1700 / 1800));
    CHECK(whole(result.lower_bound) == 1800);
}

TEST_CASE("vessels berth first come, first served, and a short one passes those that do not fit") {
    const Scenario scenario = with_berths(
        instant_port(
            2,
            "vessels: [{id: Second, arrival: 20, loads: 5, length: 300}, {id: First, loads: 10, length: 300},"
            " {id: Short, arrival: 30, loads: 20, length: 100}, {id: Last, arrival: 40, loads: 1, length: "
            "100}]"),
        {{"Long", cranes({0}), Metres{300}}, {"Short", cranes({1}), Metres{299}}});
    CHECK(stays(scenario) == CallTimes{{20, 1000, 1500}, {0, 0, 1000}, {30, 30, 2030}, {40, 1500, 1600}});
}

TEST_CASE("a vessel takes the shortest berth that it fits, or the one that it names") {
    Scenario scenario =
        with_berths(instant_port(2, "vessels: [{loads: 1, length: 100}]"),
                    {{"Long", cranes({0}), Metres{300}}, {"Short", cranes({1}), Metres{200}}});
    CHECK(simulate(scenario).result.calls.front().berth == BerthId{1});
    scenario.sailings.vessels.front().berth = BerthId{0};
    CHECK(simulate(scenario).result.calls.front().berth == BerthId{0});
}

TEST_CASE("a crane of two berths works one vessel, and then the other") {
    // The second has one crane for 500 s, and two for its other 20 moves.
    const Scenario scenario = with_berths(instant_port(3, "vessels: [{discharges: 10}, {discharges: 25}]"),
                                          {{"West", cranes({0, 1})}, {"East", cranes({1, 2})}});
    CHECK(stays(scenario) == CallTimes{{0, 0, 500}, {0, 0, 1500}});
}

TEST_CASE("a vessel whose jobs name their cranes has those do them, in the listed order") {
    const Outcome run = simulate(instant_port(
        2,
        "vessels: [{id: A, arrival: 100}]\njobs: [{vessel: A, kind: load, quay_crane: QC2, yard_block: B1},"
        " {vessel: A, kind: discharge, quay_crane: QC2}, {vessel: A, kind: discharge, quay_crane: QC2}]"));
    CHECK(whole(run.result.calls.front().departed) == 400);
    CHECK(run.result.quay_cranes.back().moves == 3);
    CHECK(run.trace.crane_work.front().job == JobId{0});
}

TEST_CASE("jobs that only name their vessels keep their makespan, and give each vessel its stay") {
    const auto jobs = [](const char* first, const char* second) {
        std::string list = "jobs:\n";
        for (const char* call : {first, first, second}) {
            list += std::string("  - {kind: load, quay_crane: QC1, yard_block: B1, ") + call + "}\n";
        }
        return instant_port(1, list);
    };
    const Scenario labelled = jobs("vessel: A, release: 0", "vessel: B, release: 150");
    CHECK_FALSE(labelled.uses_berths());
    CHECK(simulate(labelled).result.fingerprint ==
          simulate(jobs("release: 0", "release: 150")).result.fingerprint);
    CHECK(stays(labelled) == CallTimes{{0, 0, 200}, {150, 200, 300}});
}

TEST_CASE("calls within the warm-up are left out of a berth's measures") {
    const RunResult result =
        simulate(instant_port(1, "vessels: [{loads: 10}, {arrival: 600, loads: 2}]\nwarm_up: 500")).result;
    CHECK_FALSE(result.calls.front().is_measured);
    CHECK(result.berths.front().calls == 1);
    CHECK(whole(result.berths.front().wait()) == 400);
    CHECK(result.berths.front().occupancy == doctest::Approx(100));
    CHECK(refusal(1, "vessels: [{loads: 1}]\nwarm_up: 1 h").find("no vessel is due after") !=
          std::string::npos);
}

TEST_CASE("the wait for a berth is that of the M/E2/n queue") {
    struct Exact {
        double occupancy;
        int berths;
        double wait_over_berth_time;
    };
    // From the queue's Markov chain.
    for (const Exact& queue : {Exact{0.5, 1, 0.7500},
                               {0.5, 2, 0.2556},
                               {0.5, 3, 0.1229},
                               {0.5, 4, 0.0685},
                               {0.7, 1, 1.7500},
                               {0.7, 2, 0.7286},
                               {0.7, 3, 0.4180},
                               {0.7, 4, 0.2746}}) {
        // Two exponential stages of 500 s make a berth time of 1,000 s.
        Simulation simulation(instant_port(
            queue.berths,
            "berthing: {before: {dist: exponential, mean: 500}, after: {dist: exponential, mean: 500}}",
            {"vessels={generate: {count: 20000, time_between: {dist: exponential, mean: " +
                 std::to_string(1000 / (queue.occupancy * queue.berths)) + "}}}",
             "layout.generate.berths=" + std::to_string(queue.berths)}));
        constexpr int runs = 20;
        double sum = 0;
        double squares = 0;
        for (std::uint32_t run = 0; run < runs; ++run) {
            double wait = 0;
            for (const CallMeasures& call : simulation.run(run, EngineKind::calendar).calls) {
                wait += in_seconds(call.wait()) / 1000 / 20000;
            }
            sum += wait;
            squares += wait * wait;
        }
        const double error = std::sqrt((squares - sum * sum / runs) / (runs - 1) / runs);
        const double exact = queue.wait_over_berth_time;
        CAPTURE(exact);
        CHECK(error < 0.025 * exact);
        CHECK(std::abs(sum / runs - exact) < 3.5 * error);
    }
}

TEST_CASE("generated arrivals differ from run to run, and generated cargo only with its seed") {
    const std::string calls =
        "vessels: {generate: {count: 5, time_between: {dist: exponential, mean: 900},"
        " discharges: {dist: uniform, min: 1, max: 40}}}";
    Simulation simulation(instant_port(2, calls));
    const CallMeasures first = simulation.run(0, EngineKind::calendar).calls.back();
    const CallMeasures second = simulation.run(1, EngineKind::calendar).calls.back();
    CHECK(first.arrival != second.arrival);
    CHECK(first.moves == second.moves);
    CHECK(instant_port(2, calls, {"seed=2"}).jobs.size() == simulation.scenario().jobs.size());
    CHECK(instant_port(2, calls, {"vessels.generate.seed=2"}).jobs.size() !=
          simulation.scenario().jobs.size());
}

TEST_CASE("a vessel's counted cargo does not depend on its name, its row or the clock's origin") {
    const auto cargo_of = [](const std::string& vessels, std::size_t which) {
        const Scenario scenario =
            instant_port(2, "vessels: [" + vessels + "]", {"layout.generate.yard_blocks=5"});
        std::vector<std::pair<YardBlockId, int>> cargo;
        for (const Job& job : scenario.jobs) {
            if (job.vessel == VesselId{which}) {
                cargo.emplace_back(job.yard_block, job.hatch.value_or(0));
            }
        }
        return cargo;
    };
    const auto vessel = [](const std::string& name, int arrival) {
        return "{id: " + name + ", arrival: " + std::to_string(arrival) +
               ", loads: 30, hatches: 4, hatch_spread: 1},";
    };
    const auto second = cargo_of(vessel("A", 0) + vessel("B", 50), 1);
    CHECK(second.size() == 30);
    CHECK(second == cargo_of(vessel("Zed", 950) + vessel("Yew", 900), 0));
    CHECK(second != cargo_of(vessel("A", 0) + vessel("B", 50), 0));
}

TEST_CASE("what vessels cannot do is refused, with its line and the reason") {
    const auto says = [](const std::string& message, const char* words) {
        return message.find(words) != std::string::npos;
    };
    CHECK(says(refusal(1, "vessels: [{id: A}]"), ":6: vessels: vessel A has no cargo"));
    CHECK(says(refusal(1, "vessels: [{id: A}]\njobs: [{vessel: B, kind: discharge}]"),
               ":7: vessel: unknown vessel 'B'"));
    CHECK(says(refusal(1, "vessels: [{id: A, loads: 1}]\njobs: [{vessel: A, kind: discharge}]"),
               "gives its cargo as numbers"));
    CHECK(says(refusal(1, "jobs: [{vessel: A, kind: discharge}, {vessel: A, kind: discharge, hatch: 2}]"),
               "whether they have a hatch"));
    CHECK(says(refusal(1, "vessels: [{loads: 1}]\ncrane_queues: false"), "Set crane_queues: true"));
    for (const std::string policy : {"schedule", "robust", "hindsight"}) {
        const Findings findings =
            check_dispatch(instant_port(1, "vessels: [{loads: 1}]", {"dispatch.policy=" + policy}));
        REQUIRE(findings.errors.size() == 1);
        CHECK(says(findings.errors.front().what, "before the run"));
    }
    CHECK_THROWS_WITH_AS(
        with_berths(instant_port(1, "vessels:\n  - {loads: 1}\n  - {id: Big, loads: 1, length: 401}"),
                    {{"North", cranes({0}), Metres{400}}}),
        doctest::Contains(":8: vessels: vessel Big fits no berth: it is 401 m long"), InputError);
}

}  // namespace
}  // namespace quaysim
