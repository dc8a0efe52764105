#pragma once

#include "model/random/outages.hpp"
#include "model/terminal/handling_times.hpp"
#include "sim/engine/engine.hpp"
#include "sim/simulation/trace.hpp"

namespace quaysim {

/// The kinds of state change that make up a run's fingerprint.
enum class Change : std::uint8_t { assignment, move, handover, set_down, charge };

/// With expected times, luck only decides breakdowns, incidents and the landside.
enum class Times : std::uint8_t { drawn, expected };

/// What all the actors of one run share: the terminal, the clock, the luck and the records.
struct RunContext {
    RunContext(const Terminal& run_terminal, Engine& run_engine, RandomStreams run_streams, Times kind,
               Trace* run_trace)
        : terminal(run_terminal),
          scenario(run_terminal.scenario()),
          engine(run_engine),
          streams(run_streams),
          streams_of_times(kind == Times::drawn ? std::optional(run_streams) : std::nullopt),
          times(run_terminal, streams_of_times),
          trace(run_trace) {
        result.vehicles.resize(static_cast<std::size_t>(scenario.fleet.size));
        result.quay_cranes.resize(scenario.layout.quay_cranes.size());
        result.yard_blocks.resize(scenario.layout.yard_blocks.size());
        if (trace != nullptr) {
            *trace = {.most_entries = trace->most_entries};
            trace->vehicles.resize(result.vehicles.size());
        }
    }

    Millis now() const { return engine.now(); }

    void note(Change change, std::uint32_t who, std::uint32_t what, Millis time) {
        const auto mix = [this](std::uint64_t word) {
            result.fingerprint = (result.fingerprint ^ word) * 0x9e3779b97f4a7c15;
            result.fingerprint ^= result.fingerprint >> 29U;
        };
        mix(std::uint64_t{who} << 32U | what);
        mix(static_cast<std::uint64_t>(time.count()) << 8U | static_cast<std::uint64_t>(change));
    }

    /// There must be a trace.
    void trace_work(CraneWork work) const {
        if (trace->admit(work.start, now())) {
            trace->crane_work.push_back(std::move(work));
        }
    }

    Outages outages(const std::optional<Breakdowns>& breakdowns, Purpose purpose,
                    std::uint32_t machine) const {
        return breakdowns ? Outages(breakdowns->time_between, breakdowns->repair, streams, purpose, machine)
                          : Outages();
    }

    const Terminal& terminal;
    const Scenario& scenario;
    Engine& engine;
    RandomStreams streams;
    std::optional<RandomStreams> streams_of_times;
    HandlingTimes times;
    RunResult result;
    /// Null unless a trace is wanted. Nothing else may depend on that.
    Trace* trace;
};

}  // namespace quaysim
