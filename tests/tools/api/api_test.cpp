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

TEST_CASE("a policy sees the vehicles and cranes, and may wait") {
    static std::vector<std::string> stages;
    api::register_policy("only_the_first", [](const api::Request& request) {
        REQUIRE(request.vehicles.size() == 2);
        REQUIRE(request.trips.size() == request.candidates.size());
        CHECK(request.trips[0].loaded_drive_s == 30);
        const api::QuayCrane& crane = request.cranes.at(request.trips[0].crane);
        CHECK(crane.open_jobs + crane.jobs_on_their_way + crane.jobs_done == 2);
        stages.emplace_back(request.vehicles[0].stage);
        return request.vehicle == 0 || !request.may_wait ? 0 : api::wait;
    });
    // Two vehicles take 130 s, and one 180 s.
    CHECK(api::run(ring_with("only_the_first", "2")).at(0).makespan_s == 180);
    CHECK(stages.at(0) == "free");
    CHECK(stages.at(1) == "to_pickup");
    api::register_policy("idle", [](const api::Request&) { return api::wait; });
    CHECK_THROWS_WITH_AS(api::run(ring_with("idle")), doctest::Contains("run 0 at 0 s"), api::InputError);
}

TEST_CASE("a user's policy is a case of the studies") {
    api::register_policy("last", [](const api::Request& request) { return request.candidates.size() - 1; });
    const api::Scenario ring =
        api::load(source_folder / "scenarios/ring.yaml", {"runs=80", "dispatch.policy=last"});
    CHECK(api::summarise(ring).cases.at(0).mean == 210);
    for (const std::size_t workers : {1U, 2U}) {
        const api::Study study = api::compare(ring, {.vary = {{"dispatch.policy", {"last", "fifo"}}},
                                                     .over = {{"seed", {"1", "2"}}},
                                                     .workers = workers});
        REQUIRE(study.cases.size() == 2);
        CHECK(study.cases[0].mean == 210);
        CHECK(study.cases.at(study.featured).label == "dispatch.policy=fifo");
        CHECK(study.cases[1].mean == 180);
        CHECK(study.cases[1].runs == 160);
        CHECK(study.answer.find("\"policy fifo\" is the fastest") == 0);
        CHECK(study.summary_json.find("is the fastest") != std::string::npos);
    }
    const auto fleet_for = [&ring](const api::Question& question) {
        const api::Study study = api::size(ring, question);
        return study.cases.at(study.featured).label;
    };
    CHECK(fleet_for({.deadline_s = 210}) == "fleet.size=1");
    CHECK(fleet_for({.deadline_s = 209}) == "fleet.size=2");
    CHECK(fleet_for({.deadline_s = 210, .vary = {{"fleet.size", {"3", "2"}}}}) == "fleet.size=2");
    CHECK(
        fleet_for({.deadline_s = 200, .vary = {{"dispatch.policy", {"last", "fifo"}, {0, 5}}}, .agv_cost = 6})
            .find("fifo") != std::string::npos);

    // Stops of 10 s on each edge, half the time.
    const api::Scenario stopping = api::load(source_folder / "scenarios/ring.yaml",
                                             {"runs=50", "congestion.stop={probability: 0.5, duration: 10}"});
    CHECK(api::attribute(stopping).cases.at(0).mean == api::summarise(stopping).cases.at(0).mean);
}

TEST_CASE("a study refuses a question that is not for it") {
    const api::Scenario ring = ring_with("fifo");
    CHECK_THROWS_AS(api::compare(ring, {}), api::InputError);
    CHECK_THROWS_AS(api::compare(ring, {.vary = {{"fleet.sise", {"1", "2"}}}}), api::InputError);
    CHECK_THROWS_AS(api::summarise(ring, {.agv_cost = 1}), api::InputError);
    CHECK_THROWS_AS(api::summarise(ring, {.measure = "happiness"}), api::InputError);
    CHECK_THROWS_AS(api::size(ring, {.deadline_s = 100, .confidence = 95}), api::InputError);
    CHECK_THROWS_AS(api::size(ring, {.on_time = 0.9}), api::InputError);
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
