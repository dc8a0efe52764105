#include "model/terminal/call_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace quaysim {
namespace {

constexpr std::size_t most_vessels_named = 20;

void check_warm_up(const Scenario& scenario, Findings& findings) {
    const Vessels& vessels = scenario.vessels();
    const auto is_measured = [&](const Vessel& vessel) { return vessel.arrival >= scenario.warm_up; };
    if (!vessels.empty() && std::none_of(vessels.begin(), vessels.end(), is_measured)) {
        findings.errors.push_back({scenario.origin_of("warm_up"), "no vessel is due after the warm-up",
                                   "Shorten it, or add later vessels"});
    }
}

/// What is wrong with a job beside the first of its vessel.
std::optional<Problem> disagreement(const Job& job, const Job& first, const Vessel& vessel) {
    const auto problem = [&](const char* key, const std::string& what, const char* remedy) {
        return Problem{{.line = job.line, .key = key}, fmt::format("job {} {}", job.id, what), remedy};
    };
    if (vessel.has_counted_cargo()) {
        return problem("vessel", fmt::format("is for {}, which gives its cargo as numbers", vessel.id),
                       "Leave out that vessel's discharges and loads, or its jobs");
    }
    if (job.quay_crane.valid() != first.quay_crane.valid()) {
        return problem(
            "quay_crane",
            fmt::format("and job {} of {} differ in whether they name a quay crane", first.id, vessel.id),
            "Name one for all the jobs of a vessel, or for none");
    }
    if (job.hatch.has_value() != first.hatch.has_value()) {
        return problem(
            "hatch", fmt::format("and job {} of {} differ in whether they have a hatch", first.id, vessel.id),
            "Give one to all the jobs of a vessel, or to none");
    }
    if (job.hatch && vessel.hatches && *job.hatch > *vessel.hatches) {
        return problem("hatch",
                       fmt::format("is in hatch {}, but {} has {}", *job.hatch, vessel.id, *vessel.hatches),
                       "Correct the hatch, or the vessel's hatches");
    }
    return std::nullopt;
}

Problem fits_no_berth(const Scenario& scenario, const Quay& quay, const Vessel& vessel) {
    const Origin origin{scenario.sailings.file, vessel.line, "vessels"};
    if (!quay.berths_for(vessel, {}).empty()) {
        return {
            origin,
            fmt::format("no berth that vessel {} fits has all the quay cranes that its jobs name", vessel.id),
            "Add those cranes to one berth, or leave them out of the jobs"};
    }
    const auto& berths = quay.berths();
    const Berth& longest =
        vessel.berth.valid()
            ? berths[vessel.berth]
            : *std::max_element(berths.begin(), berths.end(), [](const Berth& a, const Berth& b) {
                  return a.length->value < b.length->value;
              });
    return {origin,
            fmt::format("vessel {} fits no berth: it is {:g} m long, and {} {} has {:g} m", vessel.id,
                        vessel.length->value, vessel.berth.valid() ? "its berth" : "the longest berth,",
                        longest.id + (vessel.berth.valid() ? "" : ","), longest.length->value),
            "Correct its length, or lengthen a berth"};
}

}  // namespace

