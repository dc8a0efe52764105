#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

/// A vehicle leaves q at 20 s, is at the fork f at 40, and at y at 60. The way round by d takes 20 s longer.
constexpr const char* with_bypass = "p*2 y*2 p>q:100 q>f:100 f>e:50 e>y:50 f>d:100 d>y:100 y>p:100";

void in_zones_and_free_traffic(const std::string& incidents, double makespan) {
    for (const char* traffic : {"traffic=zones", "traffic=free"}) {
        INFO(incidents, ", ", std::string(traffic));
        CHECK(simulate(sketch(with_bypass, 1, {traffic, "congestion.incidents=[" + incidents + "]"}))
                  .makespan() == makespan);
    }
}

std::string closure(const char* edge, double start, const char* duration) {
    return fmt::format("{{edges: [{}], start: {}, duration: {}}},", edge, start, duration);
}

TEST_CASE("a closure with a start happens then, and only once") {
    // There is no way round q->f.
    in_zones_and_free_traffic(closure("q->f", 20, "100"), 60 + 100);
    in_zones_and_free_traffic(closure("q->f", 20.001, "100"), 60);
    in_zones_and_free_traffic(closure("q->f", 5, "10"), 60);
    in_zones_and_free_traffic("{edges: [q->f], start: 10, duration: 11, factor: 3}", 60 + 2 * 20);
}

TEST_CASE("a vehicle drives round a closed lane, also if it was on its way when that closed") {
    for (const double start : {0, 30, 40}) {
        in_zones_and_free_traffic(closure("f->e", start, "1000"), 80);
        in_zones_and_free_traffic(closure("e->y", start, "1000"), 80);
    }
}

TEST_CASE("a vehicle knows of no closure before it starts") {
    in_zones_and_free_traffic(closure("e->y", 41, "1000"), 1041 + 10);
}

TEST_CASE("a vehicle waits where that is quicker than the way round") {
    in_zones_and_free_traffic(closure("f->e", 0, "55"), 55 + 20);
    in_zones_and_free_traffic(closure("f->e", 0, "65"), 80);
    // It would be at e at 50.
    in_zones_and_free_traffic(closure("e->y", 0, "65"), 65 + 10);
    in_zones_and_free_traffic(closure("f->e", 0, "500") + closure("f->d", 0, "1000"), 500 + 20);
    in_zones_and_free_traffic(closure("f->e", 0, "1000") + closure("f->d", 0, "500"), 500 + 40);
}

TEST_CASE("the choice rests on how long such closures last, and not on the run's own draw") {
    for (const char* traffic : {"traffic=zones", "traffic=free"}) {
        // Half are over 5 s after the vehicle comes to the fork, but the mean wait is 500 s.
        Scenario scenario =
            sketch(with_bypass, 1,
                   {traffic, "congestion.incidents=[" +
                                 closure("f->e", 0, "{dist: empirical, values: [45, 1035]}") + "]"});
        for (scenario.seed = 1; scenario.seed <= 10; ++scenario.seed) {
            CHECK(simulate(scenario).makespan() == 80);
        }
    }
}

/// The first vehicle breaks down at 55 s, 25 m before y. The second is at the fork at 70, and would be at y
/// at 90.
double arrival_behind_breakdown(const char* traffic, double repair) {
    Scenario scenario = sketch(
        with_bypass, 2,
        {traffic, "fleet.ready=[0, 30]",
         fmt::format(
             "fleet.breakdowns={{time_between: {{dist: empirical, values: [55, 100000]}}, repair: {}}}",
             repair)});
    // Takes the first seed in which only the first breaks down, and only once.
    for (; scenario.seed < 100; ++scenario.seed) {
        const Outcome run = simulate(scenario);
        if (run.spent(0, Activity::broken) == repair && run.spent(1, Activity::broken) == 0) {
            const auto& handovers = run.trace.handovers;
            return in_seconds(
                std::find_if(handovers.rbegin(), handovers.rend(), [](const Handover& handover) {
                    return handover.job == JobId{1};
                })->start);
        }
    }
    return 0;
}

TEST_CASE("a vehicle drives round one that has broken down, unless the repair ends soon enough") {
    CHECK(arrival_behind_breakdown("traffic=zones", 500) == 90 + 20);
    // The first goes on at 85, and is 4 s ahead at y.
    CHECK(arrival_behind_breakdown("traffic=zones", 30) == 85 + 5 + 4);
    CHECK(arrival_behind_breakdown("traffic=free", 500) == 90);
}

TEST_CASE("a vehicle does not join a queue that stands before a closed lane") {
    // The first is past the fork when g->y closes, and stands with its body on e. The way to z by e is open.
    const Outcome run = simulate(
        sketch("p*2 y*2 z*2 p>q:100 q>f:100 f>e:50 e>g:10 g>y:50 e>z:50 f>d:100 d>z:100 y>p:100 z>p:100", 2,
               {"fleet.ready=[0, 40]", "layout.yard_blocks=[{id: B1, nodes: [y]}, {id: B2, nodes: [z]}]",
                "jobs=[{kind: discharge, quay_crane: QC1, yard_block: B1}, {kind: discharge, quay_crane: "
                "QC1, yard_block: B2}]",
                "congestion.incidents=[" + closure("g->y", 51, "300") + "]"}));
    CHECK(run.entries("z") == std::vector<double>{40 + 80});
}

TEST_CASE("closing one of four parallel lanes for a third of the time costs under 1%") {
    const auto with_closures_of = [](const char* duration) {
        return mean_makespan(parse_scenario(R"(
layout: {generate: {quay_cranes: 4, yard_blocks: 10}}
fleet: {size: 10, speed: 6, loaded_speed: 5, acceleration: 0.5}
jobs: {generate: {count: 400, batch: 20}}
quay_cranes: {handover: 20, cycle: {dist: lognormal, mean: 85, sd: 20}}
yard_cranes: {handover: 25, cycle: {dist: lognormal, mean: 100, sd: 30}}
congestion: {incidents: [{edges: ["h3_10->h3_11"], time_between: 1 h, duration: 0}]}
dispatch: {policy: inventory}
)",
                                            {std::string("congestion.incidents.0.duration=") + duration})
                                 .scenario,
                             10);
    };
    const double closed = with_closures_of("30 min");
    const double open = with_closures_of("0");
    CHECK(closed != open);
    CHECK(closed < 1.01 * open);
}

}  // namespace
}  // namespace quaysim
