#pragma once

#include "sim/context/run_context.hpp"
#include "sim/ships/port.hpp"

namespace quaysim {

/// The boxes in the yard from call to call: where each goes, and whether it is there yet.
class LastingYard {
public:
    LastingYard(RunContext& run, const Port& port);

    /// Whether a discharge's boxes have been stacked, or a load's have come.
    bool holds(JobId job) const {
        const JobId brought_by = jobs_[job].brought_by;
        return blocks_[brought_by.valid() ? brought_by : job].valid();
    }
    /// Where they are, once it holds them.
    YardBlockId block_of(JobId job) const {
        return blocks_[jobs_[job].brought_by.valid() ? jobs_[job].brought_by : job];
    }
    /// By the scenario's rule and the stock at this moment. Invalid if no block has room.
    YardBlockId block_for_discharge(JobId job, QuayCraneId crane) const;
    /// Whether a load that is listed has yet to free its slot.
    bool expects_room() const { return loads_to_fetch_ > 0; }

    void note_listed(JobId job);
    void note_stack_changed(JobId job);
    /// Takes in a load's boxes from the land side. Ends the run if there is no room.
    void take_export(JobId job);
    void release_import(YardBlockId block);

    /// Ends the run, as the job's boxes have nowhere to go.
    [[noreturn]] void refuse_full(JobId job) const;

private:
    bool may_take(const Job& job, YardBlockId block) const;
    /// Of the blocks that may take the job, the first with the lowest rank.
    template <class Rank>
    YardBlockId best_block(const Job& job, const std::vector<YardBlockId>& blocks, const Rank& rank) const;
    double share_filled(YardBlockId block) const;

    RunContext& run_;
    const Jobs& jobs_;
    const Port& port_;
    YardSlots& slots_;
    IdVector<JobId, YardBlockId> blocks_;
    std::size_t loads_to_fetch_ = 0;
};

}  // namespace quaysim
