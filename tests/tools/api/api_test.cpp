#include <doctest/doctest.h>

#include <quaysim/quaysim.hpp>

namespace {

namespace api = quaysim::api;

const std::filesystem::path source_folder = QUAYSIM_SOURCE_DIR;

/// A discharge J1 and a load J2 on a ring, with no randomness.
api::Scenario ring_with(const std::string& policy, const std::string& fleet = "1") {
    return api::load(source_folder / "scenarios/ring.yaml",
                     {"runs=2", "dispatch.policy=" + policy, "fleet.size=" + fleet});
}

TEST_CASE("a scenario is loaded and run") {
    const std::vector<api::Run> runs = api::run(ring_with("schedule"));
    REQUIRE(runs.size() == 2);
    CHECK(runs[1].makespan_s == 180);
    CHECK(api::run(ring_with("schedule", "2")).at(0).makespan_s == 130);
    CHECK(api::load(source_folder / "scenarios/ring.yaml", {"fleet.ready=[0, 0]"}).warnings().size() == 1);
    CHECK_THROWS_AS(ring_with("unheard_of"), api::InputError);
    CHECK_THROWS_AS(api::load("absent.yaml"), api::InputError);
}

TEST_CASE("a user's policy sees the candidates and decides") {
    static std::vector<std::string> seen;
    api::register_policy("Loads_First", [calls = 0](const api::Request& request) mutable {
        std::size_t chosen = 0;
        std::string line = std::to_string(++calls) + " at " + std::string(request.node);
        for (std::size_t i = 0; i < request.candidates.size(); ++i) {
            const api::Candidate& candidate = request.candidates[i];
            line += ", " + std::string(candidate.job) + " in " +
                    std::to_string(static_cast<int>(candidate.empty_drive_s));
            chosen = candidate.is_load ? i : chosen;
        }
        seen.push_back(line);
        return chosen;
    });
    // 50 s to the block, 20 + 30 + 30 for the load, then 30 + 30 + 20 for the discharge.
    CHECK(api::run(ring_with("loads_first")).at(0).makespan_s == 210);
    REQUIRE(seen.size() == 4);
    CHECK(seen[0] == "1 at a, J1 in 20, J2 in 50");
    CHECK(seen[1] == "2 at b, J1 in 0");
    CHECK(seen[2] == seen[0]);
}

TEST_CASE("a faulty policy ends in an exception") {
    api::register_policy("wild", [](const api::Request& request) { return request.candidates.size(); });
    CHECK_THROWS_AS(api::run(ring_with("wild")), api::InputError);
    api::register_policy("throwing",
                         [](const api::Request&) -> std::size_t { throw std::domain_error("own"); });
    CHECK_THROWS_AS(api::run(ring_with("throwing")), std::domain_error);
    CHECK_THROWS_AS(api::register_policy("fifo", [](const api::Request&) { return 0U; }), api::InputError);
}

TEST_CASE("an instance is solved") {
    const api::Schedule schedule = api::solve(source_folder / "tests/tools/api/two_tasks.yaml");
    CHECK(schedule.makespan == 20 + 80 + 5 + 80);
    CHECK(schedule.optimal);
    CHECK(schedule.routes == std::vector<std::vector<std::size_t>>{{0, 1}});
    CHECK(schedule.starts == std::vector<double>{20, 105});
    CHECK_THROWS_AS(api::solve(source_folder / "tests/tools/api/two_tasks.yaml", "best"), api::InputError);
}

}  // namespace
