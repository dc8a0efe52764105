// Which policy a scenario gets, and what `check` says of it.

#include <doctest/doctest.h>

#include "model/terminal/policy_choice.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

constexpr const char* batteries = "fleet.battery={capacity: 100, empty_use: 1}";
constexpr const char* breakdowns = "quay_cranes.breakdowns={time_between: 1 h, repair: 60}";

LoadedScenario two_cranes(const Overrides& overrides) {
    return parse_scenario(R"(
layout: {generate: {quay_cranes: 2, yard_blocks: 2, chargers: 1, charger: {power: 100}}}
fleet: {size: 2}
jobs: {generate: {count: 4}}
quay_cranes: {handover: 20}
)",
                          overrides);
}

std::string warning_of(const Overrides& overrides) {
    const Findings findings = check_dispatch(two_cranes(overrides).scenario);
    return findings.warnings.empty() ? "" : findings.warnings.front().what;
}

std::string refusal_of(const Overrides& overrides) {
    try {
        check_dispatch(two_cranes(overrides).scenario).throw_errors();
    } catch (const InputError& error) {
        return error.problems().front().what;
    }
    return "";
}

TEST_CASE("auto keeps a fixed plan only for a short call that nothing upsets, and says why") {
    CHECK(two_cranes({}).scenario.dispatch.policy == "schedule");
    for (const auto& [setting, reason] : {std::pair{batteries, "batteries"},
                                          {breakdowns, "breakdowns"},
                                          {"quay_cranes.order=any", "free order"},
                                          {"jobs.generate.count=41", "over 40 jobs"}}) {
        const Scenario scenario = two_cranes({setting}).scenario;
        CHECK(scenario.dispatch.policy == "rolling");
        CHECK(explain_policy(scenario).find(reason) != std::string::npos);
    }
    CHECK(explain_policy(two_cranes({"dispatch.policy=schedule"}).scenario).empty());
}

TEST_CASE("a record names the policy that auto chose, and keeps it") {
    const Scenario scenario = two_cranes({}).scenario;
    const std::string record = scenario_yaml(scenario);
    CHECK(explain_policy(parse_scenario(record).scenario) == explain_policy(scenario));
    const Scenario changed = parse_scenario(record, {batteries}).scenario;
    CHECK(changed.dispatch.policy == "schedule");
    CHECK(explain_policy(changed).empty());
}

TEST_CASE("a named policy that will do badly gets a warning") {
    CHECK(warning_of({"dispatch.policy=schedule"}).empty());
    CHECK(warning_of({batteries}).empty());
    CHECK(warning_of({"dispatch.policy=schedule", batteries}).find("batteries") != std::string::npos);
    CHECK(warning_of({"dispatch.policy=robust", breakdowns}).find("breakdowns") != std::string::npos);

    std::string grouped = "jobs=[";
    for (int job = 0; job < 12; ++job) {
        grouped += job < 6 ? "{kind: discharge, quay_crane: QC1}," : "{kind: discharge, quay_crane: QC2},";
    }
    CHECK(warning_of({"dispatch.policy=fifo", grouped + "]"}).find("grouped") != std::string::npos);
    CHECK(warning_of({"dispatch.policy=fifo", "jobs.generate.count=12"}).empty());
}

// QC1 has J1 and J3, and QC2 has J2 and J4.
TEST_CASE("a given plan is followed, by positions or ids, and also from the record") {
    for (const char* plan :
         {"dispatch.plan={routes: [[1, 3, 2], [0]]}", "dispatch.plan={routes: [[J2, J4, J3], [J1]]}"}) {
        const Scenario scenario = parse_scenario(scenario_yaml(two_cranes({plan}).scenario)).scenario;
        CHECK(scenario.dispatch.policy == "plan");
        std::vector<std::vector<std::uint32_t>> done(2);
        for (const Handover& handover : simulate(scenario).trace.handovers) {
            if (handover.step == HandoverStep::pickup) {
                done[handover.vehicle.index()].push_back(handover.job.index());
            }
        }
        CHECK(done == std::vector<std::vector<std::uint32_t>>{{1, 3, 2}, {0}});
    }
}

TEST_CASE("a rule named on the command line overrules a plan, so that the two can be compared") {
    const LoadedScenario loaded =
        two_cranes({"dispatch.plan={routes: [[0, 1, 2, 3]]}", "dispatch.policy=fifo"});
    CHECK(loaded.scenario.dispatch.policy == "fifo");
    CHECK(loaded.warnings.size() == 1);
}

TEST_CASE("a plan that cannot be followed is refused with the job's name") {
    const auto refusal = [](const std::string& routes) {
        return refusal_of({"dispatch.plan={routes: " + routes + "}"});
    };
    CHECK(refusal("[[0, 1], [3]]") == "the plan misses job J3");
    CHECK(refusal("[[0, 1, 2], [3, 1]]") == "the plan has job J2 twice");
    CHECK(refusal("[[0, 1, 2], [J9]]") == "there is no job 'J9'");
    CHECK(refusal("[[2, 0], [1, 3]]").find("QC1: job J3 must wait for job J1") != std::string::npos);
    // Each route keeps to the lists, but each vehicle waits for the other's second job.
    CHECK(refusal("[[2, 1], [3, 0]]").find("contradicts") != std::string::npos);
    CHECK(refusal("[[0], [1], [2, 3]]").find("3 vehicles, but the fleet has 2") != std::string::npos);
    CHECK(refusal("[[0, 1], [2, 3], []]").empty());
    CHECK(refusal_of({"dispatch.plan={routes: [[2, 0], [1, 3]]}", "quay_cranes.order=any"}).empty());
    CHECK(refusal_of({"dispatch.policy=plan"}) == "there is no plan to follow");
}

}  // namespace
}  // namespace quaysim
