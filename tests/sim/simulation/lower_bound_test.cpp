// The audit holds every audited run against its bound. These show that the bound is as high as it should be.

#include <doctest/doctest.h>

#include "tests/support/random_scenario.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

double bound_of(const Scenario& scenario) {
    return in_seconds(simulate(scenario).result.lower_bound);
}

TEST_CASE("with one vehicle the bound is its handovers and its least driving") {
    // 20 s to the crane, twice 30 + 30 + 20 s for a job, and 30 s back in between.
    CHECK(bound_of(ring("DD")) == 210);
    // The load is at the block where the discharge ends.
    CHECK(bound_of(ring("DL")) == 180);
}

TEST_CASE("with vehicles to spare the bound is the quay crane's work and the last job's way to the yard") {
    const Overrides crane{"fleet.size=4", "crane_queues=true", "quay_cranes.cycle=70"};
    CHECK(bound_of(ring("DDDD", crane)) == 4 * 100 + 30 + 20);
    // One repair of 50 s falls into its 400 s of work.
    Overrides broken = crane;
    broken.emplace_back("quay_cranes.breakdowns={time_between: 250, repair: 50}");
    CHECK(bound_of(ring("DDDD", broken)) == 450 + 30 + 20);
}

TEST_CASE("a block's work is shared among its gantry cranes") {
    CHECK(bound_of(ring("DDDDDD", {"fleet.size=6", "crane_queues=true", "yard_cranes.cycle=480",
                                   "layout.yard_blocks.0.gantry_cranes=2"})) == 6 * 500 / 2.0);
}

TEST_CASE("in zones a drive counts with its turns and its acceleration") {
    // The loaded drive has 50 + 100 m, and a turn in which 15 m take 15 s and not 3.
    CHECK(bound_of(ring("D", {"traffic=zones", "fleet.turn_speed=1"})) == 20 + 30 + 42 + 20);
    // Gaining or losing 5 m/s costs 2.5 s. Only the loaded vehicle is sure to brake.
    CHECK(bound_of(ring("D", {"traffic=zones", "fleet.acceleration=1"})) == 22.5 + 30 + 35 + 20);
}

TEST_CASE("no proven optimum is below the bound, which is the same under every policy") {
    int proven = 0;
    for (std::uint32_t seed = 0; seed < 150; ++seed) {
        std::optional<Scenario> scenario =
            random_scenario(seed, {.equipment = false, .plans = false, .policy = "fifo"});
        if (!scenario) {
            continue;
        }
        CAPTURE(seed);
        scenario->jobs.resize(std::min<std::size_t>(scenario->jobs.size(), 8));
        scenario->fleet.size = std::min(scenario->fleet.size, 3);
        scenario->traffic = TrafficModel::free;
        scenario->routing = Routing::shortest;
        scenario->crane_queues = false;
        const Millis bound = Simulation(*scenario).run(0, EngineKind::calendar).lower_bound;
        scenario->dispatch.policy = "hindsight";
        const RunResult best = Simulation(*scenario).run(0, EngineKind::calendar);
        CHECK(best.lower_bound == bound);
        CHECK(bound <= best.makespan);
        proven += best.optimal.value_or(false) ? 1 : 0;
    }
    CHECK(proven > 100);
}

TEST_CASE("no run of a random terminal is below the bound, under any policy, traffic or equipment") {
    for (std::uint32_t seed = 5000; seed < 5200; ++seed) {
        std::optional<Scenario> scenario =
            random_scenario(seed, {.plans = false, .policy = seed % 2 == 0 ? "rolling" : nullptr});
        if (scenario) {
            CAPTURE(seed);
            // With few vehicles and no traffic, runs come closest to it.
            scenario->fleet.size = std::min(scenario->fleet.size, 2);
            scenario->traffic = seed % 3 == 0 ? TrafficModel::zones : TrafficModel::free;
            const RunResult result = Simulation(*scenario).run(seed, EngineKind::calendar);
            CHECK(result.lower_bound <= result.makespan);
        }
    }
}

}  // namespace
}  // namespace quaysim
