#include <doctest/doctest.h>

#include "model/terminal/machine_outages.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

TEST_CASE("a breakdown pauses whatever the machine is doing") {
    for (const char* traffic : {"traffic=free", "traffic=zones"}) {
        const auto with = [&](const char* breakdowns) {
            return simulate(ring("D", {traffic, "crane_queues=true", breakdowns}));
        };
        // The job takes 100 s: at the quay crane from 20 to 50, on the road until 80, at the block until 100.
        const Outcome vehicle = with("fleet.breakdowns={time_between: 70, repair: 500}");
        CHECK(vehicle.makespan() == 600);
        CHECK(vehicle.spent(0, Activity::broken) == 500);
        CHECK(vehicle.spent(0, Activity::loaded) == 30);
        const Outcome quay = with("quay_cranes.breakdowns={time_between: 40, repair: 200}");
        CHECK(quay.makespan() == 300);
        CHECK(quay.result.quay_cranes.front().broken == Millis{200'000});
        CHECK(with("yard_cranes.breakdowns={time_between: 75, repair: 25}").makespan() == 120);
    }
}

TEST_CASE("a vehicle that has broken down blocks its lane until it is repaired") {
    Scenario scenario =
        ring("DD", {"traffic=zones", "crane_queues=true", "fleet.size=2",
                    "fleet.breakdowns={time_between: {dist: empirical, values: [70, 100000]}, repair: 500}"});
    // Takes the first seed in which only the leader breaks down, and only once.
    Outcome run = simulate(scenario);
    while (run.spent(0, Activity::broken) != 500 || run.spent(1, Activity::broken) != 0) {
        REQUIRE(++scenario.seed < 100);
        run = simulate(scenario);
    }
    // The leader stops on c->d at 70, and is at the block from 580 to 600. The other leaves b at 84, and
    // stands 20 m behind it from 100 until the repair ends at 570. It follows the leader's gap into d.
    CHECK(run.handover_starts() == std::vector<double>{20, 54, 580, 604});
    CHECK(run.result.blocked[scenario.layout.place(EdgeId{2})] == Millis{570'000 - 100'000});
}

/// Two vehicles and one job. Only the first vehicle breaks down, 10 s into its 20 s to the crane, for 500 s.
Outcome with_first_broken(const std::string& roads, const char* traffic, const char* policy) {
    Scenario scenario =
        sketch(roads, 2,
               {traffic, policy, "crane_queues=true", "jobs.generate.count=1",
                "fleet.breakdowns={time_between: {dist: empirical, values: [10, 100000]}, repair: 500}"});
    const auto fails_at = [&](std::size_t vehicle, Millis time) {
        return outages_of(VehicleId{vehicle}, scenario, RandomStreams(scenario.seed, 0))
            .at_or_after(time)
            .start;
    };
    while (fails_at(0, {}) != Millis{10'000} || fails_at(0, Millis{510'000}) < Millis{1'000'000} ||
           fails_at(1, {}) == Millis{10'000}) {
        REQUIRE(++scenario.seed < 200);
    }
    return simulate(scenario);
}

TEST_CASE("a vehicle that breaks down before its pickup gives the job back, under a live policy") {
    const std::string own_roads = "p1>q:100 p2>q:150 q>y:100 y>q:400 y>p1:100 y>p2:100";
    for (const char* traffic : {"traffic=free", "traffic=zones"}) {
        for (const char* policy :
             {"dispatch.policy=fifo", "dispatch.policy=lookahead", "dispatch.policy=rolling"}) {
            const Outcome run = with_first_broken(own_roads, traffic, policy);
            CHECK(run.makespan() == 10 + 30 + 20);
            CHECK(run.trace.handovers.front().vehicle == VehicleId{1});
        }
        CHECK(with_first_broken(own_roads, traffic, "dispatch.plan={routes: [[0]]}").makespan() == 500 + 40);
    }
}

TEST_CASE("it keeps the job if the others could only queue behind it") {
    const Outcome run =
        with_first_broken("p*2 p>q:100 q>y:100 y>p:100", "traffic=zones", "dispatch.policy=fifo");
    CHECK(run.makespan() == 500 + 40);
    CHECK(run.spent(1, Activity::idle) == run.makespan());
}

TEST_CASE("in the long run a machine is available for MTBF / (MTBF + MTTR) of the time") {
    const std::string law =
        ".breakdowns={time_between: {dist: exponential, mean: 400}, repair: {dist: gamma, mean: 100, sd: "
        "50}}";
    const Scenario scenario = ring("D", {"crane_queues=true", "jobs.0.release=10000000", "fleet" + law,
                                         "quay_cranes" + law, "yard_cranes" + law});
    const RunResult result = Simulation(scenario).run(0, EngineKind::calendar);
    // Over 20,000 cycles the standard error is 0.0013.
    for (const Millis broken : {result.vehicles.front().spent(Activity::broken),
                                result.quay_cranes.front().broken, result.yard_blocks.front().broken}) {
        CHECK(1 - in_seconds(broken) / in_seconds(result.makespan) ==
              doctest::Approx(0.8).scale(0).epsilon(0.005));
    }
}

}  // namespace
}  // namespace quaysim
