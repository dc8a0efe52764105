#include "sim/dispatch/policy.hpp"

namespace quaysim {
namespace {

/// Each vehicle is tied to one quay crane. When it first asks, and when its crane has no open job left, it
/// joins the crane with the most open jobs for each vehicle. At berths the cranes at work get equal numbers.
class Dedicated final : public Policy {
public:
    explicit Dedicated(const JobBoard& board)
        : Policy(board),
          crane_of_(static_cast<std::size_t>(board.terminal().scenario().fleet.size)),
          gang_sizes_(board.terminal().layout().quay_cranes.size()) {}

    JobId choose(const FreeVehicle& vehicle) override {
        QuayCraneId& crane = crane_of_[vehicle.id];
        if (!crane.valid() || board().open_jobs(crane) == 0 || is_overstaffed(crane)) {
            if (crane.valid()) {
                --gang_sizes_[crane];
            }
            crane = neediest_crane();
            ++gang_sizes_[crane];
        }
        return soonest_candidate(board(), vehicle, crane);
    }

private:
    /// At berths, cranes start work at any time, and none of them is more urgent than another.
    bool is_at_berths() const { return board().terminal().scenario().uses_berths(); }
    bool is_overstaffed(QuayCraneId crane) const {
        return is_at_berths() && gang_sizes_[crane] > gang_sizes_[neediest_crane()] + 1;
    }

    QuayCraneId neediest_crane() const {
        // The half makes this the method of Sainte-Laguë, which favours neither long lists nor short ones.
        const auto need = [this](QuayCraneId crane) {
            const std::size_t open = board().open_jobs(crane);
            const std::size_t weight = is_at_berths() ? 1 : open + board().on_their_way(crane);
            const std::size_t left = open == 0 ? 0 : weight;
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
