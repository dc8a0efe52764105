#include "sim/dispatch/policy.hpp"

namespace quaysim {
namespace {

/// Each vehicle is tied to one quay crane. When it first asks, and when its crane has no open job left, it
/// joins the crane with the most open jobs for each vehicle.
class Dedicated final : public Policy {
public:
    explicit Dedicated(const JobBoard& board)
        : Policy(board),
          crane_of_(static_cast<std::size_t>(board.terminal().scenario().fleet.size)),
          gang_sizes_(board.terminal().layout().quay_cranes.size()) {}

    JobId choose(const FreeVehicle& vehicle) override {
        QuayCraneId& crane = crane_of_[vehicle.id];
        if (!crane.valid() || board().open_jobs(crane) == 0) {
            crane = neediest_crane();
            ++gang_sizes_[crane];
        }
        return soonest_candidate(board(), vehicle, crane);
    }

private:
    QuayCraneId neediest_crane() const {
        // The half makes this the method of Sainte-Laguë, which favours neither long lists nor short ones.
        const auto need = [this](QuayCraneId crane) {
            const std::size_t open = board().open_jobs(crane);
            const std::size_t left = open == 0 ? 0 : open + board().on_their_way(crane);
            return static_cast<double>(left) / (gang_sizes_[crane] + 0.5);
        };
        QuayCraneId neediest{0};
        for (const QuayCraneId crane : board().cranes()) {
            neediest = need(crane) > need(neediest) ? crane : neediest;
        }
        return neediest;
    }

    IdVector<VehicleId, QuayCraneId> crane_of_;
    IdVector<QuayCraneId, int> gang_sizes_;
};

}  // namespace

PolicyDefinition dedicated_policy() {
    return live_policy<Dedicated>();
}

}  // namespace quaysim
