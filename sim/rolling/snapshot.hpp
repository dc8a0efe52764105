#pragma once

#include "sim/dispatch/policy.hpp"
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
};

/// Takes the snapshots of one run. It remembers what the board does not: which jobs were given out lately,
/// and which were announced.
class Lookout {
public:
    Lookout(const JobBoard& board, const ExpectedWork& work);

    /// Good until the next call.
    const Snapshot& look(const FreeVehicle& asker);

    /// The job has been offered. It counts once the board shows it taken.
    void note_offer(JobId job, Millis now) { offer_ = {job, now}; }
    /// The crane's first open job, or invalid. Where it may work in any order, that is by release.
    JobId next_in_list(QuayCraneId crane);
    /// Whether the job is a load whose block could hold it ready, and still fetch for a vehicle that is
    /// coming.
    bool may_announce(JobId job) const;
    /// False if it was announced before.
    bool announce(JobId job);

private:
    struct Dated {
        JobId job;
        Millis time;
    };
    struct Given {
        JobId job;
        /// When its first crane was told of it.
        Millis told;
    };

    Time since_now(Millis time) const { return as_time(time - now_); }
    Time work_for_each_gantry(JobId job, YardBlockId block) const {
        return (work_[job].yard.handover + work_[job].yard.cycle) / static_cast<Time>(work_.gantries(block));
    }
    YardQueue queue_at(YardBlockId block) const {
        return {block, work_.gantries(block), snapshot_.yard_moves[block], {}};
    }
    void follow_board();
    Time arrival_at_pickup(JobId job) const;
    void play(const Given& given);
    const Time* drives_from(NodeId node);
    void list_cranes();
    void list_openings(Snapshot::Crane& crane);
    void find_leads(Snapshot::Crane& crane) const;
    void add_opening(Snapshot::Crane& crane, JobId job, std::optional<Time> told);
    std::span<const ExpectedWork::Drop> shortlist(JobId job, std::vector<ExpectedWork::Drop>& drops) const;
    std::optional<Time> announcement(JobId job) const;
    void weigh_urgencies();

    const JobBoard& board_;
    const Terminal& terminal_;
    const ExpectedWork& work_;

    LightModel model_;
    bool is_in_order_;
    /// Where cranes may work in any order, but set the pace themselves, leaving the list only risks their
    /// waiting.
    bool keeps_to_list_ = true;

    Millis now_{};
    /// For each crane: its open jobs, the next one last. Some further in may have been given out.
    IdVector<QuayCraneId, std::vector<JobId>> lists_;
    Dated offer_;
    std::vector<Given> given_;
    std::vector<Dated> announced_;
    IdVector<QuayCraneId, Millis> last_given_;
    /// The work of the open jobs, for each of the block's gantry cranes.
    IdVector<YardBlockId, double> block_work_;
    /// The same for each of the last jobs given out, as a moving mean.
    IdVector<YardBlockId, Time> recent_work_;
    IdVector<QuayCraneId, Time> crane_free_;
    std::vector<Time> asker_drives_;
    IdVector<QuayCraneId, std::vector<ExpectedWork::Drop>> shortlists_;
    Snapshot snapshot_;
};

}  // namespace quaysim::rolling
