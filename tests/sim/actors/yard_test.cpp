#include <doctest/doctest.h>

#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

/// Bays of 8 m, so that bay b is 8 b - 4 m away, or 2 b - 1 s. Trolley and hoist take 5 + 2 * 10 s.
Overrides deep_block(Overrides more) {
    more.insert(
        more.begin(),
        {"crane_queues=true", "layout.yard_blocks.0.bays=30", "layout.yard_blocks.0.bay_length=8",
         "yard_cranes.motion={gantry_speed: 4, trolley_speed: 1, hoist_speed: 1, trolley_distance: 5, "
         "hoist_distance: 10, clearance: 16}"});
    return more;
}

TEST_CASE("a gantry crane travels to the job's bay") {
    CHECK(simulate(ring("D", deep_block({"jobs.0.bay=1"}))).makespan() == 100 + 1 + 25);
    CHECK(simulate(ring("D", deep_block({"jobs.0.bay=20"}))).makespan() == 100 + 39 + 25);
    // There and back, while the vehicle has been waiting since 50.
    CHECK(simulate(ring("L", deep_block({"jobs.0.bay=20"}))).makespan() == 39 + 25 + 39 + 80);
}

TEST_CASE("a rehandle delays a load, and never a discharge") {
    const Overrides digging =
        deep_block({"jobs.0.bay=20", "yard_cranes.rehandles={probability: 1, duration: 60}"});
    const Outcome load = simulate(ring("L", digging));
    CHECK(load.makespan() == 39 + 25 + 60 + 39 + 80);
    CHECK(load.result.yard_blocks.front().rehandles == 1);
    CHECK(simulate(ring("D", digging)).makespan() == 100 + 39 + 25);
}

TEST_CASE("two cranes on one block keep clear of each other") {
    const auto two_loads = [](const char* first_bay, const char* second_bay) {
        return simulate(ring("LL", deep_block({"fleet.size=2", "layout.yard_blocks.0.gantry_cranes=2",
                                               first_bay, second_bay})));
    };
    // Crane 1 works in bay 5 from 9 to 34. Crane 2 comes from 240 m to bay 25 at 196 m, and works there from
    // 11 to 36. Crane 1 is back at 43. Crane 2 must wait for that, and then takes 49 s to the transfer point.
    const Outcome apart = two_loads("jobs.0.bay=5", "jobs.1.bay=25");
    CHECK(apart.trace.crane_work[0].end == Millis{34'000});
    CHECK(apart.trace.crane_work[1].end == Millis{36'000});
    // Crane 1 is thereby pushed out of the way until 47. It can come back for its vehicle only from 92 to 96.
    CHECK(apart.handover_starts().front() == 96);

    // Crane 1 works in bay 25 from 49 to 74, and crane 2 cannot get past it to bay 5 until then.
    const Outcome crossed = two_loads("jobs.0.bay=25", "jobs.1.bay=5");
    CHECK(crossed.result.yard_blocks.front().interference >= Millis{74'000});
    CHECK(crossed.makespan() > apart.makespan());
}

TEST_CASE("landside work takes its share of the cranes' time") {
    const Scenario scenario =
        ring("D", {"crane_queues=true", "jobs.0.release=2000000", "layout.yard_blocks.0.gantry_cranes=2",
                   "yard_cranes.landside={share: 0.3, duration: {dist: uniform, min: 60, max: 120}}"});
    const RunResult result = Simulation(scenario).run(0, EngineKind::calendar);
    // About 13,000 moves, so the standard error is 0.9% of the share.
    CHECK(in_seconds(result.yard_blocks.front().landside) / (2 * in_seconds(result.makespan)) ==
          doctest::Approx(0.3).scale(0).epsilon(0.03));
}

}  // namespace
}  // namespace quaysim
