#pragma once

#include "model/fleet_planning/plan.hpp"
#include "model/terminal/policy_choice.hpp"
#include "sim/dispatch/policy.hpp"

namespace quaysim {

/// Gives each vehicle the jobs that a plan has for it, in the plan's order.
class PlanFollower : public Policy {
public:
    PlanFollower(const JobBoard& board, std::shared_ptr<const JobRoutes> routes)
        : Policy(board), routes_(std::move(routes)), next_(routes_->size()) {}

    JobId choose(const FreeVehicle& vehicle) override { return (*routes_)[vehicle.id][next_[vehicle.id]]; }
    bool has_more_for(VehicleId vehicle) override {
        const std::vector<JobId>& route = (*routes_)[vehicle];
        std::size_t& next = next_[vehicle];
        while (next < route.size() && board().progress(route[next]).stage != JobStage::open) {
            ++next;
        }
        return next < route.size();
    }
    bool follows_plan() const override { return true; }

private:
    std::shared_ptr<const JobRoutes> routes_;
    IdVector<VehicleId, std::size_t> next_;
};

inline void warn_of_upset_plan(const Scenario& scenario, Findings& findings) {
    if (const std::string upset = what_upsets_a_plan(scenario); !upset.empty()) {
        findings.warnings.push_back(
            {scenario.origin_of("dispatch.policy"),
             "a fixed plan cannot react to " + upset + ", so the call will take longer than it has to",
             "Use the policy auto or rolling"});
    }
}

/// For the policies that make one plan for all runs.
inline void check_fixed_plan(const Scenario& scenario, Findings& findings) {
    check_plan_size(scenario, findings);
    warn_of_upset_plan(scenario, findings);
}

inline PolicyMaker follow_plan(JobRoutes plan) {
    return [routes = std::make_shared<const JobRoutes>(std::move(plan))](const JobBoard& board,
                                                                         std::uint32_t /*run*/) {
        return std::make_unique<PlanFollower>(board, routes);
    };
}

}  // namespace quaysim
