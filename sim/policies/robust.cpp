#include "sim/dispatch/plan_follower.hpp"
#include "sim/dispatch/plan_trials.hpp"

namespace quaysim {
namespace {

PolicyMaker prepare_robust_plan(const Terminal& terminal, const TrialRun& trial) {
    constexpr std::size_t jobs_to_simulate = 100'000;
    const JobRoutes planned = plan_robust(terminal).routes;
    PlanTrials trials(terminal, trial, static_cast<std::size_t>(terminal.scenario().dispatch.samples),
                      jobs_to_simulate);
    if (!trials.can_compare()) {
        return follow_plan(planned);
    }
    trials.consider(planned);
    trials.consider(schedule_in_traffic(terminal, trial));
    return follow_plan(trials.best_after_exchanges());
}

}  // namespace

/// One plan for every run, made on samples of the random times.
PolicyDefinition robust_policy() {
    return {.prepare = prepare_robust_plan, .check = check_fixed_plan, .fixes_plan = true};
}

}  // namespace quaysim
