#pragma once

#include "sim/context/run_context.hpp"

namespace quaysim {

/// The gantry cranes of one block share its rails and cannot pass each other. Crane 0 is the waterside one.
/// The rails run on past both ends, so that any crane can reach any bay when the others make way.
class Rails {
public:
    struct Reservation {
        /// When the crane sets off, when it can start to work, and when it is done.
        Millis start;
        Millis arrival;
        Millis end;
    };

    Rails(const RunContext& run, YardBlockId block);

    /// Sends a crane to work at a position, in turn with those that are in its way. They are pushed clear.
    Reservation reserve(std::size_t crane, Metres position, Millis work, Millis now) {
        if (motion_) {
            return reserve_with_travel(crane, position, work, now);
        }
        const Millis start = breakdowns(crane).back_in_use(now);
        return {now, start, breakdowns(crane).finish(start, work)};
    }
    Metres far_end() const { return far_end_; }
    Outages& breakdowns(std::size_t crane) { return cranes_[crane].breakdowns; }

private:
    struct Crane {
        Outages breakdowns;
        /// Where it will be when it is free, and the stretch of rail that it may be on until it has set off.
        Metres position;
        Metres nearest;
        Metres furthest;
        Millis sets_off{};
        Millis free_at{};
    };

    [[gnu::noinline]] Reservation reserve_with_travel(std::size_t crane, Metres position, Millis work,
                                                      Millis now);
    Metres clear_position(std::size_t other, std::size_t crane, Metres position) const;
    Millis send(Crane& crane, Metres position, Millis start, Millis now);

    const std::optional<GantryMotion>& motion_;
    Metres far_end_;
    std::vector<Crane> cranes_;
};

}  // namespace quaysim
