#include <doctest/doctest.h>
#include <fmt/format.h>

#include <set>

#include "tests/support/audit.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/slow_build.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

Scenario berth(const Overrides& overrides) {
    return parse_scenario(R"(
layout: {generate: {quay_cranes: 3, yard_blocks: 7, chargers: 2, charger: {power: 120}}}
fleet: {size: 5, speed: 5.5, acceleration: 0.7}
jobs: {generate: {count: 240, batch: 8, seed: 11}}
quay_cranes: {handover: 22, cycle: {dist: lognormal, mean: 75, sd: 18}}
yard_cranes: {handover: 28, cycle: {dist: lognormal, mean: 90, sd: 25}}
dispatch: {policy: rolling}
)",
                          overrides)
        .scenario;
}

std::string open_discharges(int count, const std::string& blocks) {
    std::string jobs;
    for (int job = 0; job < count; ++job) {
        jobs += fmt::format("{{kind: discharge, quay_crane: QC1{}}},", blocks);
    }
    return "jobs=[" + jobs + "]";
}

TEST_CASE("under rolling every random terminal finishes, with a trace that is possible") {
    std::uint32_t tried = 0;
    const std::uint32_t seeds = is_slow_build ? 40 : 120;
    for (std::uint32_t seed = 0; seed < seeds; ++seed) {
        if (const auto scenario =
                random_scenario(seed, {.ties = seed % 4 == 0, .plans = false, .policy = "rolling"})) {
            CAPTURE(seed);
            Trace trace;
            const RunResult result = Simulation(*scenario).run(0, EngineKind::calendar, &trace);
            const std::vector<std::string> faults = audit(*scenario, trace, result);
            CHECK_MESSAGE(faults.empty(), faults.front());
            ++tried;
        }
    }
    CHECK(tried > seeds * 2 / 3);
}

TEST_CASE("with a tight fleet rolling beats the simple rules, and is no slower than lookahead") {
    const double rolling = mean_makespan(berth({}), 6);
    CHECK(rolling < 1.002 * mean_makespan(berth({"dispatch.policy=lookahead"}), 6));
    for (const char* rule : {"fifo", "inventory", "dedicated"}) {
        CHECK(rolling < 0.98 * mean_makespan(berth({std::string("dispatch.policy=") + rule}), 6));
    }
}

TEST_CASE("rolling sees no draw before it has happened") {
    // Until the first handover ends, two runs differ in nothing that a dispatcher could know.
    std::set<std::vector<JobId>> first_jobs;
    Simulation simulation(berth({"jobs.generate.count=30"}));
    for (std::uint32_t run = 0; run < 8; ++run) {
        Trace trace;
        simulation.run(run, EngineKind::calendar, &trace);
        std::vector<JobId> jobs;
        for (const VehicleTrace& vehicle : trace.vehicles) {
            jobs.push_back(vehicle.spells.front().job);
        }
        first_jobs.insert(jobs);
    }
    REQUIRE(first_jobs.size() == 1);
    CHECK(first_jobs.begin()->back().valid());
}

TEST_CASE("each solver and each effort gives a sound run that repeats, and changes some decision") {
    std::set<std::uint64_t> fingerprints;
    for (const char* setting :
         {"solver=auto", "solver=exact", "solver=search", "solver=mip", "effort=0.01"}) {
        const Outcome run = simulate(berth({"jobs.generate.count=45", std::string("dispatch.") + setting}));
        fingerprints.insert(run.result.fingerprint);
    }
    CHECK(fingerprints.size() >= 3);
}

TEST_CASE("vehicles that wait for a slow crane do not hold up the others, in any order as in listed") {
    for (const std::string policy : {"dispatch.policy=rolling", "dispatch.policy=inventory"}) {
        CAPTURE(policy);
        const auto others_finish = [&](const char* order) {
            const Scenario scenario =
                berth({policy, order, "fleet.size=30", "jobs.generate.count=120", "layout.generate.lanes=2",
                       "quay_cranes.overrides=[{quay_cranes: QC2, cycle: 1 h}]"});
            const RunResult result = simulate(scenario).result;
            return in_seconds(std::max(result.quay_cranes[QuayCraneId{0}].finish,
                                       result.quay_cranes[QuayCraneId{2}].finish));
        };
        CHECK(others_finish("quay_cranes.order=any") < 1.05 * others_finish("quay_cranes.order=listed"));
    }
}

TEST_CASE("freedom of order makes no live policy slower") {
    for (const char* policy : {"dispatch.policy=rolling", "dispatch.policy=lookahead", "dispatch.policy=fifo",
                               "dispatch.policy=inventory", "dispatch.policy=dedicated"}) {
        for (const char* fleet : {"fleet.size=4", "fleet.size=9"}) {
            CAPTURE(policy);
            CAPTURE(fleet);
            const Overrides listed{policy, fleet, "jobs.generate.batch=40"};
            const Overrides any{policy, fleet, "jobs.generate.batch=40", "quay_cranes.order=any"};
            CHECK(mean_makespan(berth(any), 5) < 1.005 * mean_makespan(berth(listed), 5));
        }
    }
}

TEST_CASE("rolling takes discharges to near blocks, as far as those are allowed and have room") {
    const auto stored = [](const Overrides& overrides) {
        std::vector<int> counts;
        for (const YardBlockMeasures& block : simulate(berth(overrides)).result.yard_blocks) {
            counts.push_back(block.stored);
        }
        return counts;
    };
    const Overrides anywhere{open_discharges(70, ""), "fleet.size=1"};
    CHECK(mean_makespan(berth(anywhere), 3) <
          0.9 * mean_makespan(berth({anywhere[0], anywhere[1], "dispatch.policy=lookahead"}), 3));
    const std::vector<int> limited = stored({anywhere[0], anywhere[1], "layout.generate.block.capacity=12"});
    CHECK(*std::max_element(limited.begin(), limited.end()) == 12);
    const std::vector<int> two = stored({open_discharges(20, ", yard_block: [B2, B6]")});
    CHECK(two[1] + two[5] == 20);
}

TEST_CASE("a study's record keeps a discharge's choice of blocks") {
    const Scenario scenario = berth({open_discharges(20, ", yard_block: [B1, B2, B6]")});
    CHECK(Simulation(parse_scenario(scenario_yaml(scenario)).scenario).run(0, EngineKind::calendar) ==
          Simulation(scenario).run(0, EngineKind::calendar));
}

TEST_CASE("rolling spreads the charging, so that a fleet which starts full does not stand in line together") {
    const Overrides electric{"fleet.size=7", "jobs.generate.count=480",
                             "fleet.battery={capacity: 80, empty_use: 2, loaded_use: 4, idle_use: 4}"};
    const auto time_in_line = [](const Outcome& run) {
        Millis time{};
        for (const VehicleMeasures& vehicle : run.result.vehicles) {
            time += vehicle.charger_queue;
            CHECK(vehicle.lowest_charge.value > 0);
        }
        return in_seconds(time);
    };
    const Outcome planned = simulate(berth(electric));
    const Outcome unplanned =
        simulate(berth({electric[0], electric[1], electric[2], "dispatch.policy=lookahead"}));
    CHECK(time_in_line(planned) < time_in_line(unplanned) / 3);
    CHECK(planned.makespan() < 0.97 * unplanned.makespan());
}

}  // namespace
}  // namespace quaysim
