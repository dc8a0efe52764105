#pragma once

#include "model/terminal/machine_outages.hpp"
#include "sim/context/run_context.hpp"

namespace quaysim {

/// Times the work of one quay crane, whose trolleys break down together.
class QuayWork {
public:
    QuayWork(RunContext& run, QuayCraneId crane)
        : run_(run), crane_(crane), breakdowns_(outages_of(crane, run.scenario, run.streams)) {}

    const std::vector<JobId>& jobs() const { return run_.board().queue_at(crane_).jobs; }

    /// Does a piece of work, and gives its end, which breakdowns may put off.
    Millis perform(CraneWork::Kind kind, JobId job, Millis start, Millis duration) {
        const Millis end = breakdowns_.finish(start, duration);
        run_.report<event::QuayCraneWorks>(crane_, kind, job, start, end);
        return end;
    }
    Millis back_in_use(Millis time) { return breakdowns_.back_in_use(time); }
    void finish_move(Millis time) {
        last_move_ = std::max(last_move_, time);
        run_.report<event::QuayMoveDone>(crane_, time);
    }
    void end_run() {
        breakdowns_.between({}, last_move_, [this](Outages::Span outage) {
            run_.report<event::CraneWasBroken>(crane_, YardBlockId{}, outage, [this] {
                return run_.scenario.layout.quay_cranes[crane_].id;
            });
        });
    }

private:
    RunContext& run_;
    QuayCraneId crane_;
    Outages breakdowns_;
    Millis last_move_{};
};

}  // namespace quaysim
