#pragma once

#include <memory>
#include <stdexcept>

#include "model/terminal/scenario.hpp"
#include "sim/observers/run_result.hpp"
#include "sim/observers/trace.hpp"

namespace quaysim {

class Run;

enum class EngineKind { calendar, simgrid };

/// A run could not finish. The message says who waits for what.
class RunStuck : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Whether the scenario's policy exists and has a meaning in it.
Findings check_dispatch(const Scenario& scenario);
/// Whether the runs under its policy have RunResult::optimal.
bool reports_optimality(const Scenario& scenario);

/// A scenario made ready to run any number of times. It serves one thread, and SimGrid serves one
/// process: fork before the first run on it.
class Simulation {
public:
    /// Takes a scenario that has passed complete_scenario. Makes the plan, if its policy has one.
    explicit Simulation(Scenario scenario);
    Simulation(Simulation&& other) noexcept;
    Simulation& operator=(Simulation&& other) noexcept;
    ~Simulation();

    /// For a scenario that differs from this one only in its random times: it follows this one's plan.
    Simulation with_same_plan(Scenario other) const;

    const Scenario& scenario() const;

    /// Run number `run` of the scenario's seed. Throws RunStuck, and then leaves the trace so far.
    RunResult run(std::uint32_t run, EngineKind engine, Trace* trace = nullptr);
    /// The same run, to be stepped. It must not outlive the simulation.
    std::unique_ptr<Run> start(std::uint32_t run, EngineKind engine, Trace* trace = nullptr);

private:
    struct Prepared;
    explicit Simulation(std::unique_ptr<Prepared> prepared);

    std::unique_ptr<Prepared> prepared_;
};

}  // namespace quaysim
