#pragma once

#include "sim/dispatch/job_board.hpp"
#include "sim/simulation/run_context.hpp"

namespace quaysim {

/// Times one quay crane's work, and puts each moment that it waits down to a reason.
class QuayLog {
public:
    QuayLog(RunContext& run, const JobBoard& board, QuayCraneId crane);

    /// Books a piece of work, and gives its end, which breakdowns may put off.
    Millis work(CraneWork::Kind kind, JobId job, Millis start, Millis duration);
    Millis back_in_use(Millis time) { return breakdowns_.back_in_use(time); }
    void finish_move(Millis time);

    /// To be called before anything changes what the crane would be waiting for.
    void catch_up() {
        // While it works, that does not matter.
        if (busy_until_ < run_.now() && static_cast<std::size_t>(measures_.moves) < jobs_.size()) {
            count_until(run_.now());
        }
    }
    void end_run();

private:
    struct Awaited {
        CraneWait reason;
        Millis release;
    };

    void count_until(Millis time);
    void count(Millis& measure, Millis until);
    [[gnu::noinline]] void count_wait_until(Millis time);
    Awaited awaited() const;
    [[gnu::noinline]] void trace(CraneWork::Kind kind, JobId job, Millis start, Millis end);

    RunContext& run_;
    const JobBoard& board_;
    QuayCraneId crane_;
    const std::vector<JobId>& jobs_;
    QuayCraneMeasures& measures_;
    Outages breakdowns_;
    Millis last_release_;
    Millis counted_until_{};
    Millis busy_until_{};
};

}  // namespace quaysim
