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
        if (crane.busy_until < clock_.now() && crane.has_moves_left()) {
            count_until(crane, clock_.now());
        }
    }
    void on(const event::QuayCraneWorks& work) {
        Crane& crane = cranes_[work.crane];
        count_until(crane, clock_.now());
        crane.busy_until = std::max(crane.busy_until, work.end);
    }
    void on(const event::QuayMoveDone& move) {
        QuayCraneMeasures& measures = *cranes_[move.crane].measures;
        ++measures.moves;
        measures.finish = std::max(measures.finish, move.time);
    }
    void on(const event::RunEnded& end);

private:
    struct Crane {
        QuayCraneId id;
        QuayCraneMeasures* measures;
        std::size_t jobs;
        Outages breakdowns;
        Millis counted_until{};
        Millis busy_until{};

        bool has_moves_left() const { return static_cast<std::size_t>(measures->moves) < jobs; }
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
