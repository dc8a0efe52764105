#include "sim/dispatch/policy.hpp"

namespace quaysim {
namespace {

/// The job that the vehicle can start soonest, and of equals the first in the list.
class Nearest final : public Policy {
public:
    using Policy::Policy;

    JobId choose(const FreeVehicle& vehicle) override {
        std::pair best{Millis::max(), JobId{}};
        for (const QuayCraneId crane : board().cranes()) {
            if (const JobId job = soonest_candidate(board(), vehicle, crane); job.valid()) {
                best = std::min(best, {soonest_start(board(), vehicle, job), job});
            }
        }
        return best.second;
    }
};

}  // namespace

PolicyDefinition nearest_policy() {
    return live_policy<Nearest>();
}

}  // namespace quaysim
