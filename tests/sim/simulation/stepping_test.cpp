#include <doctest/doctest.h>

#include "sim/simulation/run.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

TEST_CASE("a stepped run is the run of the policy that the caller's answers amount to") {
    int decisions = 0;
    for (std::uint32_t seed = 0; seed < 120; ++seed) {
        std::optional<Scenario> scenario = random_scenario(seed, {.ties = seed % 2 == 0, .plans = false});
        if (!scenario) {
            continue;
        }
        CAPTURE(seed);
        scenario->routing = Routing::shortest;
        scenario->dispatch.policy = "fifo";
        const RunResult under_fifo = Simulation(*scenario).run(0, EngineKind::calendar);

        scenario->dispatch.policy = "nearest";
        Simulation simulation(*scenario);
        const std::unique_ptr<Run> run =
            simulation.start(0, seed % 10 == 0 ? EngineKind::simgrid : EngineKind::calendar);
        for (; run->step(); ++decisions) {
            run->decide(run->board().first_open());
        }
        CHECK(run->finish() == under_fifo);
    }
    CHECK(decisions > 2000);
}

TEST_CASE("the policy takes the decisions that the caller leaves open, and those after the last step") {
    Simulation simulation(shipped("default", {"dispatch.policy=lookahead"}));
    const std::unique_ptr<Run> run = simulation.start(3, EngineKind::calendar);
    for (int step = 0; step < 9; ++step) {
        REQUIRE(run->step());
    }
    CHECK(run->finish() == simulation.run(3, EngineKind::calendar));
}

TEST_CASE("a step shows who asks, where and when, and an answer out of order is refused") {
    Simulation simulation(ring("DL", {"crane_queues=true"}));
    const std::unique_ptr<Run> run = simulation.start(0, EngineKind::calendar);
    CHECK_THROWS_AS(run->decide(JobId{0}), std::logic_error);
    REQUIRE(run->step());
    CHECK_THROWS_AS(run->decide(JobId{1}), InputError);
    run->decide(JobId{0});

    // The drives take 20 and 30 s, and the handovers 30 and 20 s.
    const std::optional<FreeVehicle> second = run->step();
    REQUIRE(second);
    CHECK(second->now == Millis{100'000});
    CHECK(simulation.scenario().layout.nodes[second->node].id == "d");
    CHECK_FALSE(run->step());
    CHECK_FALSE(run->step());
    CHECK(run->finish().makespan == Millis{180'000});
}

}  // namespace
}  // namespace quaysim
