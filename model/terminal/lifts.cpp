#include "model/terminal/lifts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/terminal/call_checks.hpp"
#include "model/terminal/calls.hpp"
#include "model/terminal/counted_cargo.hpp"
#include "model/terminal/transshipment.hpp"
#include "model/terminal/twin_lifts.hpp"

namespace quaysim {
namespace {

/// Whether the job leaves something to the run that a single list cannot.
bool needs_a_berth(const Job& job) {
    return !job.quay_crane.valid() || (job.kind == JobKind::load && !job.yard_block.valid());
}

/// Vessels that only the jobs name are due with their first release.
void settle_named_vessels(Scenario& scenario) {
    Vessels& vessels = scenario.sailings.vessels;
    const auto has_vessel = [](const Job& job) { return job.vessel.valid(); };
    if (scenario.uses_berths() && std::none_of(scenario.jobs.begin(), scenario.jobs.end(), has_vessel)) {
        vessels.assign(1, Vessel{{}, "Vessel"});
        for (Job& job : scenario.jobs) {
            job.vessel = VesselId{0};
        }
    }
    for (Vessel& vessel : vessels) {
        vessel.arrival = clock_limit;
    }
    for (const Job& job : scenario.jobs) {
        if (has_vessel(job)) {
            vessels[job.vessel].arrival = std::min(vessels[job.vessel].arrival, job.release);
        }
    }
}

void join_twins(Scenario& scenario, Findings& findings) {
    const std::size_t boxes = scenario.jobs.size();
    scenario.jobs = with_twin_lifts(scenario.jobs, scenario.quay_cranes.twin_share);
    const Origin origin = scenario.origin_of("quay_cranes.twin_share");
    if (scenario.jobs.size() < boxes && scenario.dispatch.plan) {
        findings.errors.push_back(
            {origin, "a given plan moves each box on its own", "Leave out twin_share, or dispatch.plan"});
    }
    const Vessels& vessels = scenario.vessels();
    if (scenario.jobs.size() == boxes && std::none_of(vessels.begin(), vessels.end(), [](const Vessel& one) {
            return one.has_counted_cargo();
        })) {
        findings.warnings.push_back({origin, "has no effect, as no two boxes of 20 ft can go together",
                                     "Give the jobs a size, or give a vessel's cargo as numbers"});
    }
}

/// Estimates of the work need a crane and a block for each job. They get those that the run could choose, in
/// turn.
void deal_stations(Scenario& scenario, const Quay& quay, const IdVector<VesselId, Call>& calls,
                   Findings& findings) {
    const Layout& layout = scenario.layout;
    std::size_t turn = 0;
    for (const JobId id : scenario.jobs.ids()) {
        Job& job = scenario.jobs[id];
        if (!job.quay_crane.valid()) {
            const std::vector<BerthId>& berths = calls[job.vessel].berths;
            const auto& cranes = quay.berths()[berths[id.index() % berths.size()]].quay_cranes;
            job.quay_crane = cranes[id.index() / berths.size() % cranes.size()];
        }
        job.has_choice = job.kind == JobKind::discharge && !job.yard_block.valid();
        const std::size_t choices =
            job.allowed_blocks.empty() ? layout.yard_blocks.size() : job.allowed_blocks.size();
        for (std::size_t tried = 0; job.has_choice && !job.yard_block.valid(); ++tried) {
            const std::size_t choice = turn++ % choices;
            const YardBlockId block =
                job.allowed_blocks.empty() ? YardBlockId{choice} : job.allowed_blocks[choice];
            if (job.bay.value_or(1) <= layout.yard_blocks[block].bays) {
                job.yard_block = block;
            } else if (tried == choices) {
                findings.errors.push_back(
                    {{scenario.jobs_file, job.line, "bay"},
                     fmt::format("no block that job {} may go to has a bay {}", job.id, *job.bay),
                     "Correct the bay, or give the blocks more bays"});
                return;
            }
        }
    }
    for (Job& job : scenario.jobs) {
        job.yard_block = job.brought_by.valid() ? scenario.jobs[job.brought_by].yard_block : job.yard_block;
    }
}

}  // namespace

void make_lifts(Scenario& scenario, Findings& findings) {
    SailingSchedule& sailings = scenario.sailings;
    if (scenario.listed_jobs) {
        scenario.jobs = *scenario.listed_jobs;
    }
    sailings.uses_berths =
        sailings.is_given || std::any_of(scenario.jobs.begin(), scenario.jobs.end(), needs_a_berth);
    const bool has_twins = scenario.quay_cranes.twin_share > 0;
    if (sailings.uses_berths || has_twins) {
        scenario.listed_jobs = scenario.jobs;
    }
    if (!sailings.is_given) {
        settle_named_vessels(scenario);
    }
    check_vessel_settings(scenario, findings);
    if (sailings.uses_berths) {
        check_listed_cargo(scenario, findings);
        if (findings.errors.empty()) {
            link_transshipments(scenario, findings);
        }
    }
    if (has_twins && findings.errors.empty()) {
        join_twins(scenario, findings);
    }
    if (sailings.uses_berths && findings.errors.empty()) {
        add_counted_cargo(scenario);
        const Quay quay(scenario.layout);
        const IdVector<VesselId, Call> calls = calls_of(scenario, quay);
        check_berths(scenario, quay, calls, findings);
        if (findings.errors.empty()) {
            deal_stations(scenario, quay, calls, findings);
        }
    }
}

}  // namespace quaysim
