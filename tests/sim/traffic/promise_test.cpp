#include <doctest/doctest.h>

#include "sim/simulation/policy_registry.hpp"
#include "tests/support/audit.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

int finish_random_terminals(std::uint32_t first_seed, std::uint32_t count, ScenarioMix mix) {
    int finished = 0;
    for (std::uint32_t seed = first_seed; seed < first_seed + count; ++seed) {
        if (const std::optional<Scenario> scenario = random_scenario(seed, mix)) {
            CAPTURE(seed);
            Trace trace;
            const RunResult result = Simulation(*scenario).run(0, EngineKind::calendar, &trace);
            const std::vector<std::string> faults = audit(*scenario, trace, result);
            CHECK_MESSAGE(faults.empty(), faults.front());
            ++finished;
        }
    }
    return finished;
}

TEST_CASE("every random terminal that the checks accept finishes, with a trace that is possible") {
    CHECK(finish_random_terminals(10'000, 600, {.plans = false}) > 500);
    CHECK(finish_random_terminals(20'000, 300, {.ties = true, .plans = false}) > 225);
}

TEST_CASE("so does one that follows a plan") {
    int tried = 0;
    for (std::uint32_t seed = 30'000; tried < 6; ++seed) {
        if (std::optional<Scenario> scenario = random_scenario(seed)) {
            CAPTURE(seed);
            scenario->dispatch.policy = ++tried % 2 == 0 ? "schedule" : "robust";
            // Planning takes far longer than a run.
            scenario->jobs.resize(std::min<std::size_t>(scenario->jobs.size(), 5));
            CHECK_NOTHROW(simulate(*scenario));
        }
    }
}

double mean_makespan(Scenario scenario, TrafficModel traffic, std::uint32_t runs) {
    scenario.traffic = traffic;
    Simulation simulation(std::move(scenario));
    double sum = 0;
    for (std::uint32_t run = 0; run < runs; ++run) {
        sum += in_seconds(simulation.run(run, EngineKind::calendar).makespan);
    }
    return sum / runs;
}

TEST_CASE("one vehicle is as fast in zones as in free traffic") {
    int tried = 0;
    for (std::uint32_t seed = 1; seed <= 300; ++seed) {
        std::optional<Scenario> scenario = random_scenario(seed, {.plans = false});
        if (!scenario) {
            continue;
        }
        CAPTURE(seed);
        scenario->fleet.size = 1;
        scenario->routing = Routing::shortest;
        CHECK(mean_makespan(*scenario, TrafficModel::zones, 1) ==
              mean_makespan(*scenario, TrafficModel::free, 1));
        ++tried;
    }
    CHECK(tried > 200);
}

TEST_CASE("with five vehicles for each quay crane, a roomy terminal loses under 15% to traffic") {
    for (const char* policy :
         {"dispatch.policy=fifo", "dispatch.policy=inventory", "dispatch.policy=lookahead"}) {
        // Fast cranes, so that it is the vehicles that set the pace.
        const Scenario scenario = shipped("midsize", {policy, "fleet.size=25", "jobs.generate.count=400",
                                                      "quay_cranes.cycle=20", "yard_cranes.cycle=20"});
        CHECK(mean_makespan(scenario, TrafficModel::zones, 4) <
              1.15 * mean_makespan(scenario, TrafficModel::free, 4));
    }
}

class FirstJobOnly final : public Policy {
public:
    using Policy::Policy;
    JobId choose(const FreeVehicle& /*vehicle*/) override {
        return board().first_open() == JobId{0} ? JobId{0} : JobId{};
    }
};

TEST_CASE("a run that cannot finish says who waits for what, even while trucks keep coming") {
    REQUIRE(register_policy("first_only", live_policy<FirstJobOnly>()));
    for (const EngineKind engine : {EngineKind::calendar, EngineKind::simgrid}) {
        Simulation simulation(
            ring("DL", {"traffic=zones", "crane_queues=true", "fleet.size=2", "dispatch.policy=first_only",
                        "yard_cranes.landside={share: 0.5, duration: 60}"}));
        std::string report;
        try {
            simulation.run(0, engine);
        } catch (const RunStuck& stuck) {
            report = stuck.what();
        }
        CHECK(
            report.ends_with("with 1 of 2 containers not set down\n"
                             "  AGV1, without a job, is at a\n"
                             "  AGV2, without a job, is at a\n"
                             "  QC1 waits for J2, which policy first_only has given to no vehicle"));
    }
}

}  // namespace
}  // namespace quaysim
