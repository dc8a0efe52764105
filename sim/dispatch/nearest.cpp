#include "sim/dispatch/policy.hpp"

namespace quaysim {
namespace {

/// The job that the vehicle can start soonest, and of equals the first in the list.
class Nearest final : public Policy {
public:
    explicit Nearest(const JobBoard& board) : board_(board) {}

    JobId choose(const FreeVehicle& vehicle) override {
        std::pair best{Millis::max(), JobId{}};
        for (const QuayCraneId crane : board_.cranes()) {
            if (const JobId job = soonest_candidate(board_, vehicle, crane); job.valid()) {
                best = std::min(best, {soonest_start(board_, vehicle, job), job});
            }
        }
        return best.second;
    }

private:
    const JobBoard& board_;
};

}  // namespace

std::unique_ptr<Policy> make_nearest(const JobBoard& board) {
    return std::make_unique<Nearest>(board);
}

}  // namespace quaysim
