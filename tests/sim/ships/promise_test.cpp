#include <doctest/doctest.h>

#include "tests/sim/ships/calls.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/random_vessels.hpp"

namespace quaysim {
namespace {

TEST_CASE(
    "random schedules finish on both engines with a possible trace, and read back as they were written") {
    int finished = 0;
    for (std::uint32_t seed = 1; seed <= 240; ++seed) {
        const std::optional<Scenario> scenario =
            random_scenario(seed, {.ties = seed % 3 == 0, .plans = false, .vessels = 1});
        if (!scenario) {
            continue;
        }
        CAPTURE(seed);
        try {
            const RunResult result = simulate(*scenario).result;
            CHECK(Simulation(parse_scenario(scenario_yaml(*scenario)).scenario)
                      .run(0, EngineKind::calendar)
                      .makespan == result.makespan);
            ++finished;
        } catch (const InputError& error) {
            CHECK_MESSAGE(is_full_yard(error), error.what());
        }
    }
    CHECK(finished > 160);
}

double mean_turnaround(const Overrides& overrides) {
    Simulation simulation(parse_scenario(R"(
layout: {generate: {quay_cranes: 4, yard_blocks: 6, berths: 2}}
fleet: {size: 12}
vessels: {generate: {count: 6, time_between: 2 h, discharges: 60, loads: 60, hatches: 7, hatch_spread: 0.7}}
berthing: {before: 30 min}
quay_cranes: {handover: 20, cycle: {dist: lognormal, mean: 90, sd: 25}, hatch_cover: 3 min}
yard_cranes: {handover: 25, cycle: {dist: lognormal, mean: 100, sd: 30}}
)",
                                         overrides)
                              .scenario);
    constexpr std::uint32_t runs = 3;
    double sum = 0;
    for (std::uint32_t run = 0; run < runs; ++run) {
        for (const CallMeasures& call : simulation.run(run, EngineKind::calendar).calls) {
            sum += in_seconds(call.turnaround()) / runs / 6;
        }
    }
    return sum;
}

TEST_CASE("more freedom or capacity keeps no vessel much longer") {
    for (const std::string policy : {"fifo", "nearest", "dedicated", "inventory", "lookahead", "rolling"}) {
        const double usual = mean_turnaround({"dispatch.policy=" + policy});
        for (const std::string more :
             {"fleet.size=40", "quay_cranes.order=any", "quay_cranes.twin_share=0.5",
              "quay_cranes.platform=2", "quay_cranes.clearance=0", "layout.generate.quay_cranes=6"}) {
            INFO(policy, " with ", more);
            CHECK(mean_turnaround({"dispatch.policy=" + policy, more}) < 1.03 * usual);
        }
    }
}

TEST_CASE("batteries are charged between vessels") {
    // Resting for a day takes 48 of 100 kWh, and five days would take all.
    const Overrides sparse{"vessels.generate.time_between=5 d", "layout.generate.chargers=1",
                           "layout.generate.charger={power: 100}"};
    Overrides electric = sparse;
    electric.emplace_back("fleet.battery={capacity: 100, empty_use: 1, idle_use: 2}");
    CHECK(mean_turnaround(electric) < 1.02 * mean_turnaround(sparse));
}

}  // namespace
}  // namespace quaysim
