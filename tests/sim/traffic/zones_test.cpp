#include <doctest/doctest.h>

#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

TEST_CASE("a crane on a through lane holds up the vehicle behind") {
    // J2's vehicle must pass b and d, each 4 s after J1's has left: at 54 and at 104.
    const Outcome run = simulate(ring("DL", {"traffic=zones", "crane_queues=true", "fleet.size=2"}));
    CHECK(run.handover_starts() == std::vector<double>{20, 80, 104, 154});
    // It leaves a 4 s late, and stands behind the handover at b. Before d it is in the queue for its own.
    CHECK(run.spent(1, Activity::blocked) == 4 + 30);
    CHECK(run.spent(1, Activity::waiting) == 20);
    CHECK(run.result.blocked[run.scenario.layout.place(EdgeId{0})] == Millis{30'000});
}

TEST_CASE("a plan is tried in traffic, so the vehicle with the longer way leaves first") {
    for (const char* policy : {"dispatch.policy=schedule", "dispatch.policy=robust"}) {
        // Ahead of J1's vehicle, J2's is not held up at b, and takes the 130 s of free traffic.
        CHECK(
            simulate(ring("DL", {"traffic=zones", "crane_queues=true", "fleet.size=2", policy})).makespan() ==
            130);
    }
}

TEST_CASE("a node with two places lets the second vehicle pass") {
    const Outcome run = simulate(ring("DL", {"traffic=zones", "crane_queues=true", "fleet.size=3",
                                             "layout.nodes.a.capacity=3", "layout.nodes.b.capacity=2"}));
    // It loses only the 4 s by which it follows the first out of a.
    CHECK(run.makespan() == 130 + 4);
    CHECK(run.spent(1, Activity::blocked) == 4);
}

/// Two depots feed one junction, 100 m from each. Behind it the roomy crane and block hold nobody up.
constexpr std::string_view junction = R"(
layout:
  nodes: [{id: west, x: 0, y: 0, capacity: 4}, {id: east, x: 200, y: 0, capacity: 4}, {id: m, x: 100, y: 0},
          {id: q, x: 100, y: 200, capacity: 8}]
  edges: [{from: west, to: m}, {from: east, to: m}, {from: m, to: q}, {from: q, to: west}, {from: q, to: east}]
  quay_cranes: [{id: QC1, nodes: [q]}]
  yard_blocks: [{id: B1, nodes: [q]}]
  parking: [west, east]
fleet: {size: 8, speed: 5}
jobs: {generate: {count: 8}}
quay_cranes: {handover: 1000}
yard_cranes: {handover: 0}
crane_queues: false
dispatch: {policy: fifo}
)";

TEST_CASE("two queues at a junction take turns") {
    const Outcome run = simulate(parse_scenario(junction).scenario);
    std::vector<std::pair<Millis, std::uint32_t>> passages;
    for (const VehicleId vehicle : run.trace.vehicles.ids()) {
        passages.emplace_back(run.trace.vehicles[vehicle].stays.list()[2].enter, vehicle.index());
    }
    std::sort(passages.begin(), passages.end());
    // Vehicles 0 to 3 come from the west. 0 and 4 arrive at 20 s, and 1 only when 0 has cleared m.
    const std::array<std::uint32_t, 8> turns{0, 4, 1, 5, 2, 6, 3, 7};
    for (std::size_t i = 0; i < passages.size(); ++i) {
        CHECK(passages[i].first == Millis{20'000 + 4000 * i});
        CHECK(passages[i].second == turns.at(i));
    }
}

constexpr std::string_view shuttle = R"(
layout:
  nodes: [{id: q, x: 0, y: 0, capacity: 2}, {id: y, x: 100, y: 0, capacity: 2}]
  edges: [{from: q, to: y, two_way: true}]
  quay_cranes: [{id: QC1, nodes: [q]}]
  yard_blocks: [{id: B1, nodes: [y]}]
  parking: [q]
fleet: {size: 2, speed: 5, ready: [0, 15]}
jobs: [{id: J1, kind: load, quay_crane: QC1, yard_block: B1}, {id: J2, kind: load, quay_crane: QC1, yard_block: B1}]
quay_cranes: {handover: 10}
yard_cranes: {handover: 10}
dispatch: {policy: fifo}
)";

TEST_CASE("a two-way lane is used in one direction at a time, and two lanes are not") {
    // The first is loaded at 30, while the second's body is on the lane until 35 + 4.
    CHECK(simulate(parse_scenario(shuttle).scenario).handover_starts() ==
          std::vector<double>{20, 35, 59, 69});
    CHECK(simulate(parse_scenario(shuttle, {"layout.edges=[{from: q, to: y}, {from: y, to: q}]"}).scenario)
              .handover_starts() == std::vector<double>{20, 35, 50, 65});
}

TEST_CASE("a vehicle keeps off the transfer point while its job's release is far away") {
    // Were J1's vehicle to wait at d, J2 could not be dropped there until 5000.
    const Outcome run = simulate(ring("LD", {"traffic=zones", "fleet.size=2", "jobs.0.release=5000"}));
    CHECK(run.handover_starts() == std::vector<double>{20, 80, 5000, 5050});
}

}  // namespace
}  // namespace quaysim
