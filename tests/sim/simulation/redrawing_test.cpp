// How a road is drawn is no part of the model.

#include "tests/support/redrawing.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <set>

#include "model/terminal/checks.hpp"
#include "tests/support/audit.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

TEST_CASE("cutting edges at random points and shuffling the lists changes no makespan by more than 1%") {
    int tried = 0;
    int crowded = 0;
    double largest = 0;
    for (std::uint32_t seed = 0; seed < 300; ++seed) {
        std::optional<Scenario> whole =
            random_scenario(seed, {.plans = false, .to_scale = 0.8, .joinable = 1, .cut = 0});
        if (!whole) {
            continue;
        }
        CAPTURE(seed);
        if (seed % 2 == 0) {
            whole->fleet.turn_speed = MetresPerSecond{1.5};
            whole->fleet.acceleration = MetresPerSecondSquared{0.6};
        }
        Rng rng(seed);
        Scenario cut = *whole;
        cut_edges(cut, 0.7, rng);
        shuffle_nodes_and_edges(cut, rng);
        REQUIRE(complete_scenario(cut).errors.empty());
        std::vector<double> makespans;
        for (const TrafficModel traffic : {TrafficModel::zones, TrafficModel::free}) {
            CAPTURE(traffic);
            whole->traffic = cut.traffic = traffic;
            makespans.push_back(in_seconds(Simulation(*whole).run(0, EngineKind::calendar).makespan));
            Trace trace;
            const RunResult result = Simulation(cut).run(0, EngineKind::calendar, &trace);
            const std::vector<std::string> faults = audit(cut, trace, result);
            CHECK_MESSAGE(faults.empty(), faults.front());
            const double change = std::abs(in_seconds(result.makespan) - makespans.back());
            CHECK(change <= 0.01 * makespans.back());
            largest = std::max(largest, change / std::max(1.0, makespans.back()));
        }
        ++tried;
        crowded += makespans.front() > 1.15 * makespans.back() ? 1 : 0;
    }
    MESSAGE("largest change on ", tried, " layouts: ", 100 * largest, "%");
    CHECK(tried > 225);
    // On these, traffic costs at least 15%.
    CHECK(crowded > tried / 3);
}

/// A road in equal parts, in the words of a sketch.
std::string in_parts(const std::string& from, const std::string& to, double length, int parts) {
    std::string words = " " + from;
    for (int part = 1; part < parts; ++part) {
        words += fmt::format(">{0}{1}:{2} {0}{1}", from, part, length / parts);
    }
    return words + fmt::format(">{}:{}", to, length / parts);
}

TEST_CASE("a queue on a branch of 60 m blocks its fork alike, whether that is 1, 3 or 12 edges") {
    std::string jobs = "jobs=[";
    for (int job = 0; job < 60; ++job) {
        jobs +=
            fmt::format("{{kind: discharge, quay_crane: QC1, yard_block: {}}},", job < 12 ? "SLOW" : "FAST");
    }
    std::set<double> makespans;
    for (const int parts : {1, 3, 12}) {
        const Outcome run = simulate(sketch(
            "p*20 fast*10 p>q:100 q>j:100 j>fast:100 fast>r:200 y>r:172 r>p:500" +
                in_parts("j", "y", 60, parts),
            20,
            {jobs + "]", "crane_queues=true", "quay_cranes.handover=20", "yard_cranes.handover=100",
             "layout.yard_blocks=[{id: SLOW, nodes: [y]}, {id: FAST, nodes: [fast], gantry_cranes: 10}]"}));
        // The slow block is reached at 72 and then every 104 s. The 13th vehicle is 3 lengths behind y, with
        // its nose at the fork, when the 10th gets there. From the fork it takes 20 s.
        CHECK(run.entries("fast").front() == 72 + 9 * 104 + 20);
        makespans.insert(run.makespan());
    }
    CHECK(makespans.size() == 1);
}

TEST_CASE("a full ring passes a vehicle every 4 s, whether 78 m of it are 1 edge or 2") {
    for (const int parts : {1, 2}) {
        const Outcome run =
            simulate(sketch("p*40 p>q:100 q>a:100 b>y:100 y>p:378" + in_parts("a", "b", 78, parts), 40,
                            {"jobs.generate.count=400", "crane_queues=true"}));
        // The first is at y after 378 m. A round takes 151 s, which is less than the 40 need to pass.
        CHECK(run.makespan() == doctest::Approx(378.0 / 5 + 399 * 4));
    }
}

TEST_CASE("a turn lasts for the vehicle's length, with or without a node 2 m past the corner") {
    // 300 m at 5 m/s, of which 15 are at 1 m/s. The limit keeps the edges apart without slowing anybody.
    const std::string corner =
        "layout.nodes=[{id: p, x: 0, y: 0}, {id: q, x: 100, y: 0}, {id: c, x: 200, y: 0}, "
        "{id: m, x: 200, y: 2}, {id: y, x: 200, y: 100}]";
    for (const char* roads : {"c>y:100", "c>m:2 m>y:98", "c>m:2,speed_limit:9 m>y:98"}) {
        for (const char* traffic : {"traffic=zones", "traffic=free"}) {
            CHECK(simulate(sketch(std::string("p>q:100 q>c:100 y>p:224 ") + roads, 1,
                                  {corner, traffic, "fleet.turn_speed=1"}))
                      .makespan() == 285.0 / 5 + 15);
        }
    }
}

/// Of 4,000 runs that drive 100 m to q, and 100 m more in some parts. Each stop takes 20 s.
struct StopCount {
    double mean = 0;
    double share_without = 0;

    StopCount(int parts, const Overrides& overrides) {
        constexpr std::uint32_t runs = 4000;
        Simulation simulation(sketch("p>q:100 y>p:200" + in_parts("q", "y", 100, parts), 1, overrides));
        for (std::uint32_t run = 0; run < runs; ++run) {
            const double stops = (in_seconds(simulation.run(run, EngineKind::calendar).makespan) - 40) / 20;
            mean += stops / runs;
            share_without += stops == 0 ? 1.0 / runs : 0;
        }
    }
};

TEST_CASE("a probability of stopping counts for each edge") {
    const Overrides per_edge{"congestion.stop={probability: 0.1, duration: 20}"};
    // The standard errors are 0.007 and 0.016.
    CHECK(std::abs(StopCount(1, per_edge).mean - 2 * 0.1) < 0.025);
    CHECK(std::abs(StopCount(10, per_edge).mean - 11 * 0.1) < 0.06);
}

TEST_CASE("stops by the kilometre are Poisson with one mean, however the road is cut") {
    for (const char* setting :
         {"traffic=zones", "traffic=free", "congestion.factor={dist: uniform, min: 1, max: 1.000000001}"}) {
        for (const int parts : {1, 10}) {
            CAPTURE(setting);
            const StopCount stops(parts, {"congestion.stop={per_km: 7.5, duration: 20}", setting});
            // The standard errors are 0.02 and 0.007.
            CHECK(std::abs(stops.mean - 1.5) < 0.07);
            CHECK(std::abs(stops.share_without - std::exp(-1.5)) < 0.025);
        }
    }
}

}  // namespace
}  // namespace quaysim
