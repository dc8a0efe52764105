#include <algorithm>
#include <utility>

#include "sim/dispatch/policy.hpp"

namespace quaysim {
namespace {

/// The next job in the list.
class Fifo final : public Policy {
public:
    using Policy::Policy;

    JobId choose(const FreeVehicle& /*vehicle*/) override { return board().first_open(); }
};

/// The fleet works on as many jobs in a row as it has vehicles. Where those mostly belong to few of the
/// cranes, the others stand idle.
void warn_of_grouped_list(const Scenario& scenario, Findings& findings) {
    IdVector<QuayCraneId, std::size_t> runs(scenario.layout.quay_cranes.size());
    QuayCraneId last;
    std::size_t all_runs = 0;
    for (const Job& job : scenario.jobs) {
        if (std::exchange(last, job.quay_crane) != job.quay_crane) {
            ++runs[last];
            ++all_runs;
        }
    }
    const auto cranes = std::count_if(runs.begin(), runs.end(), [](std::size_t count) { return count > 0; });
    const bool has_releases = std::any_of(scenario.jobs.begin(), scenario.jobs.end(),
                                          [](const Job& job) { return job.release > Millis{}; });
    // Releases may be what keeps the cranes from working at the same time.
    const bool is_by_release =
        has_releases && std::is_sorted(scenario.jobs.begin(), scenario.jobs.end(),
                                       [](const Job& a, const Job& b) { return a.release < b.release; });
    constexpr std::size_t long_run = 5;
    if (cranes > 1 && !scenario.uses_berths() && scenario.crane_queues && scenario.fleet.size > 1 &&
        !is_by_release && scenario.jobs.size() >= long_run * all_runs) {
        findings.warnings.push_back(
            {scenario.origin_of("dispatch.policy"),
             "the job list is grouped by quay crane, so under fifo the cranes work one after the other",
             "Use the policy auto, or list the jobs in the order of time"});
    }
}

}  // namespace

PolicyDefinition fifo_policy() {
    return {live_policy<Fifo>().prepare, warn_of_grouped_list};
}

}  // namespace quaysim
