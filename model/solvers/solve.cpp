#include "model/solvers/solve.hpp"

#include <fmt/format.h>

#include "model/base/problem.hpp"
#include "model/solvers/common/shift.hpp"
#include "model/solvers/exact/exact.hpp"
#include "model/solvers/mip/formulations.hpp"
#include "model/solvers/mip/mip.hpp"
#include "model/solvers/search/search.hpp"

namespace quaysim::solvers {
namespace {

void require_size(Solver solver, const Instance& instance) {
    if (const auto refusal = size_refusal(solver, instance.tasks.size(), instance.vehicles.size())) {
        throw InputError(Problem{.what = *refusal, .remedy = "Use the solver auto or search"});
    }
}

/// A short search, whose schedule lets a proof rule out much from the start.
void warm_up(SolverState& work, std::uint64_t seed, Budget& budget) {
    constexpr double work_per_task = 300'000;
    Budget part = budget.part(0.25, work_per_task * work.instance.task_count());
    improve_by_search(work, seed, part);
}

/// Most small instances are proven sooner than a search would warm up.
void prove_exactly(SolverState& work, std::uint64_t seed, Budget& budget) {
    constexpr double quick_work = 3e7;
    Budget quick = budget.part(0.5, quick_work);
    improve_exactly(work, Approach::from_bound, quick);
    warm_up(work, seed, budget);
    improve_exactly(work, Approach::from_best, budget);
}

void solve_automatically(SolverState& work, std::uint64_t seed, Budget& budget) {
    const Index tasks = work.instance.task_count();
    if (tasks <= exact_task_limit) {
        Budget most = budget.part(0.9);
        prove_exactly(work, seed, most);
    } else if (tasks <= exact_attempt_limit) {
        constexpr double attempt_work = 1e9;
        Budget attempt = budget.part(0.5, attempt_work);
        warm_up(work, seed, attempt);
        improve_exactly(work, Approach::from_best, attempt);
    }
    improve_by_search(work, seed, budget);
}

Solution run_solver(const Instance& instance, const Resolution& resolution, const SolveOptions& options,
                    Budget& budget) {
    SolverState work(instance, resolution, budget);
    switch (options.solver) {
        case Solver::automatic:
            solve_automatically(work, options.seed, budget);
            break;
        case Solver::exact:
            prove_exactly(work, options.seed, budget);
            break;
        case Solver::mip:
            warm_up(work, options.seed, budget);
            improve_by_mip(work, options.formulation, budget);
            break;
        case Solver::search:
            improve_by_search(work, options.seed, budget);
            break;
    }
    return std::move(work.best);
}

}  // namespace

std::optional<Solver> solver_named(std::string_view name) {
    for (const auto& [known, solver] :
         {std::pair{"auto", Solver::automatic}, std::pair{"exact", Solver::exact},
          std::pair{"mip", Solver::mip}, std::pair{"search", Solver::search}}) {
        if (name == known) {
            return solver;
        }
    }
    return std::nullopt;
}

std::optional<std::string> size_refusal(Solver solver, std::size_t tasks, std::size_t vehicles) {
    if (solver == Solver::exact && tasks > exact_task_limit) {
        return fmt::format("the exact solver has a limit of {} tasks, and here are {}", exact_task_limit,
                           tasks);
    }
    if (solver == Solver::mip && tasks * tasks * vehicles > mip_arc_limit) {
        return fmt::format("the MIP has a limit of {} arcs, and {} tasks with {} vehicles make {}",
                           mip_arc_limit, tasks, vehicles, tasks * tasks * vehicles);
    }
    return std::nullopt;
}

Solution solve(const Instance& instance, const SolveOptions& options) {
    require_size(options.solver, instance);
    Budget budget(options.limit);
    // Subtracting leaves the rounding errors of large times in small ones, which would hide their grain.
    const Resolution resolution(instance);
    if (const double beginning = idle_beginning(instance); beginning > 0) {
        return shifted_forward(run_solver(shifted_back(instance, beginning), resolution, options, budget),
                               instance, beginning);
    }
    return run_solver(instance, resolution, options, budget);
}

std::string lp_file(const Instance& instance, Formulation formulation) {
    require_size(Solver::mip, instance);
    Budget budget(Limit{});
    SolverState work(instance, budget);
    warm_up(work, SolveOptions{}.seed, budget);
    return formulate(work, formulation).model.lp_text();
}

}  // namespace quaysim::solvers
