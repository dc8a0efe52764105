// What is drawn ahead or remembered must be what would be worked out afresh.

#include <doctest/doctest.h>

#include <random>

#include "model/terminal/drive_times.hpp"
#include "model/terminal/handling_times.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

TEST_CASE("an edge gets the draws of its own key, however the route changes on the way") {
    const Terminal terminal(ring("D", {"congestion={factor: {dist: uniform, min: 1, max: 2}, stop: "
                                       "{probability: 0.5, duration: {dist: exponential, mean: 9}}}"}));
    const Congestion& congestion = terminal.scenario().congestion;
    const RandomStreams streams(5, 2);
    DriveTimes times(terminal, streams);
    std::mt19937 rng(1);
    std::vector<LaneId> ahead;
    for (std::uint32_t step = 0; step < 2000; ++step) {
        if (step % 50 == 0) {
            times.set_off({step, Cargo::loaded});
        }
        if (ahead.empty() || rng() % 10 == 0) {
            ahead.resize(1 + rng() % 20);
            std::generate(ahead.begin(), ahead.end(), [&rng] { return LaneId{rng() % 4}; });
        }
        const auto draws = [&](Purpose purpose) {
            return streams.draws(purpose, times.trip().key,
                                 terminal.lanes()[ahead.front()].edges.front().index());
        };
        Draws stop = draws(Purpose::loaded_stop);
        const double held = stop.uniform() < 0.5 ? congestion.stop.duration.next(stop) : 0;
        const double factor = congestion.factor.sample(draws(Purpose::loaded_factor));
        REQUIRE(times.delay(ahead).applied_to(Seconds{10}) == to_millis(Seconds{10 * factor + held}));
        ahead.erase(ahead.begin());
    }
}

TEST_CASE("each job has the handling times of its own keys, in a list that ends within a batch") {
    const Terminal terminal(ring(std::string(41, 'D'), {"quay_cranes.handover={dist: gamma, mean: 30, sd: 9}",
                                                        "yard_cranes.cycle={dist: exponential, mean: 50}"}));
    const RandomStreams streams(5, 2);
    const HandlingTimes times(terminal, streams);
    for (const JobId job : terminal.jobs().ids()) {
        const auto drawn = [&](const Distribution& time, Purpose purpose) {
            return to_millis(Seconds{time.sample(streams.draws(purpose, job.index()))});
        };
        CHECK(times.quay_handover(job) == drawn(Distribution::gamma(30, 9), Purpose::quay_handover));
        CHECK(times.work_at_bay(job) == drawn(Distribution::exponential(50), Purpose::yard_cycle));
        CHECK(times.yard_handover(job) == Millis{20'000});
    }
}

Seconds time_of_first_lane(const Terminal& terminal, std::span<const LaneId> ahead, Cargo cargo, Pace pace) {
    SpeedProfile profile;
    terminal.motion().enter(ahead, cargo, pace, profile);
    return profile.duration();
}

TEST_CASE("a lane's time follows from the speed at its start") {
    const Terminal terminal(ring("D", {"fleet.acceleration=0.5"}));
    const std::span<const LaneId> ahead = terminal.guide_path().exits(NodeId{0});
    for (int step = 0; step <= 50; ++step) {
        const double start = step / 10.0;
        const Pace pace{{}, MetresPerSecond{start}};
        // 100 m at 5 m/s, and (5 - v)² / (2 * 0.5 * 5) for each change of speed.
        REQUIRE(time_of_first_lane(terminal, ahead, Cargo::empty, pace).count() ==
                doctest::Approx(20 + (5 - start) * (5 - start) / 5 + 5).epsilon(1e-12));
    }
}

TEST_CASE("a leg is the route between its own ends, over more legs than are remembered") {
    const Terminal terminal(shipped("midsize"));
    const IdRange<NodeId> nodes = terminal.layout().nodes.ids();
    int legs = 0;
    int wrong = 0;
    for (const NodeId from : nodes) {
        for (const NodeId to : nodes) {
            for (const Cargo cargo : {Cargo::empty, Cargo::loaded, Cargo::empty}) {
                if ((from.index() + to.index()) % 5 != 0 ||
                    terminal.router().cost(from, to, cargo) == no_route) {
                    continue;
                }
                std::vector<LaneId> route;
                terminal.router().append_route(from, to, cargo, route);
                const Leg& leg = terminal.legs().find(from, to, cargo);
                const bool is_right =
                    leg.lanes == route && leg.times.size() == route.size() &&
                    (route.empty() || leg.times[0] == time_of_first_lane(terminal, route, cargo, {}));
                wrong += is_right ? 0 : 1;
                ++legs;
            }
        }
    }
    CHECK(legs > 20'000);
    CHECK(wrong == 0);
}

TEST_CASE("a route may leave a node by any of hundreds of exits") {
    constexpr std::size_t spokes = 300;
    Scenario scenario;
    scenario.layout.nodes.resize(spokes + 1);
    const NodeId hub{spokes};
    for (std::size_t spoke = 0; spoke < spokes; ++spoke) {
        scenario.layout.edges.add({.from = hub, .to = NodeId{spoke}, .length = Metres{10}});
        scenario.layout.edges.add({.from = NodeId{spoke}, .to = hub, .length = Metres{20}});
    }
    for (Node& node : scenario.layout.nodes) {
        // Otherwise a spoke is only a point on a lane from the hub to itself.
        node.capacity = 2;
    }
    const GuidePath guide_path(scenario.layout);
    const Router router(scenario, guide_path, NodeSet(spokes + 1));
    for (std::size_t spoke = 1; spoke < spokes; ++spoke) {
        std::vector<LaneId> route;
        router.append_route(NodeId{0}, NodeId{spoke}, Cargo::empty, route);
        REQUIRE(route.size() == 2);
        const auto& edges = guide_path.lanes()[route.back()].edges;
        CHECK(std::vector(edges.begin(), edges.end()) == std::vector{EdgeId{2 * spoke}});
    }
}

}  // namespace
}  // namespace quaysim
