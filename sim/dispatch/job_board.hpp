#pragma once

#include "model/terminal/terminal.hpp"
#include "sim/dispatch/surroundings.hpp"
#include "sim/dispatch/yard_slots.hpp"

namespace quaysim {

enum class JobStage : std::uint8_t { open, to_pickup, at_pickup, to_drop, at_drop, delivered };

/// What a dispatcher can know: each crane's list, who has each job and how far it is. It holds no random
/// draw.
///
/// A single call's jobs are all listed from the start. At berths they are listed a few at a time, and only
/// once nothing but their vehicles and the jobs before them can hold them up.
class JobBoard {
public:
    struct Progress {
        JobStage stage = JobStage::open;
        /// A copy of the job's, as every step needs it.
        JobKind kind = JobKind::discharge;
        /// Invalid until the job is listed.
        QuayCraneId crane;
        /// The job's own, unless the dispatcher has chosen another.
        YardBlockId block;
        VehicleId vehicle;
        /// Where the vehicle was when the stage began, and when that was.
        NodeId node;
        Millis since{};
    };

    /// A vehicle's battery, as it last reported.
    struct Charge {
        KilowattHours energy;
        /// It is at a charger, or in line for one.
        bool is_charging = false;
    };

    explicit JobBoard(const Terminal& terminal);

    const Terminal& terminal() const { return terminal_; }
    /// Only during a run.
    const Surroundings& surroundings() const { return *surroundings_; }
    void set_surroundings(const Surroundings& surroundings) { surroundings_ = &surroundings; }
    IdRange<QuayCraneId> cranes() const { return cranes_.ids(); }
    const WorkQueues& work_queues() const { return queues_; }
    const WorkQueue& queue_at(QuayCraneId crane) const { return queues_[WorkQueues::queue_of(crane)]; }
    const Progress& progress(JobId job) const { return progress_[job]; }
    NodeId pickup_node(JobId job) const { return ends_[job].pickup; }
    NodeId drop_node(JobId job) const { return ends_[job].drop; }
    /// If the job went by this block, which for a discharge may be another than its own.
    Terminal::Ends ends_by(JobId job, YardBlockId block) const {
        return {pickup_node(job), block == progress_[job].block
                                      ? drop_node(job)
                                      : terminal_.nearest_point(block, pickup_node(job))};
    }
    const YardSlots& slots() const { return slots_; }
    YardSlots& slots() { return slots_; }
    /// Empty without batteries.
    const IdVector<VehicleId, Charge>& charges() const { return charges_; }
    /// Invalid if the vehicle has no job.
    JobId job_of(VehicleId vehicle) const { return links_[vehicle.index()].job; }

    /// Whether any vehicle has a job. If so, a vehicle that is turned away will ask again.
    bool has_job_under_way() const { return under_way_ > 0; }
    /// Those that are listed, and have no vehicle.
    std::size_t open_jobs() const { return open_; }
    std::size_t open_jobs(QuayCraneId crane) const { return cranes_[crane].open; }
    /// With those that are not listed yet: all of them, and those that the crane is expected to get from its
    /// vessel.
    std::size_t jobs_left() const { return open_ + unlisted_; }
    std::size_t jobs_left(QuayCraneId crane) const { return cranes_[crane].open + cranes_[crane].to_come; }
    /// The same for all the cranes.
    std::size_t jobs_in_hand() const { return open_ + to_come_; }
    /// Cranes with the same number work towards one departure.
    BerthId berth_of(QuayCraneId crane) const { return cranes_[crane].berth; }
    /// The first open job in the whole list, or invalid. At berths it is the one that has been due for
    /// longest.
    JobId first_open() const;

    /// The crane's jobs that may be given out next. In listed order that is its first open job. Otherwise
    /// it is, for each station that its jobs are picked up at, the one released first.
    const std::vector<JobId>& candidates(QuayCraneId crane) const { return cranes_[crane].candidates; }

