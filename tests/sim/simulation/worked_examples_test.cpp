#include <doctest/doctest.h>

#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

TEST_CASE("the worked example takes 180 s with one vehicle and 130 s with two") {
    for (const char* solver : {"auto", "exact", "mip", "search"}) {
        CAPTURE(solver);
        const std::string choice = std::string("dispatch.solver=") + solver;
        CHECK(simulate(shipped("ring", {choice})).makespan() == 180);
        // The second vehicle drives 50 s to the block, and then J2 takes 20 + 30 + 30.
        CHECK(simulate(shipped("ring", {choice, "fleet.size=2"})).makespan() == 130);
    }
}

TEST_CASE("the measures of the worked example") {
    const Outcome run = simulate(ring("DL"));
    CHECK(run.handover_starts() == std::vector<double>{20, 80, 100, 150});
    CHECK(run.spent(0, Activity::empty) == 20);
    CHECK(run.spent(0, Activity::loaded) == 60);
    CHECK(run.spent(0, Activity::handling) == 100);
    CHECK(run.result.vehicles.front().empty_distance == Metres{100});
    CHECK(run.result.vehicles.front().loaded_distance == Metres{300});
    CHECK(run.result.quay_cranes.front().moves_per_hour() == 40);
    // J1 comes for 20 s. J2 has no vehicle from 50 to 100, is at the block until 120, and comes until 150.
    CHECK(run.waited(CraneWait::no_agv_sent) == 50);
    CHECK(run.waited(CraneWait::agv_held_at_yard) == 20);
    CHECK(run.waited(CraneWait::agv_in_traffic) == 20 + 30);
}

TEST_CASE("a vehicle starts when it is ready, and waits at the transfer point for the release") {
    const Outcome run = simulate(ring("D", {"fleet.ready=[15]", "jobs.0.release=100", "crane_queues=true"}));
    CHECK(run.makespan() == 100 + 30 + 30 + 20);
    CHECK(run.spent(0, Activity::idle) == 15);
    CHECK(run.spent(0, Activity::waiting) == 100 - 35);
    CHECK(run.waited(CraneWait::job_not_released) == 100);
}

TEST_CASE("congestion multiplies and holds each traversal, and an override replaces it on its edges") {
    // One discharge drives a->b, b->c and c->d: 50 s, besides 50 s of handovers.
    CHECK(simulate(ring("D", {"congestion.factor=2"})).makespan() == 150);
    CHECK(simulate(ring("D", {"congestion.stop={probability: 1, duration: 7}"})).makespan() == 100 + 3 * 7);
    CHECK(
        simulate(ring("D", {"congestion={factor: 2, overrides: [{edges: [a->b], factor: 1}]}"})).makespan() ==
        130);
    CHECK(simulate(ring("D", {"layout.edges.1.tags=[gate]",
                              "congestion.overrides=[{tags: [gate], stop: {probability: 1, duration: 9}}]"}))
              .makespan() == 109);
}

TEST_CASE("an incident closes or slows its edges for as long as it lasts") {
    for (const char* traffic : {"traffic=free", "traffic=zones"}) {
        // The vehicle comes to c->d at 60, which is closed or slow from 55 to 95.
        const Outcome closed = simulate(
            ring("D", {traffic, "congestion.incidents=[{edges: [c->d], time_between: 55, duration: 40}]"}));
        CHECK(closed.makespan() == 100 + 35);
        CHECK(closed.result.blocked[Layout::place(NodeId{2})] == Millis{35'000});
        CHECK(simulate(
                  ring("D",
                       {traffic,
                        "congestion.incidents=[{edges: [c->d], time_between: 55, duration: 40, factor: 3}]"}))
                  .makespan() == 100 + 40);
    }
}

}  // namespace
}  // namespace quaysim
