#include "model/terminal/transshipment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace quaysim {
namespace {

constexpr std::size_t most_missing_boxes_named = 20;

/// The jobs that have a container's number, by that and then in the order of time.
std::vector<JobId> container_histories(const Scenario& scenario) {
    const Jobs& jobs = scenario.jobs;
    std::vector<JobId> moves;
    for (const JobId job : jobs.ids()) {
        if (!jobs[job].container.empty() || jobs[job].kind == JobKind::load) {
            moves.push_back(job);
        }
    }
    const auto order = [&](JobId id) {
        const Job& job = jobs[id];
        const Vessel& vessel = scenario.vessels()[job.vessel];
        // Where the run makes the cranes' lists, a vessel's discharges can go before its loads.
        return std::tuple<const std::string&, Millis, VesselId, JobKind, JobId>{
            job.container, vessel.arrival, job.vessel, vessel.names_cranes ? JobKind{} : job.kind, id};
    };
    std::sort(moves.begin(), moves.end(), [&](JobId a, JobId b) { return order(a) < order(b); });
    return moves;
}

/// False if the load says that its box lies elsewhere, as after a shift within the yard.
bool agree_on_block(Job& discharge, Job& load, const Layout& layout) {
    if (load.yard_block.valid() && load.yard_block != discharge.yard_block) {
        const std::vector<YardBlockId>& allowed = discharge.allowed_blocks;
        if (discharge.yard_block.valid() ||
            discharge.bay.value_or(1) > layout.yard_blocks[load.yard_block].bays ||
            (!allowed.empty() &&
             std::find(allowed.begin(), allowed.end(), load.yard_block) == allowed.end())) {
            return false;
        }
        discharge.yard_block = load.yard_block;
        discharge.allowed_blocks.clear();
    }
    load.yard_block = discharge.yard_block;
    load.bay = discharge.bay;
    return true;
}

Problem missing_box(const Scenario& scenario, const Job& load, const Job* later) {
    Problem problem{
        {scenario.jobs_file, load.line, "container"},
        fmt::format("no earlier discharge brings container {}, which job {} loads", load.container, load.id),
        "Add that discharge, or name the yard block that holds the container"};
    if (later != nullptr && later->kind == JobKind::discharge && later->container == load.container) {
        problem.what += fmt::format(": it only comes later, with job {} of {} on line {}", later->id,
                                    scenario.vessels()[later->vessel].id, later->line);
        problem.remedy = "Let that come first, or name the yard block that holds the container";
    }
    return problem;
}

}  // namespace

void link_transshipments(Scenario& scenario, Findings& findings) {
    Jobs& jobs = scenario.jobs;
    const std::vector<JobId> moves = container_histories(scenario);
    std::vector<Problem> missing;
    bool has_warned = false;
    for (std::size_t at = 0; at < moves.size(); ++at) {
        Job& load = jobs[moves[at]];
        if (load.kind != JobKind::load) {
            continue;
        }
        Job* const before = at > 0 ? &jobs[moves[at - 1]] : nullptr;
        const bool is_brought =
            before != nullptr && before->kind == JobKind::discharge && before->container == load.container;
        if (is_brought && agree_on_block(*before, load, scenario.layout)) {
            load.brought_by = moves[at - 1];
        } else if (is_brought && !std::exchange(has_warned, true)) {
            findings.warnings.push_back(
                {{scenario.jobs_file, load.line, "yard_block"},
                 fmt::format(
                     "job {} puts container {} in another block, so job {} is taken to load another box",
                     before->id, load.container, load.id),
                 "Leave out the load's block to have it wait for that container"});
        } else if (!load.yard_block.valid() && missing.size() < most_missing_boxes_named) {
            missing.push_back(
                missing_box(scenario, load, at + 1 < moves.size() ? &jobs[moves[at + 1]] : nullptr));
        }
    }
    std::sort(missing.begin(), missing.end(),
              [](const Problem& a, const Problem& b) { return a.origin.line < b.origin.line; });
    findings.errors.insert(findings.errors.end(), missing.begin(), missing.end());
}

}  // namespace quaysim
