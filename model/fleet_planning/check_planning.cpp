#include <fmt/format.h>

#include "model/fleet_planning/plan.hpp"
#include "model/solvers/solve.hpp"

namespace quaysim {

Findings check_solver(const Scenario& scenario) {
    if (solvers::solver_named(scenario.dispatch.solver)) {
        return {};
    }
    return {{{scenario.origin_of("dispatch.solver"),
              fmt::format("there is no solver '{}'", scenario.dispatch.solver),
              "Use auto, exact, mip or search"}}};
}

void check_plan_size(const Scenario& scenario, Findings& findings) {
    const solvers::Solver solver = solvers::solver_named(scenario.dispatch.solver).value();
    const auto vehicles = static_cast<std::size_t>(scenario.fleet.size);
    if (const auto refusal = solvers::size_refusal(solver, scenario.jobs.size(), vehicles)) {
        findings.errors.push_back(
            {scenario.origin_of("dispatch.solver"), *refusal, "Use the solver auto or search"});
    }
}

}  // namespace quaysim
