#include <fmt/format.h>

#include "sim/dispatch/plan_follower.hpp"

namespace quaysim {
namespace {

class Hindsight final : public PlanFollower {
public:
    Hindsight(const JobBoard& board, Plan plan)
        : PlanFollower(board, std::make_shared<const JobRoutes>(std::move(plan.routes))),
          prediction_{plan.makespan, plan.optimal} {}

    std::optional<Prediction> prediction() const override { return prediction_; }

private:
    Prediction prediction_;
};

/// Refuses the settings under which a job's times depend on when it is done, or on other vehicles.
void check_hindsight(const Scenario& scenario, Findings& findings) {
    check_plan_size(scenario, findings);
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
    refuse(!scenario.quay_cranes.breaks.empty(), "quay_cranes.breaks", by_the_clock, "");
    refuse(scenario.yard_cranes.breakdowns.has_value(), "yard_cranes.breakdowns", by_the_clock, "");
}

}  // namespace

/// A plan for each run, made on that run's own times.
PolicyDefinition hindsight_policy() {
    const auto prepare = [](const Terminal& /*terminal*/, const TrialRun& /*trial*/) -> PolicyMaker {
        return [](const JobBoard& board, std::uint32_t run) {
            const RandomStreams streams(board.terminal().scenario().seed, run);
            return std::make_unique<Hindsight>(board, plan_with_hindsight(board.terminal(), streams));
        };
    };
    return {.prepare = prepare, .check = check_hindsight, .predicts = true, .fixes_plan = true};
}

}  // namespace quaysim
