#include "sim/dispatch/plan_follower.hpp"
#include "sim/dispatch/plan_trials.hpp"

namespace quaysim {

/// One plan for every run, made on expected times.
PolicyDefinition schedule_policy() {
    return {
        .prepare = [](const Terminal& terminal,
                      const TrialRun& trial) { return follow_plan(schedule_in_traffic(terminal, trial)); },
        .check = check_fixed_plan,
        .fixes_plan = true};
}

}  // namespace quaysim