    /// The crane's jobs that have a vehicle and that it has not handed over yet.
    std::size_t on_their_way(QuayCraneId crane) const { return cranes_[crane].on_their_way; }
    /// Visits the jobs that `on_their_way` counts, oldest first.
    template <class Visit>
    void for_each_on_its_way(QuayCraneId crane, const Visit& visit) const {
        const std::uint32_t head = cranes_[crane].head;
        for (std::uint32_t link = links_[head].next; link != head; link = links_[link].next) {
            visit(links_[link].job);
        }
    }
    /// How many of the jobs on their way are loads whose vehicle stands at the yard.
    std::size_t held_at_yard(QuayCraneId crane) const { return cranes_[crane].held_at_yard; }
    /// The job of the crane's last handover and when that ended, or no job and when it is expected to resume.
    JobId last_served(QuayCraneId crane) const { return cranes_[crane].last_served; }
    Millis last_served_at(QuayCraneId crane) const { return cranes_[crane].last_served_at; }
    std::size_t served(QuayCraneId crane) const { return cranes_[crane].served; }

    /// Whether giving it out now keeps every crane's jobs going out in the order in which it works them.
    bool may_give_out(JobId job) const;

    /// Whether an open job may go by this block. There must be room besides that kept for the other jobs.
    bool may_use(JobId job, YardBlockId block) const;

    /// Adds a job to the end of a crane's list. It is due when it becomes the crane's next, or else has been
    /// since that count of `changes`.
    void list(JobId job, QuayCraneId crane, YardBlockId block, std::optional<std::size_t> due_since);
    std::size_t changes() const { return changes_; }
    void expect_jobs(QuayCraneId crane, BerthId berth, std::size_t unlisted);
    /// The crane has served all its jobs, and will be at other work until about then.
    void expect_pause(QuayCraneId crane, Millis until);

    void choose_block(JobId job, YardBlockId block);
    /// Passes a job that has not been picked up on to another vehicle, which is at `node`.
    void hand_on(JobId job, VehicleId vehicle, NodeId node, Millis now);
    void note_charge(VehicleId vehicle, Charge charge) { charges_[vehicle] = charge; }
    /// Takes a job to its next stage, which for an open job is its assignment. The vehicle is at `node`.
    void advance(JobId job, JobStage stage, VehicleId vehicle, NodeId node, Millis now);

private:
    struct Crane {
        BerthId berth{0};
        std::vector<JobId> candidates;
        /// The link that closes the ring of its vehicles.
        std::uint32_t head = 0;
        std::size_t open = 0;
        std::size_t to_come = 0;
        /// How many jobs had been listed or given out when its first open one became that.
        std::size_t next_since = 0;
        std::optional<std::size_t> due_since;
        std::size_t on_their_way = 0;
        std::size_t held_at_yard = 0;
        std::size_t served = 0;
        JobId last_served;
        Millis last_served_at{};
    };

    /// The vehicles on their way to a crane form a ring, so that one leaves it without a search.
    struct Link {
        JobId job;
        std::uint32_t previous = 0;
        std::uint32_t next = 0;
    };

    void take_list(QuayCraneId crane);
    void give_out(JobId job, const Progress& progress);
    void mark_served(JobId job, const Progress& progress);

    const Terminal& terminal_;
    const Surroundings* surroundings_ = nullptr;
    WorkQueues queues_;
    IdVector<JobId, Progress> progress_;
    IdVector<JobId, Terminal::Ends> ends_;
    /// The job that becomes a candidate after this one.
    IdVector<JobId, JobId> successors_;
    /// One for each vehicle, and then one for each crane.
    std::vector<Link> links_;
    IdVector<QuayCraneId, Crane> cranes_;
    YardSlots slots_;
    IdVector<VehicleId, Charge> charges_;
    std::size_t open_ = 0;
    std::size_t under_way_ = 0;
    std::size_t unlisted_;
    std::size_t to_come_ = 0;
    std::size_t changes_ = 0;
    std::size_t first_open_ = 0;
};

}  // namespace quaysim
