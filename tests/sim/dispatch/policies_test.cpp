#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

#include "sim/dispatch/assignment.hpp"
#include "sim/simulation/policy_registry.hpp"
#include "tests/support/rng.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

/// The paper's terminal, whose cranes stand in a row from QC1, next to the depot, to QC5.
struct Dispatching {
    explicit Dispatching(const std::vector<int>& cranes, const std::string& policy_name)
        : terminal(with_discharges_at(cranes)),
          board(terminal),
          policy(find_policy(policy_name)->prepare(terminal, {})(board, 0)) {}

    static Scenario with_discharges_at(const std::vector<int>& cranes) {
        Scenario scenario = shipped("default");
        scenario.jobs.clear();
        for (const int crane : cranes) {
            scenario.jobs.add(
                {"J", JobKind::discharge, QuayCraneId{static_cast<std::size_t>(crane - 1)}, YardBlockId{0}});
        }
        return scenario;
    }

    /// The jobs that vehicles from the depot take, one after another.
    std::vector<std::uint32_t> give_out(std::size_t count) {
        std::vector<std::uint32_t> jobs;
        for (std::size_t vehicle = 0; vehicle < count; ++vehicle) {
            // A vehicle that asks again has done its last job.
            if (const JobId last = board.job_of(VehicleId{vehicle}); last.valid()) {
                for (const JobStage stage :
                     {JobStage::at_pickup, JobStage::to_drop, JobStage::at_drop, JobStage::delivered}) {
                    board.advance(last, stage, VehicleId{vehicle}, terminal.start_node(VehicleId{0}), {});
                }
            }
            const FreeVehicle free{VehicleId{vehicle}, terminal.start_node(VehicleId{0}), {}};
            const JobId job = policy->choose(free);
            REQUIRE(board.may_give_out(job));
            board.advance(job, JobStage::to_pickup, free.id, free.node, {});
            jobs.push_back(job.index());
        }
        return jobs;
    }

    Terminal terminal;
    JobBoard board;
    std::unique_ptr<Policy> policy;
};

using Order = std::vector<std::uint32_t>;

TEST_CASE("fifo follows the list, and nearest the distance") {
    CHECK(Dispatching({5, 3, 1, 1}, "fifo").give_out(4) == Order{0, 1, 2, 3});
    CHECK(Dispatching({5, 3, 1, 1}, "nearest").give_out(4) == Order{2, 3, 1, 0});
}

TEST_CASE("inventory serves the crane with the fewest on their way, and then the one with most to do") {
    CHECK(Dispatching({1, 1, 4, 4, 4, 2}, "inventory").give_out(6) == Order{2, 0, 5, 3, 1, 4});
}

TEST_CASE("dedicated shares the fleet by the work, and a vehicle stays with its crane") {
    // Six jobs to two, so three vehicles to one.
    Dispatching dispatching({1, 1, 1, 1, 1, 1, 2, 2}, "dedicated");
    CHECK(dispatching.give_out(4) == Order{0, 1, 6, 2});
    CHECK(dispatching.give_out(4) == Order{3, 4, 7, 5});
}

TEST_CASE("a job cannot be given out ahead of its crane's list") {
    const Dispatching dispatching({1, 1, 2}, "fifo");
    CHECK(dispatching.board.may_give_out(JobId{0}));
    CHECK_FALSE(dispatching.board.may_give_out(JobId{1}));
    CHECK(dispatching.board.may_give_out(JobId{2}));
    CHECK_FALSE(dispatching.board.may_give_out(JobId{3}));
}

TEST_CASE("an unknown policy is refused with the known ones") {
    const Findings findings = check_dispatch(ring("D", {"dispatch.policy=fastest"}));
    REQUIRE(findings.errors.size() == 1);
    CHECK(findings.errors.front().remedy.find("lookahead") != std::string::npos);
    CHECK_FALSE(register_policy("schedule", *find_policy("fifo")));
}

TEST_CASE("with a tight fleet, lookahead beats every simple rule in every run") {
    const auto makespans = [](const std::string& policy) {
        Simulation simulation(shipped("midsize", {"dispatch.policy=" + policy, "fleet.size=10",
                                                  "jobs.generate.count=600", "jobs.generate.seed=5"}));
        return std::vector{simulation.run(0, EngineKind::calendar).makespan,
                           simulation.run(1, EngineKind::calendar).makespan,
                           simulation.run(2, EngineKind::calendar).makespan};
    };
    const std::vector<Millis> lookahead = makespans("lookahead");
    for (const char* rule : {"fifo", "nearest", "dedicated", "inventory"}) {
        CHECK(std::equal(lookahead.begin(), lookahead.end(), makespans(rule).begin(), std::less{}));
    }
}

TEST_CASE("an assignment costs the least that enumeration finds") {
    Rng rng(1);
    Assignment assignment;
    for (int trial = 0; trial < 300; ++trial) {
        const std::size_t columns = 1 + rng.below(6);
        const std::size_t rows = 1 + rng.below(columns);
        std::vector<double> costs(rows * columns);
        std::generate(costs.begin(), costs.end(), [&] { return rng.between(-9, 9); });
        const auto total = [&](const std::vector<std::size_t>& column_of) {
            double sum = 0;
            for (std::size_t row = 0; row < rows; ++row) {
                sum += costs[row * columns + column_of[row]];
            }
            return sum;
        };
        std::vector<std::size_t> order(columns);
        std::iota(order.begin(), order.end(), 0);
        double least = total(order);
        while (std::next_permutation(order.begin(), order.end())) {
            least = std::min(least, total(order));
        }
        std::vector<std::size_t> found = assignment.solve(costs, columns);
        CHECK(total(found) == least);
        std::sort(found.begin(), found.end());
        CHECK(std::adjacent_find(found.begin(), found.end()) == found.end());
    }
}

}  // namespace
}  // namespace quaysim
