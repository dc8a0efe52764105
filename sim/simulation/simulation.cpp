#include "sim/simulation/simulation.hpp"

#include <fmt/format.h>

#include "model/fleet_planning/plan.hpp"
#include "sim/simulation/plan_trials.hpp"
#include "sim/simulation/run.hpp"

namespace quaysim {

struct Simulation::Prepared : PreparedTerminal {
    explicit Prepared(Scenario scenario)
        : PreparedTerminal(std::move(scenario)), policy(find_policy(terminal.scenario().dispatch.policy)) {}

    /// Neither, under `hindsight`.
    const PolicyMaker* policy;
    std::optional<Routes> plan;
};

Findings check_dispatch(const Scenario& scenario) {
    const std::vector<std::string> names = policy_names();
    if (std::find(names.begin(), names.end(), scenario.dispatch.policy) == names.end()) {
        return {{{scenario.origin_of("dispatch.policy"),
                  fmt::format("there is no policy '{}'", scenario.dispatch.policy),
                  fmt::format("Use one of {}", fmt::join(names, ", "))}}};
    }
    return check_planning(scenario);
}

Simulation::Simulation(Scenario scenario) {
    check_dispatch(scenario).throw_errors();
    prepared_ = std::make_unique<Prepared>(std::move(scenario));
    const std::string& policy = prepared_->terminal.scenario().dispatch.policy;
    if (policy == "schedule") {
        prepared_->plan = schedule_in_traffic(*prepared_);
    } else if (policy == "robust") {
        prepared_->plan = robust_plan_in_traffic(*prepared_);
    }
}

Simulation::Simulation(std::unique_ptr<Prepared> prepared) : prepared_(std::move(prepared)) {}

Simulation Simulation::with_same_plan(Scenario other) const {
    auto prepared = std::make_unique<Prepared>(std::move(other));
    prepared->plan = prepared_->plan;
    return Simulation(std::move(prepared));
}

Simulation::Simulation(Simulation&& other) noexcept = default;
Simulation& Simulation::operator=(Simulation&& other) noexcept = default;
Simulation::~Simulation() = default;

const Scenario& Simulation::scenario() const {
    return prepared_->terminal.scenario();
}

RunResult Simulation::run(std::uint32_t run, EngineKind engine, Trace* trace) {
    const Prepared& prepared = *prepared_;
    const Terminal& terminal = prepared.terminal;
    const RandomStreams streams(scenario().seed, run);
    std::optional<Plan> hindsight;
    if (prepared.policy == nullptr && !prepared.plan) {
        hindsight = plan_with_hindsight(terminal, streams);
    }
    Dispatcher dispatcher =
        prepared.policy != nullptr
            ? Dispatcher(prepared.fresh_board, *prepared.policy)
            : Dispatcher(prepared.fresh_board, hindsight ? hindsight->routes : *prepared.plan);

    const std::unique_ptr<Engine> clock =
        engine == EngineKind::simgrid ? make_simgrid_engine() : make_calendar();
    RunContext context(terminal, *clock, streams, Times::drawn, trace);
    RunResult result = Run(prepared, context, dispatcher).finish();
    if (hindsight) {
        if (result.makespan != hindsight->makespan) {
            throw std::logic_error(
                fmt::format("run {} was planned with hindsight to take {} s, but took {} s", run,
                            in_seconds(hindsight->makespan), in_seconds(result.makespan)));
        }
        result.optimal = hindsight->optimal;
    }
    return result;
}

}  // namespace quaysim
