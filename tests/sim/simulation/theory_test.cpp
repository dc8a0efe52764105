#include <doctest/doctest.h>

#include <cmath>

#include "model/fleet_planning/plan.hpp"
#include "model/terminal/checks.hpp"
#include "tests/support/closed_network.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

/// Moves an hour by mean value analysis, for 4 and 8 servers that share the visits equally.
double closed_network_throughput() {
    double at_quay_crane = 0;
    double at_yard_crane = 0;
    double rate = 0;
    for (int vehicles = 1; vehicles <= 24; ++vehicles) {
        const double quay_time = 110 * (1 + at_quay_crane);
        const double yard_time = 90 * (1 + at_yard_crane);
        rate = vehicles / (quay_time + yard_time + 240);
        at_quay_crane = rate * quay_time / 4;
        at_yard_crane = rate * yard_time / 8;
    }
    return rate * 3600;
}

TEST_CASE("the closed queueing network has the throughput that mean value analysis gives") {
    REQUIRE(closed_network_throughput() == doctest::Approx(105.326).epsilon(1e-5));
    // Each run has jobs of its own, as they stand for the random choice of cranes. The first and last
    // thousand moves are left out, to measure the steady state.
    constexpr int runs = 40;
    constexpr std::size_t moves = 12'000;
    constexpr std::size_t margin = 1000;
    double sum = 0;
    double squares = 0;
    for (std::uint32_t run = 0; run < runs; ++run) {
        Trace trace;
        Simulation(closed_network(moves, run)).run(run, EngineKind::calendar, &trace);
        std::erase_if(trace.handovers,
                      [](const Handover& handover) { return handover.step == HandoverStep::pickup; });
        const double time = in_seconds(trace.handovers[moves - margin].start - trace.handovers[margin].start);
        const double throughput = (moves - 2 * margin) * 3600 / time;
        sum += throughput;
        squares += throughput * throughput;
    }
    const double mean = sum / runs;
    const double half_width = 2.023 * std::sqrt((squares - runs * mean * mean) / (runs - 1) / runs);
    MESSAGE("moves an hour: ", mean, " +/- ", half_width);
    CHECK(half_width < 0.5);
    CHECK(std::abs(mean - closed_network_throughput()) < half_width);
}

TEST_CASE("without randomness or queues, a plan takes as long as planned") {
    int tried = 0;
    for (std::uint32_t seed = 1; seed <= 30; ++seed) {
        std::optional<Scenario> scenario = random_scenario(seed, {.equipment = false, .ties = true});
        if (!scenario) {
            continue;
        }
        CAPTURE(seed);
        scenario->traffic = TrafficModel::free;
        scenario->crane_queues = false;
        scenario->dispatch.policy = "schedule";
        scenario->jobs.resize(std::min<std::size_t>(scenario->jobs.size(), 12));
        scenario->fleet.acceleration =
            seed % 2 == 0 ? std::optional{MetresPerSecondSquared{0.7}} : std::nullopt;
        CHECK(simulate(*scenario).result.makespan == plan_on_expected_times(Terminal(*scenario)).makespan);
        ++tried;
    }
    CHECK(tried > 20);
}

TEST_CASE("both engines agree on random terminals that are full of ties") {
    int tried = 0;
    for (std::uint32_t seed = 100; seed < 300; ++seed) {
        if (std::optional<Scenario> scenario = random_scenario(seed, {.ties = true, .plans = false})) {
            CAPTURE(seed);
            scenario->traffic = seed % 3 == 0 ? TrafficModel::free : TrafficModel::zones;
            CHECK_NOTHROW(simulate(*scenario));
            ++tried;
        }
    }
    CHECK(tried > 150);
}

TEST_CASE("a run depends on its number, and not on the runs before it") {
    Simulation simulation(shipped("default", {"dispatch.policy=lookahead", "routing=congestion"}));
    const std::uint64_t first = simulation.run(7, EngineKind::calendar).fingerprint;
    CHECK(simulation.run(8, EngineKind::calendar).fingerprint != first);
    CHECK(simulation.run(7, EngineKind::calendar).fingerprint == first);
}

TEST_CASE("two policies and fleets get common random numbers") {
    const auto handling = [](const Overrides& overrides) {
        Millis total{};
        const Outcome run = simulate(shipped("default", overrides));
        for (const VehicleMeasures& vehicle : run.result.vehicles) {
            total += vehicle.spent(Activity::handling);
        }
        return total;
    };
    CHECK(handling({"dispatch.policy=fifo"}) == handling({"dispatch.policy=nearest", "fleet.size=3"}));
    CHECK(handling({"dispatch.policy=fifo"}) != handling({"dispatch.policy=fifo", "seed=2"}));
}

}  // namespace
}  // namespace quaysim
