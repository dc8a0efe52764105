#include "sim/study/questions/bottleneck.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace quaysim::study {
namespace {

/// Whatever takes up this share of the call leaves little for more vehicles to gain.
constexpr double saturated = 0.8;
/// A loss of this share of the fleet's time is worth naming.
constexpr double costly = 0.15;

struct BusiestStation {
    double share = 0;
    Bottleneck bottleneck;
};

BusiestStation busiest_station(const Scenario& scenario, const MeanMeasures& measures, double makespan) {
    BusiestStation busiest;
    const auto consider = [&](const char* kind, const char* noun, const std::string& id, double busy) {
        if (const double share = busy / makespan; share > busiest.share) {
            busiest = {share,
                       {kind, id, fmt::format("{} {}, busy for {:.0f}% of the call", noun, id, 100 * share)}};
        }
    };
    const MeasureTable& cranes = measures.tables[Group::quay_cranes];
    for (std::size_t crane = 0; crane < cranes.ids.size(); ++crane) {
        // Two trolleys may work at once, so a crane counts as busy whenever it is not waiting.
        consider("quay_crane", "quay crane", cranes.ids[crane],
                 cranes.at(crane, "finish_s") - cranes.at(crane, "waiting_s") - cranes.at(crane, "idle_s"));
    }
    const MeasureTable& blocks = measures.tables[Group::yard_blocks];
    for (std::size_t block = 0; block < blocks.ids.size(); ++block) {
        const double busy = blocks.at(block, "working_s") + blocks.at(block, "landside_s") +
                            blocks.at(block, "interference_s") + blocks.at(block, "broken_s");
        consider("yard_block", "yard block", blocks.ids[block],
                 busy / scenario.layout.yard_blocks[YardBlockId{block}].gantry_cranes);
    }
    return busiest;
}

/// With several vessels the run is mostly lulls, so shares are of the cranes' time at vessels.
std::optional<Bottleneck> bottleneck_of_calls(const Scenario& scenario, const MeanMeasures& measures,
                                              bool largest_fleet) {
    const MeasureTable& calls = measures.tables[Group::vessels];
    if (const double share = calls.overall("wait_s") / calls.overall("turnaround_s"); share >= 0.3) {
        return Bottleneck{
            "berths", "",
            fmt::format("the berths: vessels wait for one for {:.0f}% of their stay", 100 * share)};
    }
    const MeasureTable& cranes = measures.tables[Group::quay_cranes];
    const double at_vessels =
        cranes.overall("finish_s") - cranes.overall("idle_s") - cranes.overall("job_not_released_s");
    const double starved = (cranes.overall("waiting_s") - cranes.overall("job_not_released_s")) / at_vessels;
    if (starved <= 1 - saturated) {
        return Bottleneck{
            "quay_crane", "",
            fmt::format("the quay cranes, which wait for AGVs for only {:.0f}% of their time at a vessel",
                        100 * starved)};
    }
    if (const double share = cranes.overall("agv_held_at_yard_s") / at_vessels; share >= costly) {
        return Bottleneck{
            "yard_block", "",
            fmt::format("the yard, where AGVs are held for {:.0f}% of the quay cranes' time at a vessel",
                        100 * share)};
    }
    if (largest_fleet && static_cast<std::size_t>(scenario.fleet.size) < scenario.jobs.size()) {
        return Bottleneck{"fleet", "", "the fleet itself, so try more AGVs, with parking for them"};
    }
    return std::nullopt;
}

}  // namespace

Bottleneck find_bottleneck(const Scenario& scenario, const MeanMeasures& measures, double mean_makespan,
                           bool largest_fleet) {
    if (const auto found = scenario.uses_berths() || scenario.vessels().size() > 1
                               ? bottleneck_of_calls(scenario, measures, largest_fleet)
                               : std::nullopt) {
        return *found;
    }
    const auto latest = std::max_element(scenario.jobs.begin(), scenario.jobs.end(),
                                         [](const Job& a, const Job& b) { return a.release < b.release; });
    const double last_release = latest == scenario.jobs.end() ? 0 : in_seconds(latest->release);
    const BusiestStation station =
        scenario.crane_queues ? busiest_station(scenario, measures, mean_makespan) : BusiestStation{};
    if (last_release > 0 && last_release / mean_makespan >= std::max(station.share, 0.5)) {
        return {
            "release", latest->id,
            fmt::format("the release of job {}, which cannot start before {} s", latest->id, last_release)};
    }
    if (station.share >= saturated) {
        return station.bottleneck;
    }
    const MeasureTable& fleet = measures.tables[Group::vehicles];
    const double blocked = fleet.overall("blocked_s") / mean_makespan;
    const double charging = fleet.overall("charging_s") / mean_makespan;
    if (blocked >= std::max(costly, charging) && !measures.blocked.empty()) {
        const std::string& place = scenario.layout.name_of(measures.blocked.front().place);
        return {"traffic", place,
                fmt::format("the traffic: AGVs stand blocked for {:.0f}% of the call, most of all at {}",
                            100 * blocked, place)};
    }
    if (charging >= costly) {
        return {"charging", "",
                fmt::format("charging, which takes {:.0f}% of the fleet's time", 100 * charging)};
    }
    if (largest_fleet && static_cast<std::size_t>(scenario.fleet.size) < scenario.jobs.size()) {
        return {"fleet", "", "the fleet itself, so try more AGVs, with parking for them"};
    }
    if (station.share >= 0.5) {
        return station.bottleneck;
    }
    return {"job_times", "",
            "the time that a job takes to drive and to handle, which more AGVs do not shorten"};
}

}  // namespace quaysim::study
