#pragma once

#include <cassert>

#include "sim/context/run_context.hpp"
#include "sim/engine/actor.hpp"

namespace quaysim {

/// Counts the containers that are set down, and ends the run with the last one, or else with the last vessel
/// to leave.
class FinishedJobs final : public Actor {
public:
    explicit FinishedJobs(RunContext& run)
        : Actor(run.engine),
          run_(run),
          left_(run.scenario.jobs.size()),
          awaits_vessels_(run.scenario.uses_berths()) {}

    std::string name() const override { return "finished jobs"; }
    std::size_t containers_left() const { return left_; }

    bool is_work_left() const { return left_ > 0 || awaits_vessels_; }

    void note_last_departure() {
        awaits_vessels_ = false;
        wake();
    }
    /// `time` may lie ahead.
    void set_down(JobId job, Millis time) {
        assert(left_ > 0 && "no container is set down twice");
        run_.report<event::ContainerSetDown>(job, time);
        last_set_down_ = std::max(last_set_down_, time);
        if (--left_ == 0) {
            wake();
        }
    }

private:
    Process live() override {
        while (is_work_left()) {
            co_await wait();
        }
        co_await sleep_until(last_set_down_);
        // Lets the last vehicle note that its handover is over.
        co_await give_way();
        run_.engine.stop();
    }

    RunContext& run_;
    std::size_t left_;
    bool awaits_vessels_;
    Millis last_set_down_{};
};

}  // namespace quaysim
