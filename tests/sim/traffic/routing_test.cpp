// `routing: congestion`, and fleets that are larger than their terminal needs.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/random_scenario.hpp"
#include "tests/support/slow_build.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

TEST_CASE("one of two vehicles that meet on a single track steps into the side bay") {
    const std::string jobs =
        "jobs=[{kind: discharge, quay_crane: QA, yard_block: YB}, "
        "{kind: discharge, quay_crane: QB, yard_block: YA}]";
    const auto makespan = [&](const char* routing) {
        return simulate(sketch("pa=a:50 a=m:100 m=bay:50 m=b:100 b=pb:50", 2,
                               {"layout.quay_cranes=[{id: QA, nodes: [a]}, {id: QB, nodes: [b]}]",
                                "layout.yard_blocks=[{id: YA, nodes: [a]}, {id: YB, nodes: [b]}]",
                                "layout.holding=[bay]", jobs, "quay_cranes.handover=10",
                                "yard_cranes.handover=10", routing}))
            .makespan();
    };
    // Alone, a job takes 10 + 10 + 40 + 10 s. The bay adds 20 s, and waiting for the whole track over 60.
    CHECK(makespan("routing=congestion") == doctest::Approx(90).epsilon(0.02));
    CHECK(makespan("routing=shortest") > 130);
}

TEST_CASE("of two tracks side by side, each direction takes one") {
    const auto makespan = [](const std::string& tracks, const char* routing) {
        return mean_makespan(sketch("p*8 p=w:70 w>w2:64 w2>q:64 q>w:100 e>e2:64 e2>y:64 y>e:100 " + tracks, 6,
                                    {"jobs.generate.count=60", "crane_queues=true", routing,
                                     "quay_cranes.handover={dist: uniform, min: 5, max: 15}",
                                     "yard_cranes.handover={dist: uniform, min: 5, max: 15}"}),
                             20);
    };
    const std::string two_way = "w=u:151 u=e:151 w=d:150 d=e:150";
    const double routed = makespan(two_way, "routing=congestion");
    CHECK(routed < makespan(two_way, "routing=shortest"));
    CHECK(routed < 1.05 * makespan("w>u:151 u>e:151 e>d:150 d>w:150", "routing=shortest"));
}

/// Six by three junctions of two-way lanes, with three cranes and three blocks in dead ends off its long
/// sides.
Scenario two_way_plant(int vehicles, const char* routing) {
    std::string roads = "p*12 p=n0_1:40";
    std::string cranes;
    std::string blocks;
    for (int column = 0; column < 6; ++column) {
        for (int row = 0; row < 3; ++row) {
            roads += column < 5 ? fmt::format(" n{0}_{1}=n{2}_{1}:50", column, row, column + 1) : "";
            roads += row < 2 ? fmt::format(" n{0}_{1}=n{0}_{2}:50", column, row, row + 1) : "";
        }
        if (column % 2 == 0) {
            roads += fmt::format(" n{0}_0=q{0}:30 n{1}_2=y{0}:30", column, column + 1);
            cranes += fmt::format("{{id: Q{0}, nodes: [q{0}]}},", column);
            blocks += fmt::format("{{id: Y{0}, nodes: [y{0}]}},", column);
        }
    }
    return sketch(
        roads, vehicles,
        {"layout.quay_cranes=[" + cranes + "]", "layout.yard_blocks=[" + blocks + "]",
         "jobs.generate={count: 120}", "crane_queues=true", "dispatch.policy=inventory",
         "quay_cranes.handover={dist: uniform, min: 10, max: 20}", "yard_cranes.handover=15", routing});
}

TEST_CASE("on a plant of two-way lanes, routing by congestion makes more vehicles faster") {
    const double four = mean_makespan(two_way_plant(4, "routing=congestion"), 10);
    const double twelve = mean_makespan(two_way_plant(12, "routing=congestion"), 10);
    CHECK(twelve < 0.8 * four);
    CHECK(twelve < 0.8 * mean_makespan(two_way_plant(12, "routing=shortest"), 10));
}

TEST_CASE("routing by congestion is on average no more than 1% slower than the shortest routes" *
          doctest::skip(is_slow_build)) {
    int tried = 0;
    int faster = 0;
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        std::optional<Scenario> scenario = random_scenario(seed, {.equipment = false, .plans = false});
        if (!scenario) {
            continue;
        }
        CAPTURE(seed);
        scenario->routing = Routing::shortest;
        const double shortest = mean_makespan(*scenario, 60);
        scenario->routing = Routing::congestion;
        const double routed = mean_makespan(*scenario, 60);
        CHECK(routed <= 1.01 * shortest);
        ++tried;
        faster += routed < 0.99 * shortest ? 1 : 0;
    }
    CHECK(tried > 25);
    CHECK(faster > 3);
}

Scenario three_cranes(const Overrides& overrides) {
    return parse_scenario(R"(
layout: {generate: {quay_cranes: 3, yard_blocks: 6}}
fleet: {size: 36}
jobs: {generate: {count: 270, batch: 10}}
quay_cranes: {handover: 20, cycle: {dist: lognormal, mean: 85, sd: 20}}
yard_cranes: {handover: 25, cycle: {dist: lognormal, mean: 100, sd: 30}}
dispatch: {policy: inventory}
)",
                          overrides)
        .scenario;
}

TEST_CASE("vehicles that the cranes have no use for stay parked, and cost under 1%") {
    Scenario scenario = three_cranes({"layout.generate.parking=90", "fleet.size=90"});
    const Outcome run = simulate(scenario);
    const double in_zones = mean_makespan(scenario, 20);
    CHECK(in_zones < 1.01 * mean_makespan(three_cranes({"fleet.size=18"}), 20));
    scenario.traffic = TrafficModel::free;
    CHECK(in_zones < 1.01 * mean_makespan(scenario, 20));
    const auto is_unused = [](const VehicleMeasures& vehicle) { return vehicle.loaded_distance == Metres{}; };
    CHECK(std::count_if(run.result.vehicles.begin(), run.result.vehicles.end(), is_unused) > 30);
}

TEST_CASE("with vehicles that break down, traffic costs under 8% whatever the fleet" *
          doctest::skip(is_slow_build)) {
    for (const char* fleet : {"fleet.size=6", "fleet.size=12", "fleet.size=36"}) {
        CAPTURE(fleet);
        Scenario scenario = three_cranes(
            {fleet, "fleet.breakdowns={time_between: {dist: exponential, mean: 20 h}, repair: 30 min}"});
        const double in_zones = mean_makespan(scenario, 100);
        scenario.traffic = TrafficModel::free;
        CHECK(in_zones < 1.08 * mean_makespan(scenario, 100));
    }
}

}  // namespace
}  // namespace quaysim
