#pragma once

#include "sim/dispatch/job_board.hpp"
#include "sim/engine/engine.hpp"
#include "sim/observers/events.hpp"

namespace quaysim {

/// Measures the quay cranes, and puts each moment that one waits down to a reason.
class QuayMeter {
public:
    QuayMeter(const JobBoard& board, const Engine& clock, RandomStreams streams, RunResult& result);

    /// Before a step that may change what the job's crane waits for, the wait so far is counted.
    void on(const event::JobAdvances& step) {
        const JobBoard::Progress& progress = board_.progress(step.job);
        if (step.stage == JobStage::at_drop ||
            (progress.kind == JobKind::discharge &&
             (step.stage == JobStage::at_pickup || step.stage == JobStage::delivered))) {
            return;
        }
        Crane& crane = cranes_[progress.crane];
        if (crane.busy_until < clock_.now() && crane.lifts_left > 0) {
            count_until(crane, clock_.now());
        }
    }
    void on(const event::QuayCraneWorks& work) {
        Crane& crane = cranes_[work.crane];
        count_until(crane, clock_.now());
        crane.busy_until = std::max(crane.busy_until, work.end);
        if (work.kind >= CraneWork::Kind::cover) {
            crane.measures->hatch_work += crane.breakdowns.time_in_use(work.start, work.end);
            crane.measures->finish = std::max(crane.measures->finish, work.end);
        }
    }
    void on(const event::QuayMoveDone& move) {
        Crane& crane = cranes_[move.crane];
        --crane.lifts_left;
        crane.measures->moves += board_.terminal().jobs()[move.job].boxes;
        crane.measures->finish = std::max(crane.measures->finish, move.time);
    }
    void on(const event::CraneJoins& gang);
    void on(const event::JobListed& listed) {
        Crane& crane = cranes_[listed.crane];
        if (crane.lifts_left == 0) {
            count_until(crane, clock_.now());
        }
        ++crane.lifts_left;
    }
    void on(const event::RunEnded& end);

private:
    struct Crane {
        QuayCraneId id;
        QuayCraneMeasures* measures;
        std::size_t lifts_left;
        Outages breakdowns;
        Millis counted_until{};
        Millis busy_until{};

        void count(Millis& measure, Millis until);
    };
    struct Awaited {
        CraneWait reason;
        Millis release;
    };

    void count_until(Crane& crane, Millis time) const;
    [[gnu::noinline]] void count_wait_until(Crane& crane, Millis time) const;
    Awaited awaited(const Crane& crane) const;

    const JobBoard& board_;
    const Engine& clock_;
    IdVector<QuayCraneId, Crane> cranes_;
};

}  // namespace quaysim
