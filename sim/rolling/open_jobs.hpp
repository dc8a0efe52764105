#pragma once

#include "sim/dispatch/job_board.hpp"
#include "sim/rolling/snapshot.hpp"

namespace quaysim::rolling {

/// Which of the open jobs a plan gets to see, and which of them their cranes have been told of.
class OpenJobs {
public:
    /// `yard_time` is what the busiest block needs for the whole call.
    OpenJobs(const JobBoard& board, const ExpectedWork& work, double yard_time);

    void note_listed(JobId job) {
        std::vector<JobId>& list = lists_[board_.progress(job).crane];
        list.insert(list.begin(), job);
    }
    /// Lists the openings of one of the snapshot's cranes.
    void list(Snapshot::Crane& crane, const Snapshot& snapshot);

    /// The crane's first open job, or invalid. Where it may work in any order, that is by release.
    JobId next_in_list(QuayCraneId crane);
    /// Whether the job is a load whose block could hold it ready, and still fetch for a vehicle that is
    /// coming.
    bool may_announce(JobId job) const;
    /// False if it was announced before.
    bool announce(JobId job, Millis now);
    std::optional<Millis> announced_at(JobId job) const;
    void forget_given();

private:
    struct Announcement {
        JobId job;
        Millis time;
    };

    void add_opening(Snapshot::Crane& crane, JobId job, std::optional<Time> told, const Snapshot& snapshot);
    void shortlist(JobId job, const Snapshot& snapshot, std::vector<ExpectedWork::Drop>& drops) const;
    void find_leads(Snapshot::Crane& crane, const Snapshot& snapshot) const;

    const JobBoard& board_;
    const Terminal& terminal_;
    const ExpectedWork& work_;
    LightModel model_;
    /// Where cranes may work in any order, but set the pace themselves, leaving the list only risks their
    /// waiting.
    bool keeps_to_list_ = true;
    /// For each crane: its open jobs, the next one last. Some further in may have been given out.
    IdVector<QuayCraneId, std::vector<JobId>> lists_;
    IdVector<QuayCraneId, std::vector<ExpectedWork::Drop>> shortlists_;
    std::vector<Announcement> announced_;
};

}  // namespace quaysim::rolling
