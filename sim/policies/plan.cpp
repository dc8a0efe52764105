#include <fmt/format.h>

#include "sim/dispatch/plan_follower.hpp"

namespace quaysim {
namespace {

void check_given_plan(const Scenario& scenario, Findings& findings) {
    if (!scenario.dispatch.plan) {
        findings.errors.push_back({scenario.origin_of("dispatch.policy"), "there is no plan to follow",
                                   "Name its file in dispatch.plan"});
        return;
    }
    std::size_t used = scenario.dispatch.plan->size();
    while (used > 0 && (*scenario.dispatch.plan)[VehicleId{used - 1}].empty()) {
        --used;
    }
    if (used > static_cast<std::size_t>(scenario.fleet.size)) {
        findings.errors.push_back({scenario.origin_of("dispatch.plan"),
                                   fmt::format("the plan gives jobs to {} vehicles, but the fleet has {}",
                                               used, scenario.fleet.size),
                                   fmt::format("Set fleet.size to {} or more", used)});
    }
    warn_of_upset_plan(scenario, findings);
}

}  // namespace

/// The plan in `dispatch.plan`.
PolicyDefinition plan_policy() {
    return {.prepare =
                [](const Terminal& terminal, const TrialRun& /*trial*/) {
                    JobRoutes routes = *terminal.scenario().dispatch.plan;
                    routes.resize(static_cast<std::size_t>(terminal.scenario().fleet.size));
                    return follow_plan(std::move(routes));
                },
            .check = check_given_plan,
            .fixes_plan = true};
}

}  // namespace quaysim
