#include "sim/study/workers/runner.hpp"

#include <doctest/doctest.h>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/dispatch/policy.hpp"

namespace quaysim::study {
namespace {

/// It never gives out a job.
class Idler : public Policy {
public:
    JobId choose(const FreeVehicle& /*vehicle*/) override { return {}; }
};

Scenario default_under(const std::string& policy, PolicyMaker maker) {
    register_policy(policy, std::move(maker));
    return load_scenario(QUAYSIM_SOURCE_DIR "/scenarios/default.yaml", {"dispatch.policy=" + policy})
        .scenario;
}

/// The default scenario under a policy of the test's own.
struct FaultyStudy {
    FaultyStudy(const std::string& policy, PolicyMaker maker, std::size_t workers)
        : scenario(default_under(policy, std::move(maker))),
          runner({{"colour"}, {{&scenario, {"red"}}}}, makespan_column,
                 {{EngineKind::calendar, EngineKind::calendar, workers}}) {}

    Scenario scenario;
    Runner runner;
};

TEST_CASE("a worker's stuck run comes back with its case and its number") {
    FaultyStudy study(
        "idler", [](const JobBoard& /*board*/) { return std::make_unique<Idler>(); }, 2);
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
    FaultyStudy study(
        "fickle",
        [](const JobBoard& board) { return changed_its_mind ? make_nearest(board) : make_fifo(board); }, 1);
    study.runner.simulate({{0, {0, 1}}});
    Trace trace;
    study.runner.replay(0, 0, &trace);
    CHECK(trace.handovers.size() == 2 * study.scenario.jobs.size());
    changed_its_mind = true;
    CHECK_THROWS_AS(study.runner.replay(0, 0, nullptr), std::logic_error);
}

}  // namespace
}  // namespace quaysim::study
