#pragma once

#include "model/terminal/handling_times.hpp"
#include "sim/context/event_allowance.hpp"
#include "sim/context/work_planner.hpp"
#include "sim/dispatch/policy.hpp"
#include "sim/observers/observer.hpp"

namespace quaysim {

/// What all the actors of one run share: the terminal, the clock, the random streams and the job board.
class RunContext {
public:
    RunContext(JobBoard board, Engine& run_engine, RandomStreams run_streams, Times kind, Trace* trace)
        : terminal(board.terminal()),
          scenario(terminal.scenario()),
          engine(run_engine),
          streams(run_streams),
          streams_of_times(kind == Times::drawn ? std::optional(run_streams) : std::nullopt),
          times(terminal, streams_of_times),
          clock_events(scenario),
          board_(std::move(board)),
          observer_(board_, engine, streams, trace) {}

    Millis now() const { return engine.now(); }
    const JobBoard& board() const { return board_; }

    template <class Event, class... Fields>
    [[gnu::always_inline]] void report(Fields&&... fields) {
        observer_.report<Event>(fields...);
    }
    // The only ways to change the board, so that the observer misses no change.
    [[gnu::always_inline]] void advance_job(JobId job, JobStage stage, VehicleId vehicle, NodeId node) {
        report<event::JobAdvances>(job, stage, vehicle);
        board_.advance(job, stage, vehicle, node, now());
    }
    void list_job(JobId job, QuayCraneId crane, YardBlockId block, std::optional<std::size_t> due_since) {
        report<event::JobListed>(job, crane, block);
        board_.list(job, crane, block, due_since);
    }
    void expect_jobs(QuayCraneId crane, BerthId berth, std::size_t unlisted) {
        board_.expect_jobs(crane, berth, unlisted);
    }
    void expect_pause(QuayCraneId crane, Millis until) { board_.expect_pause(crane, until); }
    void set_surroundings(const Surroundings& surroundings) { board_.set_surroundings(surroundings); }
    YardSlots& slots() { return board_.slots(); }
    void choose_block(JobId job, YardBlockId block) {
        report<event::BlockChosen>(job, block);
        board_.choose_block(job, block);
    }
    void hand_on(JobId job, VehicleId vehicle, NodeId node) {
        report<event::JobAdvances>(job, JobStage::to_pickup, vehicle);
        board_.hand_on(job, vehicle, node, now());
    }
    void note_charge(VehicleId vehicle, JobBoard::Charge charge) { board_.note_charge(vehicle, charge); }

    void change_stack(JobId job, YardBlockId block) {
        const Job& moved = scenario.jobs[job];
        report<event::StackChanged>(block, moved.kind, moved.boxes,
                                    moved.kind == JobKind::load && times.needs_rehandle(job));
        if (planner != nullptr) {
            planner->note_stack_changed(job);
        }
    }

    RunResult finish() { return observer_.finish(now()); }

    const Terminal& terminal;
    const Scenario& scenario;
    Engine& engine;
    RandomStreams streams;
    /// Empty in a run on expected times.
    std::optional<RandomStreams> streams_of_times;
    HandlingTimes times;
    EventAllowance clock_events;
    /// Only with berths.
    WorkPlanner* planner = nullptr;

private:
    JobBoard board_;
    Observer observer_;
};

}  // namespace quaysim
