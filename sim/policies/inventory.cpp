#include <tuple>

#include "sim/dispatch/policy.hpp"

namespace quaysim {
namespace {

/// Serves the quay crane with the fewest vehicles on their way. Of equals it takes the one with most left
/// to do, and then the nearest job. A job that would keep the vehicle waiting for its release comes last.
class Inventory final : public Policy {
public:
    using Policy::Policy;

    JobId choose(const FreeVehicle& vehicle) override {
        std::tuple best{Millis::max(), Need{}, Millis{}, JobId{}};
        for (const QuayCraneId crane : board().cranes()) {
            const Need need{board().on_their_way(crane),
                            -static_cast<std::int64_t>(board().jobs_left(crane))};
            // Spares looking up distances to most cranes.
            const bool is_beaten = std::get<0>(best) == Millis{} && need > std::get<Need>(best);
            if (const JobId job = is_beaten ? JobId{} : soonest_candidate(board(), vehicle, crane);
                job.valid()) {
                const Millis start = soonest_start(board(), vehicle, job);
                const bool would_wait =
                    start > vehicle.now && start == board().terminal().jobs()[job].release;
                best = std::min(best, {would_wait ? start : Millis{}, need, start, job});
            }
        }
        return std::get<JobId>(best);
    }

private:
    using Need = std::pair<std::size_t, std::int64_t>;
};

}  // namespace

PolicyDefinition inventory_policy() {
    return live_policy<Inventory>();
}

}  // namespace quaysim
