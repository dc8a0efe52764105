#include <fmt/core.h>

#include "model/fleet_planning/plan.hpp"
#include "model/solvers/solve.hpp"

namespace quaysim {
namespace {

/// Under these a job's times depend on when it is done, or on what other vehicles do.
void check_hindsight(const Scenario& scenario, Findings& findings) {
    const auto refuse = [&](bool present, const std::string& key, const char* reason,
                            const std::string& cure) {
        if (present) {
            findings.errors.push_back(
                {scenario.origin_of("dispatch.policy"),
                 fmt::format("hindsight needs to know every time of a run in advance, but with {} {}", key,
                             reason),
                 (cure.empty() ? "Remove " + key : "Set " + cure) +
                     ", or use the policy schedule or robust"});
        }
    };
    refuse(scenario.traffic == TrafficModel::zones, "traffic: zones", "a drive depends on the other vehicles",
           "traffic: free");
    refuse(scenario.crane_queues, "crane_queues: true", "a handover depends on the other vehicles",
           "crane_queues: false");
    refuse(scenario.routing == Routing::congestion, "routing: congestion",
           "a route depends on the other vehicles", "routing: shortest");
    refuse(!scenario.congestion.incidents.empty(), "congestion.incidents",
           "a drive depends on when it is made", "");
    refuse(scenario.fleet.battery.has_value(), "fleet.battery", "charging depends on the jobs done before",
           "");
    const char* const by_the_clock = "a job depends on when it is done";
    refuse(scenario.fleet.breakdowns.has_value(), "fleet.breakdowns", by_the_clock, "");
    refuse(scenario.quay_cranes.breakdowns.has_value(), "quay_cranes.breakdowns", by_the_clock, "");
    refuse(scenario.yard_cranes.breakdowns.has_value(), "yard_cranes.breakdowns", by_the_clock, "");
}

}  // namespace

Findings check_planning(const Scenario& scenario) {
    Findings findings;
    const Dispatch& dispatch = scenario.dispatch;
    const std::optional<solvers::Solver> solver = solvers::solver_named(dispatch.solver);
    if (!solver) {
        findings.errors.push_back({scenario.origin_of("dispatch.solver"),
                                   fmt::format("there is no solver '{}'", dispatch.solver),
                                   "Use auto, exact, mip or search"});
        return findings;
    }
    if (dispatch.policy != "schedule" && dispatch.policy != "robust" && dispatch.policy != "hindsight") {
        return findings;
    }
    const auto vehicles = static_cast<std::size_t>(scenario.fleet.size);
    if (const auto refusal = solvers::size_refusal(*solver, scenario.jobs.size(), vehicles)) {
        findings.errors.push_back(
            {scenario.origin_of("dispatch.solver"), *refusal, "Use the solver auto or search"});
    }
    if (dispatch.policy == "hindsight") {
        check_hindsight(scenario, findings);
    }
    return findings;
}

}  // namespace quaysim
