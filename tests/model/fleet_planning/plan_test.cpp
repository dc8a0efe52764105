#include "model/fleet_planning/plan.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/fleet_planning/job_instance.hpp"
#include "model/fleet_planning/plan_evaluator.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "model/solvers/common/evaluate.hpp"
#include "sim/simulation/simulation.hpp"

namespace quaysim {
namespace {

using namespace std::chrono_literals;

Scenario shipped(const std::string& name, const Overrides& overrides) {
    return load_scenario(QUAYSIM_SOURCE_DIR "/scenarios/" + name + ".yaml", overrides).scenario;
}

/// Whether the jobs can be done one at a time, each the next of its route and of its crane's list.
bool has_one_order(const Terminal& terminal, const JobRoutes& routes) {
    IdVector<VehicleId, std::size_t> done(routes.size());
    IdVector<QuayCraneId, std::uint32_t> turn(terminal.layout().quay_cranes.size());
    std::size_t count = 0;
    for (bool moved = true; moved;) {
        moved = false;
        for (const VehicleId vehicle : routes.ids()) {
            if (done[vehicle] < routes[vehicle].size()) {
                const JobId job = routes[vehicle][done[vehicle]];
                if (auto& next = turn[terminal.jobs()[job].quay_crane];
                    next == terminal.work_queues().turn(job).served) {
                    ++next;
                    ++done[vehicle];
                    ++count;
                    moved = true;
                }
            }
        }
    }
    return count == terminal.jobs().size();
}

solvers::Routes as_tasks(const JobRoutes& routes) {
    solvers::Routes tasks;
    for (const auto& route : routes) {
        tasks.emplace_back();
        for (const JobId job : route) {
            tasks.back().push_back(job.index());
        }
    }
    return tasks;
}

std::string first_error(const Overrides& overrides) {
    const Findings findings = check_dispatch(shipped("paper_10", overrides));
    return findings.errors.empty() ? "" : describe(findings.errors.front());
}

}  // namespace

TEST_CASE("the worked example takes 180 s, and 130 s with two vehicles") {
    for (const std::string solver : {"auto", "exact", "mip", "search"}) {
        for (const auto& [size, makespan] : {std::pair{"1", 180s}, std::pair{"2", 130s}}) {
            const Terminal terminal(
                shipped("ring", {"dispatch.solver=" + solver, std::string("fleet.size=") + size}));
            CHECK(plan_on_expected_times(terminal).makespan == makespan);
            CHECK(plan_robust(terminal).makespan == makespan);
            CHECK(plan_with_hindsight(terminal, RandomStreams(1, 0)).makespan == makespan);
        }
    }
}

TEST_CASE("without queues the cranes' cycles come before the first handover and after the last") {
    const Terminal terminal(
        shipped("ring", {"fleet.size=2", "quay_cranes.cycle=100", "yard_cranes.cycle=7"}));
    const Plan plan = plan_on_expected_times(terminal);
    // The load: 50 to the block, 20 + 30 + 30, and the quay crane's 100. The discharge ends at 100 + 80 + 7.
    CHECK(plan.makespan == 230s);
    CHECK(plan.optimal);
}

TEST_CASE("with queues a crane serves one vehicle at a time") {
    const Terminal terminal(shipped(
        "ring", {"fleet.size=2", "crane_queues=true", "quay_cranes.order=listed", "quay_cranes.cycle=100"}));
    // The crane hoists J1 until 100 and hands it over until 130, then takes J2 until 160 and stows it.
    CHECK(plan_on_expected_times(terminal).makespan == 260s);
}

TEST_CASE("a plan agrees with the cranes' lists") {
    for (int seed = 1; seed <= 8; ++seed) {
        CAPTURE(seed);
        // Handovers that take no time make ties.
        const std::string handover = seed % 2 == 0 ? "0" : "20";
        const Terminal terminal(shipped(
            "paper_10", {"crane_queues=true", "quay_cranes.order=listed", "quay_cranes.handover=" + handover,
                         "yard_cranes.handover=" + handover, "jobs.generate.seed=" + std::to_string(seed),
                         "jobs.generate.count=" + std::to_string(seed < 5 ? 3 * seed : 60 * seed),
                         "fleet.size=" + std::to_string(1 + seed * 5 % 13), "dispatch.samples=4"}));
        CHECK(
            has_one_order(terminal, (seed % 3 == 0 ? plan_robust : plan_on_expected_times)(terminal).routes));
    }
}

TEST_CASE("routes against a crane's list are never judged best") {
    const Terminal terminal(shipped("ring", {"crane_queues=true", "quay_cranes.order=listed"}));
    planning::TimeSets times(terminal);
    planning::PlanEvaluator evaluator(terminal, times, std::nullopt);
    CHECK(std::isinf(evaluator.offer({{JobId{1}, JobId{0}}}).makespan));
    CHECK(evaluator.best().empty());
    CHECK(evaluator.offer({{JobId{0}, JobId{1}}}).makespan == 180'000);
}

TEST_CASE("a robust plan's makespan is the mean or the percentile over the runs kept for planning") {
    constexpr std::uint32_t samples = 20;
    const auto makespans = [](const Terminal& terminal, const Plan& plan) {
        std::vector<double> values;
        for (std::uint32_t sample = 0; sample < samples; ++sample) {
            const RandomStreams streams(terminal.scenario().seed, RandomStreams::first_planning_run + sample);
            values.push_back(
                solvers::evaluate(job_instance(terminal, streams), as_tasks(plan.routes)).makespan);
        }
        std::sort(values.begin(), values.end());
        return values;
    };
    const auto mean = [](const std::vector<double>& values) {
        return std::accumulate(values.begin(), values.end(), 0.0) / samples;
    };
    const Terminal by_mean(shipped("paper_10", {"dispatch.samples=20"}));
    const Plan robust = plan_robust(by_mean);
    CHECK(robust.makespan.count() == std::llround(mean(makespans(by_mean, robust))));
    CHECK(mean(makespans(by_mean, robust)) <= mean(makespans(by_mean, plan_on_expected_times(by_mean))));

    const Terminal by_percentile(shipped("paper_10", {"dispatch.samples=20", "dispatch.percentile=90"}));
    const Plan cautious = plan_robust(by_percentile);
    CHECK(cautious.makespan.count() == std::llround(makespans(by_percentile, cautious)[17]));
}

TEST_CASE("no other plan beats hindsight on its own run") {
    const Terminal terminal(shipped("paper_20", {}));
    const solvers::Routes planned = as_tasks(plan_on_expected_times(terminal).routes);
    for (std::uint32_t run = 0; run < 10; ++run) {
        const Plan plan = plan_with_hindsight(terminal, RandomStreams(1, run));
        CHECK(plan.optimal);
        CHECK(planning::ticks(plan.makespan) <=
              solvers::evaluate(job_instance(terminal, RandomStreams(1, run)), planned).makespan);
    }
}

TEST_CASE("what cannot be planned is refused with the reason") {
    const auto mentions = [](const std::string& text, const char* part) {
        return text.find(part) != std::string::npos;
    };
    CHECK(first_error({}).empty());
    CHECK(mentions(first_error({"traffic=zones"}), "Set traffic: free"));
    CHECK(mentions(first_error({"crane_queues=true"}), "Set crane_queues: false"));
    CHECK(mentions(first_error({"dispatch.solver=exact", "jobs.generate.count=23"}), "limit of 22 tasks"));
    CHECK(mentions(first_error({"dispatch.solver=mip", "jobs.generate.count=1000"}), "arcs"));
    CHECK(first_error({"dispatch.solver=exact", "jobs.generate.count=23", "dispatch.policy=fifo"}).empty());
}

}  // namespace quaysim
