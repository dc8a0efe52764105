#include "model/solvers/common/evaluate.hpp"

#include <doctest/doctest.h>

#include <stdexcept>

#include "tests/model/solvers/instances.hpp"

namespace quaysim::solvers {

TEST_CASE("a route waits for its vehicle and for releases") {
    Instance instance = dense_instance({10, 20}, 2);
    instance.vehicles[0].ready = 5;
    instance.vehicles[1].ready = 1000;
    instance.travel(2, 0) = 3;
    instance.travel(0, 1) = 4;

    SUBCASE("an unused vehicle does not count") {
        const Schedule schedule = evaluate(instance, {{0, 1}, {}});
        CHECK(schedule.starts == std::vector<double>{5 + 3, 8 + 10 + 4});
        CHECK(schedule.makespan == 22 + 20);
    }
    SUBCASE("release") {
        instance.tasks[1].release = 30;
        CHECK(evaluate(instance, {{0, 1}, {}}).makespan == 30 + 20);
    }
    SUBCASE("only the last task's return leg is driven") {
        instance.tasks[0].return_leg = 500;
        instance.tasks[1].return_leg = 7;
        CHECK(evaluate(instance, {{0, 1}, {}}).makespan == 42 + 7);
    }
    SUBCASE("every task's tail counts") {
        instance.tasks[0].tail = 100;
        CHECK(evaluate(instance, {{0, 1}, {}}).makespan == 18 + 100);
    }
}

TEST_CASE("routes must hold each task once") {
    const Instance instance = dense_instance({1, 1}, 2);
    CHECK_THROWS_AS(evaluate(instance, {{0}, {}}), std::logic_error);
    CHECK_THROWS_AS(evaluate(instance, {{0, 1}, {1}}), std::logic_error);
    CHECK_THROWS_AS(evaluate(instance, {{0, 1}, {2}}), std::logic_error);
    CHECK_THROWS_AS(evaluate(instance, {{0, 1}}), std::logic_error);
}

TEST_CASE("a bound rounds up to a multiple of the times' common divisor") {
    const Resolution tens(dense_instance({20, 30}, 1));
    CHECK(tens.round_up(41) == 50);
    CHECK(tens.round_up(40 + 1e-13) == 40);
    CHECK(tens.above(40) == 50);
    CHECK(tens.below(50) == 40);

    const Resolution reals(dense_instance({20, 30.5}, 1));
    CHECK(reals.round_up(41) <= 41);
    CHECK(reals.proves(reals.round_up(41), 41));
    CHECK_FALSE(reals.proves(41, 41.000001));
}

}  // namespace quaysim::solvers
