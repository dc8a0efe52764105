#include <doctest/doctest.h>

#include "model/terminal/handling_times.hpp"
#include "model/terminal/machine_outages.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

TEST_CASE("times differ by crane and by kind of move, and the later override counts") {
    // The usual handovers are 30 s at QC1 and 20 s at B1.
    const auto with = [](const std::string& setting) {
        return simulate(ring("DL", {"traffic=free", "crane_queues=true", "fleet.size=1", setting}))
            .makespan();
    };
    const double usual = with("seed=1");
    CHECK(with("quay_cranes.overrides=[{kind: load, handover: 37}]") == usual + 7);
    CHECK(with("quay_cranes.overrides=[{quay_cranes: QC1, handover: 37}]") == usual + 14);
    CHECK(with("quay_cranes.overrides=[{handover: 37}, {kind: discharge, handover: 31}]") == usual + 8);
    CHECK(with("quay_cranes.overrides=[{kind: load, cycle: 50}]") == usual + 50);
    CHECK(with("yard_cranes.overrides=[{yard_blocks: B1, kind: discharge, handover: 25}]") == usual + 5);
    CHECK_THROWS_WITH(with("yard_cranes.overrides=[{yard_blocks: B7, cycle: 1}]"),
                      doctest::Contains("unknown yard block 'B7'"));
    CHECK_THROWS_WITH(with("quay_cranes.overrides=[{kind: load}]"), doctest::Contains("changes no time"));
}

TEST_CASE("at a berth a job takes the time of the crane that does it") {
    // In 1,200 s a crane of 100 s makes 12 lifts and one of 300 s makes 4.
    const Outcome run = simulate(instant_port(2, "vessels: [{discharges: 16}]",
                                              {"quay_cranes.handover=0", "quay_cranes.cycle=100",
                                               "quay_cranes.overrides=[{quay_cranes: QC2, cycle: 300}]"}));
    const auto& cranes = run.result.quay_cranes;
    CHECK(cranes.at(0).working == Millis{100'000} * cranes.at(0).moves);
    CHECK(cranes.at(1).working == Millis{300'000} * cranes.at(1).moves);
    CHECK(cranes.at(0).moves > cranes.at(1).moves);
    CHECK(run.makespan() >= 1200);
    CHECK(run.result.lower_bound <= Millis{1'200'000});
}

TEST_CASE("an override with the usual distribution changes no draw") {
    const Scenario plain = shipped("midsize", {"jobs.generate.count=60", "dispatch.policy=fifo"});
    Scenario same = plain;
    same.quay_cranes.overrides = {
        {{0, 2}, JobKind::load, plain.quay_cranes.handover, plain.quay_cranes.cycle}};
    same.yard_cranes.overrides = {{{1}, {}, plain.yard_cranes.handover, plain.yard_cranes.cycle}};
    const Terminal terminal(plain);
    const Terminal overridden(same);
    const HandlingTimes first(terminal, RandomStreams(1, 3));
    const HandlingTimes second(overridden, RandomStreams(1, 3));
    for (const JobId job : plain.jobs.ids()) {
        CHECK(first.pickup_handover(job) == second.pickup_handover(job));
        CHECK(first.cycle_after_drop(job) == second.cycle_after_drop(job));
    }
}

TEST_CASE("breaks stop every quay crane, and join its breakdowns") {
    const auto with = [](Overrides settings) {
        settings.insert(settings.end(), {"traffic=free", "crane_queues=true"});
        return simulate(ring("D", settings));
    };
    // The job takes 100 s, with its handover at the quay from 20 to 50.
    CHECK(with({"quay_cranes.breaks=[{start: 40, duration: 200}]"}).makespan() == 300);
    CHECK(with({"quay_cranes.breaks=[{start: 0, duration: 25}]"}).makespan() == 105);
    // It works from 20 to 25, 40 to 45 and so on, and so needs five breaks.
    CHECK(with({"quay_cranes.breaks=[{start: 25, every: 20, duration: 15}]"}).makespan() == 175);
    // Out from 40 to 100, from 90 to 210 and from 140 to 200. The last 10 s of the handover end at 220.
    const Outcome both = with({"quay_cranes.breakdowns={time_between: 40, repair: 60}",
                               "quay_cranes.breaks=[{start: 90, duration: 120}]"});
    CHECK(both.makespan() == 270);
    CHECK(both.result.quay_cranes.front().broken == Millis{170'000});
    CHECK_THROWS_WITH(with({"quay_cranes.breaks=[{start: 0, every: 60, duration: 60}]"}),
                      doctest::Contains("no time for work"));
    CHECK_THROWS_WITH(with({"quay_cranes.breaks=[{duration: 60}]"}),
                      doctest::Contains("by the clock or at random"));

    const Scenario windy = shipped(
        "midsize", {"jobs.generate.count=8",
                    "quay_cranes.breaks=[{time_between: {dist: exponential, mean: 900}, duration: 60}]"});
    const auto first_start = [&windy](std::size_t crane, std::uint32_t run) {
        return outages_of(QuayCraneId{crane}, windy, RandomStreams(1, run)).at_or_after({}).start;
    };
    CHECK(first_start(0, 0) == first_start(1, 0));
    CHECK(first_start(0, 0) != first_start(0, 1));
}

TEST_CASE("with overrides and breaks, random terminals pass the audit and keep their lower bounds") {
    int simulated = 0;
    for (std::uint32_t seed = 0; simulated < 60; ++seed) {
        std::optional<Scenario> scenario = random_scenario(seed, {.plans = false, .vessels = 0.5});
        // With other times a limited yard may run full.
        if (!scenario || scenario->layout.yard_blocks.front().capacity) {
            continue;
        }
        scenario->quay_cranes.overrides = {{{0}, {}, Distribution(3), Distribution::exponential(200)},
                                           {{}, JobKind::load, Distribution::uniform(1, 90), {}}};
        scenario->yard_cranes.overrides = {{{0}, {}, Distribution::exponential(150), Distribution(300)}};
        scenario->quay_cranes.breaks = {
            {Millis{100'000}, Millis{700'000}, {}, Distribution(90)},
            {{}, {}, Distribution::exponential(900), Distribution::exponential(100)}};
        set_overall_times(*scenario);
        CAPTURE(seed);
        const Outcome run = simulate(*scenario);
        CHECK(run.result.lower_bound <= run.result.makespan);
        ++simulated;
    }
}

}  // namespace
}  // namespace quaysim
