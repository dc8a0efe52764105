#include "sim/dispatch/plan_follower.hpp"
#include "sim/dispatch/plan_trials.hpp"

namespace quaysim {

/// One plan for every run, made on expected times.
PolicyDefinition schedule_policy() {
    return {[](const Terminal& terminal, const TrialRun& trial) {
                return follow_plan(schedule_in_traffic(terminal, trial));
            },
            check_fixed_plan};
}

}  // namespace quaysim
