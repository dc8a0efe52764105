#include <doctest/doctest.h>

#include "model/fleet_planning/plan.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "sim/simulation/simulation.hpp"

namespace quaysim {
namespace {

Scenario paper_terminal(const Overrides& overrides) {
    return load_scenario(QUAYSIM_SOURCE_DIR "/scenarios/paper_10.yaml", overrides).scenario;
}

Millis simulated(const Scenario& scenario, std::uint32_t run) {
    return Simulation(scenario).run(run, EngineKind::calendar).makespan;
}

}  // namespace

TEST_CASE("under hindsight a run takes exactly as long as planned") {
    const std::vector<Overrides> cases = {
        {},
        {"fleet.size=3", "fleet.ready=[0, 45.5, 5000]"},
        {"quay_cranes.cycle={dist: exponential, mean: 150}",
         "yard_cranes.cycle={dist: gamma, mean: 60, sd: 40}"},
        {"fleet.acceleration=0.5", "fleet.loaded_speed=4", "fleet.turn_speed=2"},
        {"jobs.generate.count=60", "fleet.size=7"},
        {"jobs.generate.count=6", "dispatch.solver=mip"},
    };
    for (const Overrides& overrides : cases) {
        const Scenario scenario = paper_terminal(overrides);
        const Terminal terminal(scenario);
        for (std::uint32_t run = 0; run < 4; ++run) {
            CHECK(plan_with_hindsight(terminal, RandomStreams(scenario.seed, run)).makespan ==
                  simulated(scenario, run));
        }
    }
}

TEST_CASE("without chance or queues a schedule takes exactly as long as planned") {
    for (const std::string count : {"10", "45"}) {
        const Scenario scenario = paper_terminal({"dispatch.policy=schedule", "congestion.factor=1.1",
                                                  "congestion.stop.probability=0", "quay_cranes.handover=30",
                                                  "quay_cranes.cycle=70", "yard_cranes.handover=25",
                                                  "yard_cranes.cycle=40", "jobs.generate.count=" + count});
        CHECK(plan_on_expected_times(Terminal(scenario)).makespan == simulated(scenario, 0));
    }
}

TEST_CASE("with crane queues a plan's makespan is near the simulated one, and beats first in, first out") {
    Scenario scenario = paper_terminal(
        {"dispatch.policy=schedule", "crane_queues=true", "quay_cranes.order=listed", "congestion.factor=1",
         "congestion.stop.probability=0", "quay_cranes.handover=30", "quay_cranes.cycle=70",
         "yard_cranes.handover=25", "yard_cranes.cycle=40", "jobs.generate.count=200", "fleet.size=6"});
    const double planned = in_seconds(plan_on_expected_times(Terminal(scenario)).makespan);
    const double taken = in_seconds(simulated(scenario, 0));
    CHECK(taken == doctest::Approx(planned).epsilon(0.05));
    scenario.dispatch.policy = "fifo";
    CHECK(taken < in_seconds(simulated(scenario, 0)));
}

}  // namespace quaysim
