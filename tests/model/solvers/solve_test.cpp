#include "model/solvers/solve.hpp"

#include <doctest/doctest.h>

#include <numeric>

#include "model/base/problem.hpp"
#include "model/solvers/exact/exact.hpp"
#include "model/solvers/mip/mip.hpp"
#include "tests/model/solvers/instances.hpp"

namespace quaysim::solvers {
namespace {

doctest::Approx about(double value) {
    return doctest::Approx(value).epsilon(1e-9);
}

void check_honest(const Instance& instance, const Solution& solution, double optimum) {
    CHECK(solution.makespan == evaluate(instance, solution.routes).makespan);
    CHECK(solution.lower_bound <= about(optimum));
    CHECK(solution.makespan >= about(optimum));
    CHECK((!solution.optimal || solution.makespan == about(optimum)));
}

void check_proven(const Instance& instance, const Solution& solution, double optimum) {
    check_honest(instance, solution, optimum);
    CHECK(solution.optimal);
}

/// Without the warm start, which on instances this small would leave CBC nothing to find.
Solution by_mip_alone(const Instance& instance, Formulation formulation) {
    Budget budget(Limit{});
    SolverState work(instance, budget);
    improve_by_mip(work, formulation, budget);
    return work.best;
}

/// CBC can prove nothing of times that have no grain, but must come within its tolerances.
void check_solved_by_mip(const Instance& instance, const Solution& solution, double optimum) {
    check_honest(instance, solution, optimum);
    CHECK(solution.lower_bound >= optimum * (1 - 2e-6));
    CHECK((solution.optimal || Resolution(instance).grain() == 0));
}

}  // namespace

TEST_CASE("every solver handles no task, one task and no time") {
    for (const Solver solver : {Solver::automatic, Solver::exact, Solver::mip, Solver::search}) {
        Instance one = dense_instance({5}, 3);
        one.vehicles[0].ready = 9;
        check_proven(one, solve(one, {solver}), 5);
        for (const Instance& instance : {dense_instance({}, 2), dense_instance({0, 0, 0}, 2)}) {
            check_proven(instance, solve(instance, {solver}), 0);
        }
    }
}

TEST_CASE("the exact solver agrees with enumeration") {
    for (Index seed = 0; seed < 3000; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_instance(seed, 1 + seed % 7, 1 + seed / 7 % 5);
        const double optimum = optimum_by_enumeration(instance);
        check_proven(instance, solve(instance, {Solver::exact}), optimum);

        Budget budget(Limit{});
        SolverState work(instance, budget);
        improve_exactly(work, Approach::from_best, budget);
        check_proven(instance, work.best, optimum);
    }
}

TEST_CASE("the exact solver agrees with enumeration on many different vehicles") {
    for (Index seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        Instance instance = random_instance(seed, 6, 11);
        for (Index vehicle = 0; vehicle < instance.vehicle_count(); ++vehicle) {
            instance.vehicles[vehicle].ready += 7 * vehicle;
        }
        check_proven(instance, solve(instance, {Solver::exact}), optimum_by_enumeration(instance));
    }
}

TEST_CASE("both MIPs agree with enumeration") {
    for (Index seed = 0; seed < 96; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_instance(seed, 2 + seed % 4, 1 + seed / 4 % 3);
        const double optimum = optimum_by_enumeration(instance);
        check_solved_by_mip(instance, by_mip_alone(instance, Formulation::tight), optimum);
        check_solved_by_mip(instance, by_mip_alone(instance, Formulation::paper), optimum);
    }
}

TEST_CASE("the tight MIP agrees with the exact solver beyond enumeration") {
    for (Index seed = 0; seed < 6; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_instance(seed, 8, 1 + seed % 3);
        check_solved_by_mip(instance, solve(instance, {Solver::mip}),
                            solve(instance, {Solver::exact}).makespan);
    }
}

TEST_CASE("a huge time forbids a leg in the MIPs and the other solvers") {
    for (Index seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        Instance instance = random_instance(seed, 5, 1 + seed % 2);
        for (Index row = 0; row < instance.travel.rows(); ++row) {
            for (Index column = (row + seed) % 2; column < instance.travel.columns(); column += 2) {
                instance.travel(row, column) = 1e9;
            }
        }
        const double optimum = optimum_by_enumeration(instance);
        check_proven(instance, solve(instance, {Solver::exact}), optimum);
        check_honest(instance, solve(instance, {.solver = Solver::search, .limit = {.work = 1e6}}), optimum);
        // Where a forbidden leg cannot be avoided, the others are below CBC's tolerances.
        if (optimum < 1e9) {
            check_solved_by_mip(instance, by_mip_alone(instance, Formulation::tight), optimum);
            check_solved_by_mip(instance, by_mip_alone(instance, Formulation::paper), optimum);
        }
    }
}

TEST_CASE("the search nearly always finds the optimum, and never beats it") {
    int found = 0;
    constexpr int instances = 100;
    for (Index seed = 0; seed < instances; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_instance(seed, 6 + seed % 11, 1 + seed % 5);
        const Solution exact = solve(instance, {Solver::exact});
        const Solution searched = solve(instance, {.solver = Solver::search, .limit = {.work = 3e6}});
        REQUIRE(exact.optimal);
        check_honest(instance, searched, exact.makespan);
        found += searched.makespan == about(exact.makespan) ? 1 : 0;
    }
    CHECK(found >= 90);
}

TEST_CASE("a solver that is cut short stays honest") {
    for (Index seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_instance(seed, 12, 2 + seed % 3);
        const double optimum = solve(instance, {Solver::exact}).makespan;
        for (const Solver solver : {Solver::automatic, Solver::exact, Solver::mip, Solver::search}) {
            for (const double work : {0.0, 3e3, 3e4, 1e6}) {
                check_honest(instance, solve(instance, {.solver = solver, .limit = {.work = work}}), optimum);
            }
        }
    }
}

TEST_CASE("20 tasks of lengths 1 to 20 are shared out evenly") {
    std::vector<double> durations(20);
    std::iota(durations.begin(), durations.end(), 1);
    for (const Index vehicles : {2U, 3U, 5U, 7U}) {
        const Instance instance = dense_instance(durations, vehicles);
        check_proven(instance, solve(instance, {Solver::exact}), 210.0 / vehicles);
    }
}

TEST_CASE("the bounds hold where tasks are grouped by station") {
    // 400 tasks shuttle between two stations. Each takes 10, and 100 more of them go one way than the other.
    Instance instance{{}, std::vector<Vehicle>(4, {0, 0}), TravelTimes(2, 2)};
    instance.travel(0, 1) = instance.travel(1, 0) = 7;
    for (Index task = 0; task < 400; ++task) {
        const Index origin = task < 250 ? 0 : 1;
        instance.tasks.push_back({.duration = 10, .origin = origin, .destination = 1 - origin});
    }
    // Each vehicle ends at the far station, which leaves 96 empty drives back.
    const Solution solution = solve(instance, {.limit = {.work = 1e8}});
    CHECK(solution.lower_bound == (400 * 10 + 96 * 7) / 4);
    CHECK(solution.makespan <= solution.lower_bound + 10);
}

TEST_CASE("a limit on work gives the same schedule each time") {
    const Instance instance = random_instance(3, 80, 4);
    const SolveOptions options{.limit = {.work = 2e6}};
    CHECK(solve(instance, options).routes == solve(instance, options).routes);
}

TEST_CASE("a solver refuses an instance past its limit") {
    const Instance instance = dense_instance(std::vector<double>(exact_task_limit + 1, 1), 1000);
    CHECK_THROWS_AS(solve(instance, {Solver::exact}), InputError);
    CHECK_THROWS_AS(solve(instance, {Solver::mip}), InputError);
}

}  // namespace quaysim::solvers
