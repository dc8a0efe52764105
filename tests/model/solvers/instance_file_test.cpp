#include "model/io/instance/instance_file.hpp"

#include <doctest/doctest.h>

#include "model/solvers/common/greedy.hpp"
#include "model/solvers/solve.hpp"
#include "tests/model/solvers/instances.hpp"

namespace quaysim::solvers {
namespace {

const std::string two_tasks = "vehicles: 2\nduration: [80, 80]\n";
const std::string no_travel = "approach: [0, 0]\nempty: [[0, 0], [0, 0]]\n";

double optimum_of(const std::string& text) {
    return solve(parse_instance(text).instance, {}).makespan;
}

void check_refused(const std::string& text, const std::string& words) {
    std::string message;
    try {
        parse_instance(text);
    } catch (const InputError& error) {
        message = error.what();
    }
    CAPTURE(message);
    CHECK(message.find(words) != std::string::npos);
}

}  // namespace

TEST_CASE("each key of an instance file has its effect") {
    CHECK(optimum_of(two_tasks + "approach: [20, 50]\nempty: [[0, 0], [0, 0]]") == 50 + 80);
    CHECK(optimum_of(two_tasks + "approach: [[90, 1], [2, 90]]\nempty: [[0, 0], [0, 0]]") == 2 + 80);
    CHECK(optimum_of(two_tasks + no_travel + "release: [0, 15]") == 15 + 80);
    CHECK(optimum_of(two_tasks + no_travel + "ready: [0, 1000]") == 80 + 80);
    CHECK(optimum_of(two_tasks + no_travel + "return: [500, 3]") == 80 + 80 + 3);
    CHECK(optimum_of(two_tasks + no_travel + "tail: [500, 3]") == 80 + 500);
}

TEST_CASE("the diagonal is ignored, unless rows and columns are stations") {
    const std::string alone = "vehicles: 1\nduration: [10, 10]\n";
    CHECK(optimum_of(alone + "approach: [0, 0]\nempty: [[-1, 5], [7, .inf]]") == 10 + 5 + 10);
    CHECK(optimum_of(alone + "origin: [1, 1]\ndestination: [0, 0]\napproach: [9, 2]\nempty: [[8, 4]]") ==
          2 + 10 + 4 + 10);
    CHECK(optimum_of(alone + "origin: [0, 0]\ndestination: [0, 0]\napproach: [0]\nempty: [[8]]") ==
          10 + 8 + 10);
}

TEST_CASE("an instance may have no task") {
    CHECK(optimum_of("vehicles: 1\nduration: []\napproach: []\nempty: []") == 0);
}

TEST_CASE("a mistake in an instance is named with its line") {
    check_refused(two_tasks + "approach: [0, 0]\nempty:\n  - [0, 0]\n  - [0]", "instance.yaml:6: empty");
    check_refused(two_tasks + "approach: [0, 0]\nempty: [[0, 0]]", "has 1 item, and should have 2");
    check_refused(two_tasks + "approach: [[0, 0], [0, 0], [0, 0]]\nempty: [[0, 0], [0, 0]]", "each vehicle");
    check_refused(two_tasks + "approach: [0, 0]\nempty: [[0, -1], [0, 0]]", "is negative");
    check_refused(two_tasks + no_travel + "release: [0, .nan]", "instance.yaml:5: release");
    check_refused(two_tasks + no_travel + "ready: [0]", "each vehicle");
    check_refused(two_tasks + no_travel + "origin: [0, 2]\ndestination: [0, 0]", "from 0 to 1");
    check_refused(two_tasks + no_travel + "origin: [0, 1]", "'destination' is missing");
    check_refused(two_tasks + "approach: [0, 0]", "'empty' is missing");
    check_refused("vehicles: 0\nduration: [1, 1]\n" + no_travel, "instance.yaml:1: vehicles");
    check_refused("layout: ring.yaml\njobs: []", "this is a scenario");
}

TEST_CASE("a written instance reads back with the same times") {
    for (Index seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        const Instance instance = random_instance(seed, seed < 2 ? 501 : seed % 9, 1 + seed % 4);
        const Routes routes = greedy_routes(instance, {});
        const Schedule before = evaluate(instance, routes);
        const Schedule after = evaluate(parse_instance(instance_yaml(instance)).instance, routes);
        CHECK(after.starts == before.starts);
        CHECK(after.makespan == before.makespan);
    }
}

}  // namespace quaysim::solvers
