#include "sim/study/cases/sources.hpp"

#include <doctest/doctest.h>

#include <set>

#include "model/random/draws.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim::study {
namespace {

/// The source that makes the draws of a purpose. The switch has no default, so a new purpose does not
/// compile until it has a source.
std::optional<std::string_view> source_of(Purpose purpose) {
    switch (purpose) {
        case Purpose::empty_factor:
        case Purpose::loaded_factor:
            return "congestion";
        case Purpose::empty_stop:
        case Purpose::loaded_stop:
            return "stops";
        case Purpose::incident:
            return "incidents";
        case Purpose::quay_handover:
        case Purpose::quay_cycle:
        case Purpose::hatch_cover:
            return "quay_cranes";
        case Purpose::yard_handover:
        case Purpose::yard_cycle:
            return "yard_cranes";
        case Purpose::lift:
            return "lifts";
        case Purpose::initial_charge:
            return "initial_charge";
        case Purpose::bay:
            return "bays";
        case Purpose::rehandle:
            return "rehandles";
        case Purpose::landside:
            return "landside";
        case Purpose::vehicle_breakdown:
            return "agv_breakdowns";
        case Purpose::quay_breakdown:
            return "quay_crane_breakdowns";
        case Purpose::quay_break:
            return "quay_crane_breaks";
        case Purpose::yard_breakdown:
            return "yard_crane_breakdowns";
        case Purpose::arrival:
            return "arrivals";
        case Purpose::berthing:
            return "berthing";
        case Purpose::dwell:
            return "dwell";
        // These are drawn before the runs, and so are the same for all of them.
        case Purpose::job_list:
        case Purpose::planning:
            break;
    }
    return std::nullopt;
}

Scenario with_every_source() {
    const std::string time = "{dist: exponential, mean: 20}";
    const std::string breakdowns = "{time_between: {dist: exponential, mean: 300}, repair: " + time + "}";
    return shipped(
        "default",
        {
            "layout={generate: {quay_cranes: 2, yard_blocks: 2, block: {bays: 20, racks: 2}}}",
            "layout.generate.chargers=1",
            "layout.generate.charger={power: 100}",
            "fleet.battery={capacity: 100, empty_use: 1, initial: {dist: uniform, min: 0.7, max: 1}}",
            "jobs=null",
            "vessels={generate: {count: 2, discharges: 4, loads: 4, hatches: 3, time_between: " + time + "}}",
            "berthing.before=" + time,
            "yard={import_dwell: " + time + ", landside_move: 60}",
            "dispatch.policy=fifo",
            "fleet.lift=" + time,
            "fleet.breakdowns=" + breakdowns,
            "quay_cranes={handover: " + time + ", cycle: " + time + ", breakdowns: " + breakdowns + "}",
            "yard_cranes={handover: " + time + ", cycle: " + time + ", breakdowns: " + breakdowns + "}",
            "quay_cranes.breaks=[{time_between: 200, duration: " + time + "}]",
            "quay_cranes.overrides=[{quay_cranes: QC1, cycle: " + time + "}]",
            "yard_cranes.overrides=[{kind: load, handover: " + time + "}]",
            "yard_cranes.motion={}",
            "yard_cranes.rehandles={probability: 0.5, duration: " + time + "}",
            "yard_cranes.landside={share: 0.3, duration: " + time + "}",
            "congestion={factor: {dist: uniform, min: 1, max: 2}, stop: {probability: 0.1, duration: " +
                time + "}}",
            "congestion.incidents=[{tags: [highway], time_between: " + time + ", duration: 30, factor: 2}]",
        });
}

/// With every source switched off but the one of that name.
Scenario with_only(std::string_view name, Scenario scenario) {
    for (const Source& source : sources_in(scenario)) {
        if (source.name != name) {
            source.switch_off(scenario);
        }
    }
    return scenario;
}

bool runs_differ(const Scenario& scenario) {
    Simulation simulation(scenario);
    const RunResult first = simulation.run(0, EngineKind::calendar);
    return simulation.run(1, EngineKind::calendar) != first ||
           simulation.run(2, EngineKind::calendar) != first;
}

TEST_CASE("every purpose of a draw has a source, which alone makes runs differ") {
    const Scenario scenario = with_every_source();
    std::set<std::string_view> names;
    for (int purpose = 0; purpose <= UINT8_MAX; ++purpose) {
        if (const auto name = source_of(static_cast<Purpose>(purpose))) {
            names.insert(*name);
        }
    }
    CHECK(sources_in(scenario).size() == names.size());
    for (const std::string_view name : names) {
        INFO(std::string(name));
        CHECK(has_randomness(with_only(name, scenario)));
        CHECK(runs_differ(with_only(name, scenario)));
    }
}

TEST_CASE("stops by distance are random, and a planned closure only if its duration is") {
    const auto with = [](const std::string& congestion) {
        Scenario scenario = with_only("", with_every_source());
        scenario.congestion = shipped("default", {"layout={generate: {quay_cranes: 2, yard_blocks: 2}}",
                                                  "jobs={generate: {count: 16}}", "congestion=" + congestion})
                                  .congestion;
        return scenario;
    };
    for (const auto& [congestion, is_random] : std::vector<std::pair<std::string, bool>>{
             {"{stop: {per_km: 5, duration: 30}}", true},
             {"{incidents: [{start: 0, duration: 600}]}", false},
             {"{incidents: [{start: 0, duration: {dist: uniform, min: 300, max: 900}}]}", true}}) {
        const Scenario scenario = with(congestion);
        CHECK(sources_in(scenario).size() == 1);
        CHECK(has_randomness(scenario) == is_random);
        CHECK(runs_differ(scenario) == is_random);
    }
}

TEST_CASE("with every source off, all runs are the same") {
    std::vector<Scenario> scenarios = {with_every_source()};
    for (std::uint32_t seed = 0; scenarios.size() < 60; ++seed) {
        if (const std::optional<Scenario> scenario = random_scenario(seed, {.plans = false, .vessels = 0.5});
            scenario && !scenario->layout.yard_blocks.front().capacity) {
            scenarios.push_back(*scenario);
        }
    }
    for (const Scenario& scenario : scenarios) {
        INFO("seed ", scenario.seed);
        CHECK_FALSE(has_randomness(with_only("", scenario)));
        CHECK_FALSE(runs_differ(with_only("", scenario)));
    }
}

}  // namespace
}  // namespace quaysim::study