void check_vessel_settings(const Scenario& scenario, Findings& findings) {
    check_warm_up(scenario, findings);
    const auto warn = [&](bool is_given, const char* key) {
        if (is_given) {
            findings.warnings.push_back({scenario.origin_of(key), "has no effect without a sailing schedule",
                                         "Add vessels, or leave it out"});
        }
    };
    if (!scenario.uses_berths()) {
        const YardSettings& yard = scenario.yard;
        warn(scenario.berthing.before.mean() + scenario.berthing.after.mean() > 0, "berthing");
        warn(yard.import_dwell || yard.export_dwell || yard.landside_move, "yard");
        warn(scenario.quay_cranes.hatch_cover.mean() > 0, "quay_cranes.hatch_cover");
        warn(scenario.warm_up > Millis{} && scenario.vessels().empty(), "warm_up");
        return;
    }
    if (!scenario.crane_queues) {
        findings.errors.push_back({scenario.origin_of("crane_queues"),
                                   "vessels share the quay cranes, which without crane queues have no limit",
                                   "Set crane_queues: true"});
    }
    // Any crane may work for any block, and the trips between all of them are worked out in advance.
    constexpr std::size_t most_pairs = 100'000;
    const Layout& layout = scenario.layout;
    if (layout.quay_cranes.size() * layout.yard_blocks.size() > most_pairs) {
        findings.errors.push_back(
            {scenario.origin_of("vessels"),
             fmt::format("with vessels, {} quay cranes times {} blocks is over the limit of {}",
                         layout.quay_cranes.size(), layout.yard_blocks.size(), most_pairs),
             "Use fewer cranes or blocks"});
    }
}

void check_listed_cargo(Scenario& scenario, Findings& findings) {
    Vessels& vessels = scenario.sailings.vessels;
    IdVector<VesselId, const Job*> firsts(vessels.size());
    std::set<VesselId> reported;
    for (const Job& job : scenario.jobs) {
        std::optional<Problem> problem;
        if (job.vessel.valid()) {
            firsts[job.vessel] = firsts[job.vessel] == nullptr ? &job : firsts[job.vessel];
            vessels[job.vessel].names_cranes = job.quay_crane.valid();
            problem = disagreement(job, *firsts[job.vessel], vessels[job.vessel]);
        } else {
            problem = {
                {.line = job.line, .key = "vessel"},
                fmt::format("job {} has no vessel", job.id),
                "Name each job's vessel, or give the vessels' cargo as numbers and leave out the jobs"};
        }
        if (problem && reported.size() < most_vessels_named && reported.insert(job.vessel).second) {
            problem->origin.file = scenario.jobs_file;
            findings.errors.push_back(*problem);
        }
    }
    for (const VesselId id : vessels.ids()) {
        const Vessel& vessel = vessels[id];
        const Origin origin{scenario.sailings.file, vessel.line, "vessels"};
        if (firsts[id] == nullptr && !vessel.has_counted_cargo() && reported.size() < most_vessels_named) {
            reported.insert(id);
            findings.errors.push_back({origin, fmt::format("vessel {} has no cargo", vessel.id),
                                       "Give its discharges and loads, or list jobs for it"});
        } else if (firsts[id] != nullptr && vessel.hatches && !firsts[id]->hatch &&
                   findings.warnings.size() < most_vessels_named) {
            findings.warnings.push_back(
                {origin, fmt::format("the hatches of {} have no effect, as its jobs name none", vessel.id),
                 "Give each job its hatch"});
        }
    }
}

void check_berths(const Scenario& scenario, const Quay& quay, const IdVector<VesselId, Call>& calls,
                  Findings& findings) {
    // Generated vessels are all alike.
    const std::size_t most = scenario.sailings.recipe ? 1 : most_vessels_named;
    for (const VesselId id : calls.ids()) {
        const Vessel& vessel = scenario.vessels()[id];
        if (findings.errors.size() >= most) {
            return;
        }
        if (calls[id].berths.empty()) {
            findings.errors.push_back(fits_no_berth(scenario, quay, vessel));
        } else if (vessel.names_cranes && vessel.max_cranes &&
                   std::ssize(calls[id].parts) > *vessel.max_cranes) {
            findings.errors.push_back({{scenario.sailings.file, vessel.line, "vessels.max_cranes"},
                                       fmt::format("the jobs of {} name {} quay cranes, but it may have {}",
                                                   vessel.id, calls[id].parts.size(), *vessel.max_cranes),
                                       "Raise max_cranes, or leave the cranes out of its jobs"});
        }
    }
}

}  // namespace quaysim
