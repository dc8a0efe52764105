#include "sim/simulation/simulation.hpp"

#include <fmt/format.h>

#include "model/fleet_planning/plan.hpp"
#include "sim/simulation/pilot_runs.hpp"
#include "sim/simulation/policy_registry.hpp"
#include "sim/simulation/run.hpp"

namespace quaysim {

struct Simulation::Prepared : PreparedTerminal {
    using PreparedTerminal::PreparedTerminal;

    PolicyMaker make_policy;
};

Findings check_dispatch(const Scenario& scenario) {
    const PolicyDefinition* policy = find_policy(scenario.dispatch.policy);
    if (policy == nullptr) {
        return {{{scenario.origin_of("dispatch.policy"),
                  fmt::format("there is no policy '{}'", scenario.dispatch.policy),
                  fmt::format("Use one of {}", fmt::join(policy_names(), ", "))}}};
    }
    if (policy->fixes_plan && scenario.uses_berths()) {
        return {{{scenario.origin_of(scenario.dispatch.plan ? "dispatch.plan" : "dispatch.policy"),
                  fmt::format("policy {} settles every vehicle's jobs before the run, but vessels only get "
                              "their berths, cranes and blocks during it",
                              scenario.dispatch.policy),
                  "Use the policy rolling, or another live one"}}};
    }
    Findings findings = check_solver(scenario);
    if (findings.errors.empty() && policy->check != nullptr) {
        policy->check(scenario, findings);
    }
    return findings;
}

bool reports_optimality(const Scenario& scenario) {
    const PolicyDefinition* policy = find_policy(scenario.dispatch.policy);
    return policy != nullptr && policy->predicts;
}

Simulation::Simulation(Scenario scenario) {
    check_dispatch(scenario).throw_errors();
    const PolicyDefinition& policy = *find_policy(scenario.dispatch.policy);
    prepared_ = std::make_unique<Prepared>(std::move(scenario));
    prepared_->make_policy =
        policy.prepare(prepared_->terminal, [this](const PolicyMaker& tried, std::uint32_t run, Times times) {
            return Run(*prepared_, tried, {.number = run, .times = times}).finish().makespan;
        });
    if (prepared_->roads && prepared_->terminal.scenario().routing == Routing::congestion) {
        choose_routing_style(*prepared_, prepared_->make_policy);
    }
}

Simulation::Simulation(std::unique_ptr<Prepared> prepared) : prepared_(std::move(prepared)) {}

Simulation Simulation::with_same_plan(Scenario other) const {
    auto prepared = std::make_unique<Prepared>(std::move(other));
    prepared->make_policy = prepared_->make_policy;
    if (prepared->roads && prepared_->roads) {
        prepared->roads->routing = prepared_->roads->routing;
    }
    return Simulation(std::move(prepared));
}

Simulation::Simulation(Simulation&& other) noexcept = default;
Simulation& Simulation::operator=(Simulation&& other) noexcept = default;
Simulation::~Simulation() = default;

const Scenario& Simulation::scenario() const {
    return prepared_->terminal.scenario();
}

std::unique_ptr<Run> Simulation::start(std::uint32_t run, EngineKind engine, Trace* trace) {
    return std::make_unique<Run>(*prepared_, prepared_->make_policy,
                                 Run::Settings{run, engine, Times::drawn, trace});
}

RunResult Simulation::run(std::uint32_t run, EngineKind engine, Trace* trace) {
    return start(run, engine, trace)->finish();
}

}  // namespace quaysim
