#include "sim/study/workers/runner.hpp"

#include <doctest/doctest.h>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/simulation/policy_registry.hpp"

namespace quaysim::study {
namespace {

/// It never gives out a job.
class Idler : public Policy {
public:
    using Policy::Policy;
    JobId choose(const FreeVehicle& /*vehicle*/) override { return {}; }
};

Scenario default_under(const std::string& policy, PolicyDefinition definition) {
    register_policy(policy, std::move(definition));
    return load_scenario(QUAYSIM_SOURCE_DIR "/scenarios/default.yaml", {"dispatch.policy=" + policy})
        .scenario;
}

/// The default scenario under a policy of the test's own.
struct FaultyStudy {
    FaultyStudy(const std::string& policy, PolicyDefinition definition, std::size_t workers)
        : scenario(default_under(policy, std::move(definition))),
          runner({{"colour"}, {{&scenario, {"red"}}}}, makespan_column,
                 {{EngineKind::calendar, EngineKind::calendar, workers}}) {}

    Scenario scenario;
    Runner runner;
};

TEST_CASE("a worker's stuck run comes back with its case and its number") {
    FaultyStudy study("idler", live_policy<Idler>(), 2);
    try {
        study.runner.simulate({{0, {7, 8}}});
        FAIL("the run finished");
    } catch (const CaseStuck& stuck) {
        CHECK(stuck.run == 7);
        CHECK(std::string(stuck.what()).starts_with("run 7 with colour=red could not finish"));
    }
}

TEST_CASE("a replay that differs from its run is an internal fault") {
    static bool changed_its_mind = false;
    const auto prepare = [](const Terminal& terminal, const TrialRun& trial) -> PolicyMaker {
        return [fifo = find_policy("fifo")->prepare(terminal, trial),
                nearest = find_policy("nearest")->prepare(terminal, trial)](const JobBoard& board,
                                                                            std::uint32_t number) {
            return (changed_its_mind ? nearest : fifo)(board, number);
        };
    };
    FaultyStudy study("fickle", {prepare}, 1);
    study.runner.simulate({{0, {0, 1}}});
    Trace trace;
    study.runner.replay(0, 0, &trace);
    CHECK(trace.handovers.size() == 2 * study.scenario.jobs.size());
    changed_its_mind = true;
    CHECK_THROWS_AS(study.runner.replay(0, 0, nullptr), std::logic_error);
}

}  // namespace
}  // namespace quaysim::study
