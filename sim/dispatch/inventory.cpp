#include <tuple>

#include "sim/dispatch/policy.hpp"

namespace quaysim {
namespace {

/// Serves the quay crane with the fewest vehicles on their way. Of equals it takes the one with most left
/// to do, and then the nearest job. A job that would keep the vehicle waiting for its release comes last.
class Inventory final : public Policy {
public:
    explicit Inventory(const JobBoard& board) : board_(board) {}

    JobId choose(const FreeVehicle& vehicle) override {
        std::optional<std::tuple<Millis, std::size_t, std::int64_t, Millis, JobId>> best;
        for (const QuayCraneId crane : board_.cranes()) {
            if (const JobId job = soonest_candidate(board_, vehicle, crane); job.valid()) {
                const Millis start = soonest_start(board_, vehicle, job);
                const std::tuple rank{
                    start == board_.terminal().jobs()[job].release && start > vehicle.now ? start : Millis{},
                    board_.on_their_way(crane).size(), -static_cast<std::int64_t>(board_.open_jobs(crane)),
                    start, job};
                best = std::min(best.value_or(rank), rank);
            }
        }
        return std::get<JobId>(*best);
    }

private:
    const JobBoard& board_;
};

}  // namespace

std::unique_ptr<Policy> make_inventory(const JobBoard& board) {
    return std::make_unique<Inventory>(board);
}

}  // namespace quaysim
