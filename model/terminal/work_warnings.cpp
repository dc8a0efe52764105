#include "model/terminal/work_warnings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/terminal/calls.hpp"
#include "model/terminal/handling_times.hpp"
#include "model/terminal/work_queues.hpp"

namespace quaysim {
namespace {

IdVector<QuayCraneId, bool> cranes_that_may_work(const Scenario& scenario, const Quay& quay,
                                                 const IdVector<VesselId, Call>& calls) {
    IdVector<QuayCraneId, bool> may_work(scenario.layout.quay_cranes.size());
    for (const Job& job : scenario.jobs) {
        may_work[job.quay_crane] = true;
    }
    for (const Call& call : calls) {
        for (const BerthId berth :
             call.split == Call::Split::by_crane ? std::vector<BerthId>{} : call.berths) {
            for (const QuayCraneId crane : quay.berths()[berth].quay_cranes) {
                may_work[crane] = true;
            }
        }
    }
    return may_work;
}

void warn_of_cranes_without_jobs(const Scenario& scenario, const IdVector<QuayCraneId, bool>& may_work,
                                 Findings& findings) {
    constexpr std::size_t most_named = 5;
    std::vector<std::string> ids;
    for (const QuayCraneId crane : may_work.ids()) {
        if (!may_work[crane]) {
            ids.push_back(scenario.layout.quay_cranes[crane].id);
        }
    }
    const std::size_t count = ids.size();
    if (count == 0) {
        return;
    }
    ids.resize(std::min(count, most_named));
    findings.warnings.push_back(
        {scenario.origin_of(scenario.sailings.is_given ? "vessels" : "jobs"),
         fmt::format("quay crane{} {}{} {} no jobs, and so cannot shorten a call", count == 1 ? "" : "s",
                     fmt::join(ids, ", "),
                     count > most_named ? fmt::format(" and {} more", count - most_named) : "",
                     count == 1 ? "has" : "have"),
         scenario.uses_berths()
             ? "Put every crane into a berth that a vessel can use, or leave it out of the layout"
             : "Share the jobs among all the cranes, or leave the spare ones out of the layout"});
}

/// A job that is not yet released, and one after it that is.
struct HoldUp {
    Millis length{};
    JobId late;
    JobId ready;
};

/// The longest in one list, for a crane that starts then and takes so long for a move.
HoldUp longest_hold_up(const Jobs& jobs, const std::vector<JobId>& list, Millis start, Millis move) {
    std::vector<JobId> soonest_from(list);
    for (std::size_t position = list.size(); position-- > 1;) {
        if (jobs[soonest_from[position]].release < jobs[list[position - 1]].release) {
            soonest_from[position - 1] = soonest_from[position];
        }
    }
    HoldUp longest;
    for (std::size_t position = 0; position < list.size(); ++position) {
        const Millis release = jobs[list[position]].release;
        const Millis length = release - std::max(start, jobs[soonest_from[position]].release);
        longest = length > longest.length ? HoldUp{length, list[position], soonest_from[position]} : longest;
        start = std::max(start, release) + move;
    }
    return longest;
}

void warn_of_hold_ups(const Scenario& scenario, const IdVector<VesselId, Call>& calls, Findings& findings) {
    const Millis move = usual_quay_move(scenario);
    HoldUp longest;
    const auto look_at = [&](const std::vector<JobId>& list, Millis start) {
        const HoldUp own = longest_hold_up(scenario.jobs, list, start, move);
        longest = own.length > longest.length ? own : longest;
    };
    for (const VesselId vessel : calls.ids()) {
        for (const Call::Part& part : calls[vessel].parts) {
            look_at(part.jobs, scenario.vessels()[vessel].arrival);
        }
    }
    if (!scenario.uses_berths()) {
        const WorkQueues queues(scenario);
        for (const WorkQueueId queue : queues.ids()) {
            look_at(queues[queue].jobs, {});
        }
    }
    // Releases from a log are often a move or two out of order, which costs little.
    if (longest.length > 3 * move + Millis{60'000}) {
        const Job& late = scenario.jobs[longest.late];
        findings.warnings.push_back(
            {{scenario.jobs_file, late.line, "release"},
             fmt::format("the late release of job {} holds up its crane's list for up to {:.0f} min, though "
                         "{} after it is ready",
                         late.id, in_seconds(longest.length) / 60, scenario.jobs[longest.ready].id),
             scenario.uses_berths()
                 ? "List the jobs in the order of their releases"
                 : "List the jobs in the order of their releases, or set quay_cranes.order: any"});
    }
}

}  // namespace

void warn_of_wasted_cranes(const Scenario& scenario, Findings& findings) {
    if (scenario.jobs.empty()) {
        return;
    }
    const Quay quay(scenario.layout);
    const IdVector<VesselId, Call> calls =
        scenario.uses_berths() ? calls_of(scenario, quay) : IdVector<VesselId, Call>{};
    warn_of_cranes_without_jobs(scenario, cranes_that_may_work(scenario, quay, calls), findings);
    if (scenario.works_in_listed_order()) {
        warn_of_hold_ups(scenario, calls, findings);
    }
}

}  // namespace quaysim
