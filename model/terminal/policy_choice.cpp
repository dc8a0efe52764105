#include "model/terminal/policy_choice.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace quaysim {
namespace {

/// Beyond this many jobs, delays add up to more than a plan gains by seeing the end.
constexpr std::size_t longest_planned_call = 40;

struct PolicyChoice {
    std::string policy;
    std::string reason;
};

PolicyChoice automatic_choice(const Scenario& scenario) {
    if (scenario.uses_berths()) {
        return {"rolling", "vessels get their berths and cranes during the run"};
    }
    if (const std::string upset = what_upsets_a_plan(scenario); !upset.empty()) {
        return {"rolling", "a fixed plan cannot react to " + upset};
    }
    const auto has_choice = [](const Job& job) { return job.has_choice; };
    if ((scenario.crane_queues && !scenario.works_in_listed_order()) ||
        std::any_of(scenario.jobs.begin(), scenario.jobs.end(), has_choice)) {
        return {"rolling", "a fixed plan makes poor use of a free order of jobs or choice of blocks"};
    }
    if (scenario.jobs.size() > longest_planned_call) {
        return {"rolling",
                fmt::format("a fixed plan falls behind on a call of over {} jobs", longest_planned_call)};
    }
    return {"schedule", "the call is short, and nothing in it upsets a fixed plan"};
}

}  // namespace

std::string what_upsets_a_plan(const Scenario& scenario) {
    if (scenario.fleet.battery) {
        return "batteries that need charging";
    }
    if (scenario.fleet.breakdowns || scenario.quay_cranes.breakdowns || scenario.yard_cranes.breakdowns) {
        return "breakdowns";
    }
    return scenario.quay_cranes.breaks.empty() ? "" : "breaks";
}

void choose_policy(Scenario& scenario, Findings& findings) {
    Dispatch& dispatch = scenario.dispatch;
    if (dispatch.plan) {
        if (dispatch.policy != "auto" && dispatch.policy != "plan") {
            findings.warnings.push_back({scenario.origin_of("dispatch.policy"),
                                         "has no effect, as dispatch.plan is followed",
                                         "Leave out one of the two"});
        }
        dispatch.policy = "plan";
    } else if (dispatch.policy == "auto") {
        dispatch.policy = automatic_choice(scenario).policy;
        dispatch.chosen_by_auto = true;
    }
}

std::string explain_policy(const Scenario& scenario) {
    const auto [policy, reason] = automatic_choice(scenario);
    return scenario.dispatch.chosen_by_auto && policy == scenario.dispatch.policy
               ? fmt::format("Policy auto chose {}, as {}.", policy, reason)
               : "";
}

}  // namespace quaysim
