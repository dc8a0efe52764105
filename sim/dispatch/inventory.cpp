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
        std::tuple best{Millis::max(), Need{}, Millis{}, JobId{}};
        for (const QuayCraneId crane : board_.cranes()) {
            const Need need{board_.on_their_way(crane), -static_cast<std::int64_t>(board_.open_jobs(crane))};
            // Spares looking up distances to most cranes.
            const bool is_beaten = std::get<0>(best) == Millis{} && need > std::get<Need>(best);
            if (const JobId job = is_beaten ? JobId{} : soonest_candidate(board_, vehicle, crane);
                job.valid()) {
                const Millis start = soonest_start(board_, vehicle, job);
                const bool would_wait = start > vehicle.now && start == board_.terminal().jobs()[job].release;
                best = std::min(best, {would_wait ? start : Millis{}, need, start, job});
            }
        }
        return std::get<JobId>(best);
    }

private:
    using Need = std::pair<std::size_t, std::int64_t>;

    const JobBoard& board_;
};

}  // namespace

std::unique_ptr<Policy> make_inventory(const JobBoard& board) {
    return std::make_unique<Inventory>(board);
}

}  // namespace quaysim
