#pragma once

#include "sim/dispatch/policy.hpp"
#include "sim/rolling/open_jobs.hpp"
#include "sim/rolling/urgencies.hpp"

namespace quaysim::rolling {

/// Takes the snapshots of one run, by playing forward the jobs that have a vehicle.
class Lookout {
public:
    Lookout(const JobBoard& board, const ExpectedWork& work);

    /// Good until the next call.
    const Snapshot& look(const FreeVehicle& asker);
    /// The job has been offered. It counts once the board shows it taken.
    void note_offer(JobId job) { offer_ = job; }
    void note_listed(JobId job) {
        urgencies_.note_listed(job);
        open_jobs_.note_listed(job);
    }
    OpenJobs& open_jobs() { return open_jobs_; }

private:
    struct Given {
        JobId job;
        /// When its first crane was told of it.
        Millis told;
    };

    Time since_now(Millis time) const { return snapshot_.since_now(time); }
    void follow_board(Millis now);
    Time arrival_at_pickup(JobId job) const;
    void play(const Given& given);
    const Time* drives_from(NodeId node);
    void list_cranes();

    const JobBoard& board_;
    const Terminal& terminal_;
    const ExpectedWork& work_;
    LightModel model_;
    bool is_in_order_;
    Urgencies urgencies_;
    OpenJobs open_jobs_;

    JobId offer_;
    /// In the order given out, until their cranes are done with them.
    std::vector<Given> given_;
    IdVector<QuayCraneId, Millis> last_given_;
    IdVector<QuayCraneId, Time> crane_free_;
    std::vector<Time> asker_drives_;
    Snapshot snapshot_;
};

}  // namespace quaysim::rolling
