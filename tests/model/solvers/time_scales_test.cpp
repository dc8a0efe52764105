// An optimum moves with a shift of the clock and grows with the unit of time. No solver may claim otherwise.

#include <doctest/doctest.h>

#include <cmath>
#include <functional>

#include "model/solvers/mip/mip.hpp"
#include "model/solvers/solve.hpp"
#include "tests/model/solvers/instances.hpp"

namespace quaysim::solvers {
namespace {

Instance with_each_time(Instance instance, const std::function<double(double)>& change) {
    for (Task& task : instance.tasks) {
        for (double* time : {&task.duration, &task.release, &task.return_leg, &task.tail}) {
            *time = change(*time);
        }
    }
    for (Vehicle& vehicle : instance.vehicles) {
        vehicle.ready = change(vehicle.ready);
    }
    for (Index row = 0; row < instance.travel.rows(); ++row) {
        for (Index column = 0; column < instance.travel.columns(); ++column) {
            instance.travel(row, column) = change(instance.travel(row, column));
        }
    }
    return instance;
}

/// Where the large number goes. The solvers can shift only the first two away.
enum class Late { clock, releases, endings, all_but_one_release };

Instance delayed(Instance instance, Late late, double delay) {
    for (Vehicle& vehicle : instance.vehicles) {
        vehicle.ready += late == Late::clock ? delay : 0;
    }
    for (Task& task : instance.tasks) {
        if (late == Late::endings) {
            task.tail += delay;
            task.return_leg += delay;
        } else if (late != Late::all_but_one_release || &task != &instance.tasks.front()) {
            task.release += delay;
        }
    }
    return instance;
}

struct Example {
    Instance instance;
    double optimum;
    double grain;
    bool can_be_shifted;

    void check(const Solution& solution, bool must_prove) const {
        CHECK(solution.makespan == evaluate(instance, solution.routes).makespan);
        CHECK(solution.lower_bound < optimum + grain / 2);
        CHECK((!solution.optimal || solution.makespan < optimum + grain / 2));
        CHECK((solution.optimal || !must_prove));
    }
};

/// Whole times in units of `grain`, with a delay of so many grains. The optimum is found in whole numbers,
/// which add up exactly.
void for_each_example(Index seeds, const std::function<void(const Example&)>& test) {
    for (Index seed = 0; seed < seeds; ++seed) {
        const Instance whole = with_each_time(random_instance(seed, 4 + seed % 2, 1 + seed / 2 % 3),
                                              [](double time) { return std::floor(time); });
        for (const Late late : {Late::clock, Late::releases, Late::endings, Late::all_but_one_release}) {
            for (const auto& [grain, delay] : {std::pair{1.0, 9e6},
                                               {1.0, 1.7e9},
                                               {1.0, 1.7e12},
                                               {1.0, 9e14},
                                               {1e-3, 0.0},
                                               {1e-3, 1.7e12},
                                               {1e-9, 1e4},
                                               {1e6, 1e8}}) {
                const Instance moved = delayed(whole, late, delay);
                const double scale = grain;
                const std::string which = std::to_string(seed) + ", delay " + std::to_string(delay) +
                                          " of kind " + std::to_string(static_cast<int>(late));
                CAPTURE(which);
                CAPTURE(scale);
                test({with_each_time(moved, [scale](double time) { return time * scale; }),
                      optimum_by_enumeration(moved) * scale, scale, late <= Late::releases || delay < 1e6});
            }
        }
    }
}

TEST_CASE("the exact solver and the search are honest under shifts and scales of time") {
    for_each_example(200, [](const Example& example) {
        for (const Solver solver : {Solver::automatic, Solver::exact}) {
            example.check(solve(example.instance, {solver}), true);
        }
        for (const double work : {0.0, 1e4}) {
            example.check(solve(example.instance, {.solver = Solver::search, .limit = {.work = work}}),
                          false);
        }
    });
}

TEST_CASE("the MIP proves what it can shift back") {
    for_each_example(3, [](const Example& example) {
        example.check(solve(example.instance, {Solver::mip}), example.can_be_shifted);
    });
}

TEST_CASE("CBC claims no proof that is finer than its tolerances") {
    for_each_example(4, [](const Example& example) {
        for (const Formulation formulation : {Formulation::tight, Formulation::paper}) {
            // Without the shift and the warm start, so that it has better schedules to overlook.
            Budget budget(Limit{});
            SolverState work(example.instance, budget);
            improve_by_mip(work, formulation, budget);
            example.check(work.best, false);
        }
    });
}

TEST_CASE("the grain is the times' common divisor or their last decimal place") {
    const auto grain_of_durations = [](const std::vector<double>& durations) {
        return Resolution(dense_instance(durations, 1)).grain();
    };
    CHECK(grain_of_durations({60, 1.7e9, 80}) == 20);
    CHECK(grain_of_durations({0.5, 1'700'000'000.125, 1e15}) == 0.001);
    CHECK(grain_of_durations({1, std::sqrt(2.0)}) == 0);
}

}  // namespace
}  // namespace quaysim::solvers
