#include "model/fleet_planning/plan.hpp"

#include <algorithm>
#include <cmath>

#include "model/fleet_planning/construction.hpp"
#include "model/fleet_planning/job_instance.hpp"
#include "model/fleet_planning/polish.hpp"
#include "model/fleet_planning/relink.hpp"
#include "model/solvers/solve.hpp"

namespace quaysim {
namespace {

using planning::PlanEvaluator;
using planning::TimeSets;

/// Work for each job, and in all, in the steps of solvers::Limit.
struct Effort {
    double per_job;
    double most;

    double work(const Terminal& terminal) const {
        return std::min(most, per_job * static_cast<double>(terminal.jobs().size()));
    }
};

/// In jobs.
constexpr std::size_t short_call = 100;

constexpr Effort search_once{1e6, 4e8};
constexpr Effort search_each_run{1e5, 1e8};
constexpr Effort polish_on_expected_times{2e6, 1e8};
constexpr Effort polish_on_samples{1e7, 4e8};

solvers::Solver solver_of(const Terminal& terminal) {
    return solvers::solver_named(terminal.scenario().dispatch.solver).value();
}

/// As if no vehicle ever waited for a crane.
Plan solve_without_queues(const Terminal& terminal, const solvers::Instance& instance, Effort search) {
    constexpr double work_for_a_proof = 4e9;
    const solvers::Solver solver = solver_of(terminal);
    const bool may_prove = solver == solvers::Solver::mip ||
                           (solver != solvers::Solver::search &&
                            !solvers::size_refusal(solvers::Solver::exact, instance.tasks.size(), 1));
    const solvers::Solution solution = solvers::solve(
        instance,
        {.solver = solver, .limit = {.work = may_prove ? work_for_a_proof : search.work(terminal)}});

    Plan plan{JobRoutes(solution.routes.size()), Millis{std::llround(solution.makespan)}, solution.optimal};
    for (const VehicleId vehicle : plan.routes.ids()) {
        for (const solvers::Index task : solution.routes[vehicle.index()]) {
            plan.routes[vehicle].emplace_back(task);
        }
    }
    return plan;
}

/// Offers the evaluator first plans of several styles, and relinks the best of them.
void draft(const Terminal& terminal, TimeSets& expected, const solvers::Instance& instance,
           PlanEvaluator& evaluator) {
    planning::Forecast forecast(terminal, expected);
    // In a longer call the cranes decide so much that a plan made without them is no use.
    const bool solver_chosen = solver_of(terminal) != solvers::Solver::automatic;
    if (!terminal.scenario().crane_queues || solver_chosen || terminal.jobs().size() <= short_call) {
        const JobRoutes solved = solve_without_queues(terminal, instance, search_once).routes;
        evaluator.offer(planning::in_listed_order(terminal, instance, solved));
    }
    planning::construct_plans(terminal, instance, expected, evaluator);
    planning::relink_plans(terminal, instance, forecast, evaluator);
}

Plan estimate(const JobRoutes& routes, double makespan) {
    return {routes, Millis{std::llround(makespan)}, false};
}

/// A long call averages its random times out, and so needs fewer sets of times.
std::size_t samples_to_draw(const Terminal& terminal) {
    constexpr std::size_t long_call = 500;
    constexpr std::size_t most_job_samples = 5'000'000;
    const std::size_t jobs = terminal.jobs().size();
    const auto asked = static_cast<std::size_t>(terminal.scenario().dispatch.samples);
    // Judging a plan on one set of times looks at every job and every vehicle.
    const std::size_t size = std::max(jobs, static_cast<std::size_t>(terminal.scenario().fleet.size));
    return std::max<std::size_t>(
        1, std::min(asked * long_call / std::max(jobs, long_call), most_job_samples / size));
}

Plan nothing_to_do(const Terminal& terminal) {
    return {JobRoutes(static_cast<std::size_t>(terminal.scenario().fleet.size)), Millis{}, true};
}

}  // namespace

Plan plan_on_expected_times(const Terminal& terminal) {
    if (terminal.jobs().empty()) {
        return nothing_to_do(terminal);
    }
    const solvers::Instance instance = job_instance(terminal, std::nullopt);
    if (!terminal.scenario().crane_queues) {
        return solve_without_queues(terminal, instance, search_once);
    }
    TimeSets expected(terminal);
    // No forecast of a long call holds to the second, even without chance.
    TimeSets judged = terminal.jobs().size() <= short_call ? expected : TimeSets::blurred(terminal);
    PlanEvaluator evaluator(terminal, judged, std::nullopt);
    draft(terminal, expected, instance, evaluator);
    planning::polish_plan(terminal, evaluator, polish_on_expected_times.work(terminal));
    return estimate(evaluator.best(), planning::Forecast(terminal, expected).run(evaluator.best(), 0));
}

Plan plan_robust(const Terminal& terminal) {
    if (terminal.jobs().empty()) {
        return nothing_to_do(terminal);
    }
    TimeSets expected(terminal);
    TimeSets sampled(terminal, samples_to_draw(terminal));
    PlanEvaluator evaluator(terminal, sampled, terminal.scenario().dispatch.percentile);
    draft(terminal, expected, job_instance(terminal, std::nullopt), evaluator);
    planning::polish_plan(terminal, evaluator, polish_on_samples.work(terminal));
    return estimate(evaluator.best(), evaluator.best_score().makespan);
}

Plan plan_with_hindsight(const Terminal& terminal, const RandomStreams& streams) {
    return solve_without_queues(terminal, job_instance(terminal, streams), search_each_run);
}

}  // namespace quaysim
