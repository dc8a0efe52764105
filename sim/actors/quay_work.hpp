#pragma once

#include "model/terminal/machine_outages.hpp"
#include "sim/context/run_context.hpp"
#include "sim/engine/actor.hpp"

namespace quaysim {

/// Times the work of one quay crane, whose trolleys break down together: its moves, and its chores between
/// them.
class QuayWork {
public:
    /// Travel or a hatch's covers, which is for the sake of `job`, or without a kind, waiting for a vessel.
    struct Chore {
        std::optional<CraneWork::Kind> kind;
        JobId job;
        Millis duration;
        Millis expected;
    };

    QuayWork(RunContext& run, QuayCraneId crane)
        : run_(run),
          crane_(crane),
          jobs_(run.board().queue_at(crane).jobs),
          usual_move_(usual_quay_move(run.scenario)),
          breakdowns_(outages_of(crane, run.scenario, run.streams)) {}

    QuayCraneId crane() const { return crane_; }
    /// At a berth the list grows as the run goes.
    const std::vector<JobId>& jobs() const { return jobs_; }

    /// Does a piece of work, and gives its end, which breakdowns may put off.
    Millis perform(CraneWork::Kind kind, JobId job, Millis start, Millis duration) {
        const Millis end = breakdowns_.finish(start, duration);
        run_.report<event::QuayCraneWorks>(crane_, kind, job, start, end);
        return end;
    }
    Millis back_in_use(Millis time) { return breakdowns_.back_in_use(time); }
    void finish_move(JobId job, Millis time) {
        ++moves_;
        last_move_ = std::max(last_move_, time);
        run_.report<event::QuayMoveDone>(crane_, job, time);
    }
    void end_run();

    /// Whether there is a job at that position in the list, and the chores before it are done.
    bool is_ready_for(std::size_t turn) const { return turn < jobs_.size() && !has_chore_before(turn); }
    /// For the trolley that works over the vessel.
    Process get_ready(Actor& trolley, std::size_t turn);
    void note_progress() {
        if (run_.planner != nullptr) {
            run_.planner->note_progress(crane_);
        }
    }

    // For the planner.
    /// It comes after the jobs that are listed now. Gives the number of chores so far.
    std::size_t add_chore(const Chore& chore);
    std::size_t chores_done() const { return chores_done_; }
    /// Those that it has not handed over, and with them one that it is still setting down.
    std::size_t handovers_left() const { return jobs_.size() - moves_; }
    std::size_t moves_left() const { return handovers_left() + (last_move_ > run_.now() ? 1 : 0); }
    bool is_finished() const { return moves_left() == 0 && chores_.empty(); }
    /// When it will be finished, by the mean times, if it never waits for a vehicle.
    Millis expected_end() const;
    /// The planner hears when the crane is expected to be finished in so long.
    void give_notice(Millis ahead) { notice_ = ahead; }

private:
    struct ListedChore : Chore {
        std::size_t turn;
    };

    bool has_chore_before(std::size_t turn) const { return !chores_.empty() && chores_.front().turn <= turn; }

    RunContext& run_;
    QuayCraneId crane_;
    const std::vector<JobId>& jobs_;
    Millis usual_move_;
    Outages breakdowns_;
    std::size_t moves_ = 0;
    Millis last_move_{};
    std::vector<ListedChore> chores_;
    std::size_t chores_done_ = 0;
    /// Of the first chore, while it is being done.
    std::optional<Millis> chore_start_;
    Millis notice_{};
};

}  // namespace quaysim
