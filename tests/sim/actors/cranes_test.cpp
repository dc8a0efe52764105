#include <doctest/doctest.h>

#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

using Starts = std::vector<double>;

TEST_CASE("a crane with a queue serves one vehicle at a time") {
    CHECK(simulate(ring("DD", {"fleet.size=2"})).handover_starts() == Starts{20, 20, 80, 80});
    const Outcome queued = simulate(ring("DD", {"fleet.size=2", "crane_queues=true"}));
    CHECK(queued.handover_starts() == Starts{20, 50, 80, 110});
    CHECK(queued.spent(1, Activity::waiting) == 30);
}

TEST_CASE("a cycle comes before giving a container and after taking one, and overlaps with driving") {
    for (const char* queues : {"crane_queues=true", "crane_queues=false"}) {
        // The container is ready at 45, 25 s after the vehicle. It is in the stack 40 s after the drop.
        CHECK(simulate(ring("D", {queues, "quay_cranes.cycle=45", "yard_cranes.cycle=40"})).makespan() ==
              45 + 80 + 40);
        // The container is ready at 40, 10 s before the vehicle. It is on the ship 45 s after the drop.
        CHECK(simulate(ring("L", {queues, "quay_cranes.cycle=45", "yard_cranes.cycle=40"})).makespan() ==
              50 + 80 + 45);
    }
    // A round takes the vehicle 110 s and the crane 130, so the crane sets the pace.
    CHECK(simulate(ring("DD", {"crane_queues=true", "quay_cranes.cycle=100"})).handover_starts() ==
          Starts{100, 160, 230, 290});
}

TEST_CASE("a quay crane keeps to its list only if told to") {
    // J2's vehicle is there at 20, and J1's at 50 + 20 + 30.
    const Overrides two{"fleet.size=2", "crane_queues=true"};
    CHECK(simulate(ring("LD", two)).makespan() == 100 + 30 + 30 + 30 + 20);
    CHECK(simulate(ring("LD", {two[0], two[1], "quay_cranes.order=any"})).makespan() == 100 + 30);
}

TEST_CASE("a block serves as many vehicles at once as it has gantry cranes") {
    const Overrides slow_yard{"fleet.size=2", "crane_queues=true", "yard_cranes.handover=100"};
    CHECK(simulate(ring("DD", slow_yard)).makespan() == 80 + 2 * 100);
    Overrides twin = slow_yard;
    twin.emplace_back("layout.yard_blocks.0.gantry_cranes=2");
    CHECK(simulate(ring("DD", twin)).makespan() == 110 + 100);
}

TEST_CASE("a second trolley works while the first hands over, until the platform is full") {
    const Overrides base{"crane_queues=true", "quay_cranes.cycle=40", "fleet.size=4",
                         "fleet.ready=[200, 200, 200, 200]"};
    const auto pickups = [&](const char* platform) {
        Overrides overrides = base;
        overrides.emplace_back(platform);
        Starts starts;
        for (const Outcome run = simulate(ring("DDDD", overrides));
             const Handover& handover : run.trace.handovers) {
            if (handover.step == HandoverStep::pickup) {
                starts.push_back(in_seconds(handover.start));
            }
        }
        return starts;
    };
    CHECK(pickups("quay_cranes.platform=0") == Starts{220, 290, 360, 430});
    // J1 waits on the platform and J2 in the main trolley, which fetches J3 from 250 to 290 and J4 until 330.
    CHECK(pickups("quay_cranes.platform=1") == Starts{220, 250, 290, 330});
    // J1 and J2 wait on the platform and J3 in the main trolley, which fetches J4 from 250 to 290.
    CHECK(pickups("quay_cranes.platform=2") == Starts{220, 250, 280, 310});
}

TEST_CASE("a platform takes loads while the main trolley is still at the ship") {
    // The vehicles come at 100, 120 and 140. The main trolley takes J1 at 130, and needs 100 s for each.
    const Outcome run = simulate(ring(
        "LLL", {"crane_queues=true", "quay_cranes.cycle=100", "fleet.size=3", "quay_cranes.platform=1"}));
    CHECK(run.handover_starts() == Starts{50, 70, 90, 100, 130, 230});
    CHECK(run.makespan() == 130 + 3 * 100);
}

TEST_CASE("a lift-AGV leaves its container on a rack, and needs the crane only when none is free") {
    const Overrides lift{"crane_queues=true", "fleet.lift=5", "yard_cranes.cycle=300",
                         "layout.yard_blocks.0.racks=1"};
    const Outcome run = simulate(ring("DDD", lift));
    // A round now takes 95 s. The crane stacks J1 from 85 to 405, having cleared the rack by 105. J2 then
    // fills it. J3 comes at 270 and waits for the crane, which is done with J3 at 725 and with J2 at 1045.
    CHECK(run.handover_starts() == Starts{20, 80, 115, 175, 210, 405});
    CHECK(run.trace.handovers[3].crane == "B1/rack1");
    CHECK(run.trace.handovers[5].crane == "B1/1");
    CHECK(run.makespan() == 1045);
}

TEST_CASE("a gantry crane puts a load on a rack before its lift-AGV comes") {
    // On the rack at 25 + 20, lifted from 50 to 55, at the quay crane at 85.
    CHECK(simulate(ring("L", {"crane_queues=true", "fleet.lift=5", "yard_cranes.cycle=25",
                              "layout.yard_blocks.0.racks=2"}))
              .makespan() == 85 + 30);
}

}  // namespace
}  // namespace quaysim
