#include <algorithm>

#include "model/io/instance/instance_file.hpp"
#include "model/io/text/text.hpp"
#include "model/solvers/solve.hpp"
#include "sim/simulation/policy_registry.hpp"
#include "tools/api/scenario_access.hpp"
#include "tools/api/users_policy.hpp"

namespace quaysim {

api::Scenario::Scenario(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

const std::vector<std::string>& api::Scenario::warnings() const {
    return contents_->warnings;
}

api::ScenarioAccess::Contents read_scenario_contents(const std::filesystem::path& file,
                                                     const Overrides& overrides) {
    LoadedScenario loaded = load_scenario(file, overrides);
    const Findings dispatch = check_dispatch(loaded.scenario);
    dispatch.throw_errors();
    loaded.warnings.insert(loaded.warnings.end(), dispatch.warnings.begin(), dispatch.warnings.end());
    std::vector<std::string> warnings;
    std::transform(loaded.warnings.begin(), loaded.warnings.end(), std::back_inserter(warnings), describe);
    return {std::move(loaded.scenario), std::move(warnings), std::filesystem::absolute(file), overrides};
}

api::Scenario api::load(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
    return with_public_errors(
        [&] { return ScenarioAccess::holding(read_scenario_contents(file, overrides)); });
}

std::vector<api::Run> api::run(const Scenario& scenario) {
    const quaysim::Scenario& settings = ScenarioAccess::contents(scenario).scenario;
    return with_public_errors([&settings] {
        Simulation simulation(settings);
        std::vector<Run> runs;
        for (std::uint32_t number = 0; number < settings.runs; ++number) {
            const RunResult result = simulation.run(number, EngineKind::calendar);
            runs.push_back({in_seconds(result.makespan), result.fingerprint});
        }
        return runs;
    });
}

api::Schedule api::solve(const std::filesystem::path& file, const std::string& solver, double time_limit_s) {
    const auto named = solvers::solver_named(solver);
    if (!named) {
        throw InputError("unknown solver " + in_quotes(solver) + ". Use auto, exact, mip or search.");
    }
    if (!(time_limit_s >= 0)) {
        throw InputError("the time limit is not 0 s or more.");
    }
    return with_public_errors([&] {
        const solvers::Solution solution = solvers::solve(
            load_instance(file).instance, {.solver = *named, .limit = {.time = Seconds{time_limit_s}}});
        Schedule result{solution.makespan, solution.lower_bound, solution.optimal, {}, solution.starts};
        for (const auto& route : solution.routes) {
            result.routes.emplace_back(route.begin(), route.end());
        }
        return result;
    });
}

void api::register_policy(const std::string& name, Policy policy) {
    if (fault_as_name(name) || !policy) {
        throw InputError("a policy needs a name and a function.");
    }
    auto make = [policy = std::move(policy)](const JobBoard& board, std::uint32_t run) {
        return std::make_unique<UsersPolicy>(board, board.terminal().scenario(), run, policy);
    };
    const auto prepare = [make](const Terminal& /*terminal*/, const TrialRun& /*trial*/) { return make; };
    if (!quaysim::register_policy(lower_case(name), {.prepare = prepare, .may_be_random = true})) {
        throw InputError("there is a policy " + in_quotes(name) + " already. Choose another name.");
    }
}

}  // namespace quaysim
