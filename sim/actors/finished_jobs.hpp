#pragma once

#include "sim/engine/actor.hpp"
#include "sim/simulation/run_context.hpp"

namespace quaysim {

/// Counts the containers that are set down, and ends the run with the last one.
class FinishedJobs final : public Actor {
public:
    explicit FinishedJobs(RunContext& run) : Actor(run.engine), run_(run), left_(run.scenario.jobs.size()) {}

    std::string name() const override { return "tally"; }
    std::size_t containers_left() const { return left_; }

    /// `time` may lie ahead.
    void set_down(JobId job, Millis time) {
        run_.note(Change::set_down, 0, job.index(), time);
        run_.result.makespan = std::max(run_.result.makespan, time);
        if (--left_ == 0) {
            wake();
        }
    }

private:
    Process live() override {
        while (left_ > 0) {
            co_await wait();
        }
        co_await sleep_until(run_.result.makespan);
        // Lets the last vehicle note that its handover is over.
        co_await give_way();
        run_.engine.stop();
    }

    RunContext& run_;
    std::size_t left_;
};

}  // namespace quaysim
