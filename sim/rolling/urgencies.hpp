#pragma once

#include "sim/dispatch/job_board.hpp"
#include "sim/rolling/snapshot.hpp"

namespace quaysim::rolling {

/// What the time of each quay crane and block is worth to a plan, beside that of a vehicle.
class Urgencies {
public:
    Urgencies(const JobBoard& board, const ExpectedWork& work);

    /// How long the busiest block needs for its open jobs.
    double yard_time() const { return *std::max_element(block_work_.begin(), block_work_.end()); }
    void note_listed(JobId job);
    void note_given(JobId job);
    /// Sets the snapshot's urgencies and the time left.
    void weigh(Snapshot& snapshot);

private:
    /// The work that is left at one berth.
    struct CallInHand {
        std::size_t jobs = 0;
        std::size_t cranes = 0;
        Time end = 0;
    };

    Time fleet_time(const CallInHand& call, const Snapshot& snapshot) const;
    Time work_for_each_gantry(JobId job, YardBlockId block) const {
        return (work_[job].yard.handover + work_[job].yard.cycle) / static_cast<Time>(work_.gantries(block));
    }

    const JobBoard& board_;
    const Terminal& terminal_;
    const ExpectedWork& work_;
    /// The work of the open jobs, for each of the block's gantry cranes.
    IdVector<YardBlockId, double> block_work_;
    /// The same for each of the last jobs given out, as a moving mean.
    IdVector<YardBlockId, Time> recent_work_;
    IdVector<BerthId, CallInHand> calls_;
};

}  // namespace quaysim::rolling
