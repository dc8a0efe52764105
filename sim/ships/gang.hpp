#pragma once

#include "sim/actors/stations.hpp"
#include "sim/ships/hatch_split.hpp"
#include "sim/ships/lasting_yard.hpp"

namespace quaysim {

/// What the work on every vessel draws on.
struct Dockside {
    RunContext& run;
    const Port& port;
    const CraneDemand& demand;
    Dispatcher& dispatcher;
    Stations& stations;
    LastingYard& yard;
};

/// The cranes that work one vessel. It puts the vessel's jobs on their lists a few at a time, each only once
/// its hatch is the crane's and its box or its slot is there. So no vehicle ever waits for another crane's
/// work.
class Gang {
public:
    /// Work can begin at `start`.
    Gang(const Dockside& dockside, VesselId vessel, BerthId berth, Millis start);

    VesselId vessel() const { return vessel_; }
    std::size_t jobs_left() const;
    bool is_done() const { return unlisted_ == 0 && members_.empty(); }
    /// Whether it could use this crane as well.
    bool wants(QuayCraneId crane) const;
    void add(QuayCraneId crane);
    /// A crane that has nothing more to do here, or invalid.
    QuayCraneId spare_crane() const;
    void remove(QuayCraneId crane);

    /// Lists what can be listed, for all its cranes or for one.
    void review();
    void review(QuayCraneId crane);
    bool awaits_yard() const { return awaits_yard_; }

private:
    struct Member {
        QuayCraneId crane;
        QuayWork* work;
        /// The part of the call that it works, and how many of its jobs it has taken on that are not listed.
        std::size_t part = 0;
        std::size_t quota = 0;
        /// Its list ends in chores, and the next job must not get a vehicle long before they end.
        bool is_preparing = true;
        /// Where its list leaves it, and where it is until it has done `chores_to_arrive` chores.
        std::optional<int> hatch;
        int last_hatch = 0;
        std::size_t chores_to_arrive = 0;

        bool is_idle() const { return quota == 0 && work->is_finished(); }
        bool has_arrived() const { return work->chores_done() >= chores_to_arrive; }
    };
    struct Part {
        /// The next one last.
        std::vector<JobId> unlisted;
        /// Those that no crane has taken on.
        std::size_t free;
    };
    struct Covers {
        bool are_off = false;
        std::size_t jobs_left = 0;
    };

    std::size_t useful_cranes() const;
    bool has_work_on_its_side(const Member& outer) const;
    bool is_due(const Member& member) const;
    bool has_room_on_list(const Member& member) const;
    bool take_work(Member& member);
    bool take_hatch(Member& member);
    void describe_split();
    bool advance(Member& member);
    JobId next_job(const Member& member);
    bool awaits_own_discharge(JobId job) const;
    void prepare_hatch(Member& member, JobId job);
    void make_way_for(const Member& member);
    std::size_t add_chore(Member& member, const QuayWork::Chore& chore);
    void handle_covers(Member& member, JobId job, bool is_closing);
    void list(Member& member, JobId job, YardBlockId block);
    void tell_board();

    Dockside dockside_;
    RunContext& run_;
    const Jobs& jobs_;
    VesselId vessel_;
    BerthId berth_;
    const Call& call_;
    Millis start_;
    /// At least a tick, so that any work counts for something.
    Millis move_;
    std::vector<Part> parts_;
    std::size_t unlisted_;
    std::size_t loads_ = 0;
    /// Where the cranes share all jobs: the board's count of changes when the loading began.
    std::optional<std::size_t> loading_since_;
    /// By the number of the hatch.
    std::vector<Covers> covers_;
    /// In their order along the quay.
    std::vector<Member> members_;
    HatchSplit split_;
    bool awaits_yard_ = false;
};

}  // namespace quaysim
