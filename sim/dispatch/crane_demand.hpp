#pragma once

#include "sim/dispatch/job_board.hpp"

namespace quaysim {

/// How many vehicles the quay cranes can use at a time. In zones, one that is sent long before its turn only
/// stands in the others' way, and holds up the crane if it breaks down meanwhile.
class CraneDemand {
public:
    explicit CraneDemand(const Terminal& terminal);

    bool has_limits() const { return has_limits_; }
    /// With berths these are known in free traffic too.
    std::size_t usable(QuayCraneId crane) const { return usable_[crane]; }
    /// How long before the crane needs a vehicle one should be sent.
    Millis lead_time(QuayCraneId crane) const { return lead_times_[crane]; }
    /// A crane with open jobs that is at least so many vehicles short, or invalid.
    QuayCraneId crane_short_of(std::size_t vehicles, const JobBoard& board) const {
        for (const QuayCraneId crane : board.cranes()) {
            // Vehicles that the yard holds up are no cover for the crane.
            if (board.open_jobs(crane) > 0 &&
                board.on_their_way(crane) - board.held_at_yard(crane) + vehicles <= usable_[crane]) {
                return crane;
            }
        }
        return {};
    }

private:
    IdVector<QuayCraneId, std::size_t> usable_;
    IdVector<QuayCraneId, Millis> lead_times_;
    bool has_limits_ = false;
};

}  // namespace quaysim
