#pragma once

#include "sim/rolling/light_model.hpp"

namespace quaysim::rolling {

/// What a dispatcher can tell of the terminal at one moment, from the job board and the mean times alone.
struct Snapshot {
    /// An open job that a plan may give out.
    struct Opening {
        JobId job;
        const ExpectedWork::Job* work;
        Time release;
        /// From when its first crane can fetch the container, if that does not depend on the plan.
        std::optional<Time> told;
        /// The ways in which it may end.
        std::span<const ExpectedWork::Drop> drops;
        /// Not to keep its crane waiting for this job or the next, a vehicle must be free this long before
        /// the crane is. For their releases, the crane need not be free before `released`.
        Time lead = 0;
        Time released = 0;
    };
    struct Crane {
        QuayCraneId id;
        /// When it is done with the jobs that have a vehicle, and when the last of them was given out.
        Time free;
        Time last_given;
        std::uint32_t jobs_left;
        /// The first `in_turn` must go out in this order, and the others may at any time.
        std::vector<Opening> openings;
        std::uint32_t in_turn;
        /// What a second of its time is worth, in seconds of a vehicle's.
        float urgency;
    };

    /// The asking vehicle is the first, and the others follow in the order in which they come free.
    std::vector<Vacancy> vehicles;
    /// Those that have open jobs.
    std::vector<Crane> cranes;
    IdVector<YardBlockId, std::vector<YardMove>> yard_moves;
    IdVector<YardBlockId, float> block_urgency;
    /// Until the end of the call.
    Time time_left = 0;
    Millis now{};

    Time since_now(Millis time) const { return as_time(time - now); }
    YardQueue queue_at(YardBlockId block, const ExpectedWork& work) const {
        return {block, work.gantries(block), yard_moves[block], {}};
    }
};

}  // namespace quaysim::rolling
