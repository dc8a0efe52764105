#include <doctest/doctest.h>

#include <map>

#include "tests/sim/ships/calls.hpp"
#include "tests/support/rng.hpp"

namespace quaysim {
namespace {

TEST_CASE("a crane opens, discharges, loads and closes each hatch, and travels 15 m to the next") {
    const std::string call = "vessels: [{discharges: 6, loads: 6, hatches: 3}]";
    CHECK(last_departure(instant_port(1, call)) == 1200 + 2 * 20);
    CHECK(last_departure(instant_port(1, call, {"quay_cranes.gantry_speed=0.25"})) == 1200 + 2 * 60);
    const Outcome run = simulate(instant_port(1, call, {"quay_cranes.hatch_cover=4 min"}));
    CHECK(whole(run.result.makespan) == 1200 + 2 * 20 + 6 * 240);
    CHECK(whole(run.result.quay_cranes.front().hatch_work) == 2 * 20 + 6 * 240);
    CHECK(run.result.calls.front().moves == 12);
}

TEST_CASE("two cranes cannot work neighbouring hatches, unless they need no clearance") {
    const std::string call = "vessels: [{discharges: 20, hatches: 2}]";
    CHECK(last_departure(instant_port(2, call)) == 2000 + 20);
    CHECK(last_departure(instant_port(2, call, {"quay_cranes.clearance=0"})) == 1000);
    // The lower crane moves on once the upper one has.
    CHECK(last_departure(instant_port(2, "vessels: [{discharges: 40, hatches: 4}]")) == 2000 + 2 * 20);
}

TEST_CASE("cranes share a hatch so that they finish together") {
    // Each has two hatches, and half of the middle one.
    CHECK(last_departure(instant_port(2, "vessels: [{discharges: 50, loads: 50, hatches: 5}]")) ==
          5000 + 2 * 20);
}

TEST_CASE("a crane that is done helps its neighbour") {
    // The lower crane is held in hatch 1 until 4,000 s. Alone it would then need 4,000 s for its other
    // hatches.
    std::string jobs = "jobs:\n  - {vessel: A, kind: discharge, hatch: 1, release: 4000}\n";
    for (int job = 0; job < 80; ++job) {
        jobs += "  - {vessel: A, kind: discharge, hatch: " + std::to_string(3 + job / 10) + "}\n";
    }
    // Together they do 8,000 s of work, of which the upper crane has done half by then.
    const int departure = last_departure(instant_port(2, jobs));
    CHECK(departure >= 6000);
    CHECK(departure < 6600);
}

/// All the work shared evenly, or that of the two neighbouring hatches that hold most.
double least_berth_time(const Scenario& scenario, int quay_cranes) {
    std::map<int, double> work;
    for (const Job& job : scenario.jobs) {
        work.try_emplace(*job.hatch, 2 * scenario.quay_cranes.hatch_cover.mean()).first->second += 100;
    }
    double all = 0;
    double pair = 0;
    for (const auto& [hatch, time] : work) {
        all += time;
        pair = std::max(pair, time + (work.contains(hatch + 1) ? work.at(hatch + 1) : 0));
    }
    return std::max(pair, all / quay_cranes);
}

TEST_CASE("uneven hatches are worked close to their bound, and a further crane does no harm") {
    Rng rng(1);
    double sum = 0;
    int count = 0;
    for (int seed = 1; seed <= 30; ++seed) {
        const Overrides call{"vessels.generate.seed=" + std::to_string(seed),
                             "vessels.generate.hatches=" + std::to_string(rng.between(5, 22)),
                             "quay_cranes.hatch_cover=" + std::to_string(rng.one_of<int>({0, 240}))};
        double with_fewer = 0;
        for (int quay_cranes = 2; quay_cranes <= 5; ++quay_cranes, ++count) {
            const Scenario scenario = instant_port(quay_cranes,
                                                   "vessels: {generate: {count: 1, time_between: 0, "
                                                   "discharges: 300, loads: 300, hatch_spread: 0.7}}",
                                                   call);
            const double time = mean_makespan(scenario, 1);
            CAPTURE(with_fewer);
            CAPTURE(time);
            CAPTURE(seed);
            CAPTURE(quay_cranes);
            CHECK(time >= least_berth_time(scenario, quay_cranes));
            CHECK(time < 1.2 * least_berth_time(scenario, quay_cranes));
            CHECK((with_fewer == 0 || time < 1.03 * with_fewer));
            sum += time / least_berth_time(scenario, quay_cranes);
            with_fewer = time;
        }
    }
    CHECK(sum / count < 1.02);
}

TEST_CASE("on even hatches too, a further crane does no harm") {
    for (int hatches = 2; hatches <= 14; ++hatches) {
        for (const std::string cover : {"0", "240"}) {
            double with_fewer = std::numeric_limits<double>::infinity();
            for (int quay_cranes = 1; quay_cranes <= 7; ++quay_cranes) {
                const Scenario scenario = instant_port(
                    quay_cranes,
                    "vessels: [{discharges: 200, loads: 200, hatches: " + std::to_string(hatches) + "}]",
                    {"quay_cranes.hatch_cover=" + cover});
                const double time = mean_makespan(scenario, 1);
                INFO(hatches, " hatches, ", quay_cranes, " cranes, covers of ", cover);
                CHECK(time < 1.03 * with_fewer);
                CHECK(time < 1.2 * least_berth_time(scenario, quay_cranes));
                with_fewer = time;
            }
        }
    }
}

TEST_CASE("a twin lift moves two boxes") {
    const std::string call = "vessels: [{discharges: 10, loads: 10}]";
    CHECK(last_departure(instant_port(1, call, {"quay_cranes.twin_share=0.4"})) == (12 + 4) * 100);
    CHECK(last_departure(instant_port(1, call, {"quay_cranes.twin_share=1", "quay_cranes.twin_extra=30"})) ==
          10 * 130);
    const RunResult result = simulate(instant_port(1, call, {"quay_cranes.twin_share=1"})).result;
    CHECK(result.calls.front().moves == 20);
    CHECK(result.quay_cranes.front().moves_per_hour() == doctest::Approx(72));
}

TEST_CASE("only boxes of 20 ft for one block are twinned, and a gantry crane takes them one at a time") {
    const auto lifts = [](const std::string& first, const std::string& second,
                          const Overrides& more = {"quay_cranes.twin_share=1"}) {
        return instant_port(1,
                            "jobs: [{kind: discharge, quay_crane: QC1, " + first +
                                "}, {kind: discharge, quay_crane: QC1, " + second + "}]",
                            more);
    };
    const std::string small = "size: 20, yard_block: B1";
    CHECK(lifts(small, small).jobs.size() == 1);
    CHECK(lifts(small, small, {}).jobs.size() == 2);
    CHECK(lifts(small, "size: 40, yard_block: B1").jobs.size() == 2);
    CHECK(lifts(small, "size: 20, yard_block: B2").jobs.size() == 2);
    CHECK(lifts(small, small + ", hatch: 2").jobs.size() == 2);
    const Outcome run =
        simulate(lifts(small, small, {"quay_cranes.twin_share=1", "yard_cranes={handover: 10, cycle: 50}"}));
    CHECK(whole(run.result.makespan) == 100 + 2 * 60);
    CHECK(run.result.yard_blocks.front().stored == 2);
}

}  // namespace
}  // namespace quaysim
