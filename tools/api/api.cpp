#include <algorithm>

#include "model/io/instance/instance_file.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "model/io/text/text.hpp"
#include "model/solvers/solve.hpp"
#include "sim/simulation/policy_registry.hpp"
#include "sim/simulation/simulation.hpp"
#include "tools/api/quaysim/quaysim.hpp"

namespace quaysim {
namespace {

/// Private exceptions become public ones.
template <class Action>
auto with_public_errors(const Action& action) {
    try {
        return action();
    } catch (const InputError& error) {
        throw api::InputError(error.what());
    } catch (const RunStuck& error) {
        throw api::RunError(error.what());
    }
}

class UsersPolicy final : public Policy {
public:
    UsersPolicy(const JobBoard& board, api::Policy policy) : Policy(board), policy_(std::move(policy)) {}

    JobId choose(const FreeVehicle& vehicle) override {
        const Scenario& scenario = board().terminal().scenario();
        request_.vehicle = vehicle.id.index();
        request_.node = scenario.layout.nodes[vehicle.node].id;
        request_.now_s = in_seconds(vehicle.now);
        request_.candidates.clear();
        for (const QuayCraneId crane : board().cranes()) {
            for (const JobId job : board().candidates(crane)) {
                request_.candidates.push_back(candidate(job, vehicle));
            }
        }
        const std::size_t chosen = policy_(request_);
        if (chosen >= request_.candidates.size()) {
            throw InputError({scenario.origin_of("dispatch.policy"),
                              "the policy chose candidate " + std::to_string(chosen) + " of " +
                                  std::to_string(request_.candidates.size()),
                              "Return an index into request.candidates"});
        }
        return JobId{request_.candidates[chosen].position};
    }

private:
    api::Candidate candidate(JobId id, const FreeVehicle& vehicle) const {
        const Terminal& terminal = board().terminal();
        const Job& job = terminal.jobs()[id];
        const JobBoard::Progress& progress = board().progress(id);
        return {.job = job.id,
                .position = id.index(),
                .is_load = job.kind == JobKind::load,
                .quay_crane = terminal.layout().quay_cranes[progress.crane].id,
                .yard_block = terminal.layout().yard_blocks[progress.block].id,
                .release_s = in_seconds(job.release),
                .empty_drive_s = in_seconds(terminal.router().time(vehicle.node, board().pickup_node(id))),
                .crane_open_jobs = board().jobs_left(progress.crane),
                .crane_jobs_on_their_way = board().on_their_way(progress.crane)};
    }

    api::Policy policy_;
    api::Request request_;
};

}  // namespace

struct api::Scenario::Contents {
    quaysim::Scenario scenario;
    std::vector<std::string> warnings;
};

api::Scenario::Scenario(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

const std::vector<std::string>& api::Scenario::warnings() const {
    return contents_->warnings;
}

api::Scenario api::load(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
    auto contents = std::make_shared<Scenario::Contents>();
    with_public_errors([&] {
        LoadedScenario loaded = load_scenario(file, overrides);
        const Findings dispatch = check_dispatch(loaded.scenario);
        dispatch.throw_errors();
        loaded.warnings.insert(loaded.warnings.end(), dispatch.warnings.begin(), dispatch.warnings.end());
        std::transform(loaded.warnings.begin(), loaded.warnings.end(), std::back_inserter(contents->warnings),
                       describe);
        contents->scenario = std::move(loaded.scenario);
    });
    return Scenario(std::move(contents));
}

std::vector<api::Run> api::run(const Scenario& scenario) {
    const quaysim::Scenario& settings = scenario.contents_->scenario;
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
    auto make = [policy = std::move(policy)](const JobBoard& board, std::uint32_t /*run*/) {
        return std::make_unique<UsersPolicy>(board, policy);
    };
    const auto prepare = [make](const Terminal& /*terminal*/, const TrialRun& /*trial*/) { return make; };
    if (!quaysim::register_policy(lower_case(name), {prepare})) {
        throw InputError("there is a policy " + in_quotes(name) + " already. Choose another name.");
    }
}

}  // namespace quaysim
