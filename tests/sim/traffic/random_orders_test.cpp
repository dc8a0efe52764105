#include <doctest/doctest.h>

#include "tests/support/random_scenario.hpp"
#include "tests/support/rng.hpp"
#include "tests/support/tabletop.hpp"

namespace quaysim {
namespace {

struct Answers {
    int accepted = 0;
    int refused = 0;

    bool count(bool is_accepted) {
        ++(is_accepted ? accepted : refused);
        return is_accepted;
    }
};

/// Asks for routes that no planner would choose, with loops and reversals, and moves vehicles at random.
class RandomGame {
public:
    RandomGame(const Scenario& scenario, std::uint32_t seed)
        : table_(scenario), terminal_(table_.terminal()), rng_(seed) {}

    void play(Answers& routes, Answers& goings_first) {
        for (int round = 0; round < 600; ++round) {
            const VehicleId vehicle{rng_.below(static_cast<std::size_t>(terminal_.scenario().fleet.size))};
            const std::vector<Zone*> zones = table_.zones_to_go_first(vehicle);
            if (table_.node_reached(vehicle).valid() &&
                rng_.chance(table_.order().itinerary(vehicle).is_over() ? 1 : 0.15)) {
                routes.count(ask_for_route(vehicle));
            } else if (!zones.empty() && goings_first.count(table_.go_first(vehicle, *rng_.one_of(zones)))) {
                REQUIRE(table_.move(vehicle, 0));
            }
            REQUIRE(table_.can_all_finish());
            for (int moves = rng_.between(0, 8); moves > 0; --moves) {
                table_.move(vehicle, rng_.one_of<Millimetres>({1, 7000, 1'000'000, 1'000'000}));
            }
        }
    }

private:
    static NodeId end_of(const Route& route) { return route.visits.back().piece->node; }

    void wander(Route& route) {
        for (int lanes = rng_.between(-3, 5); lanes > 0; --lanes) {
            const std::span<const LaneId> exits = terminal_.guide_path().exits(end_of(route));
            const LaneId lane = exits[rng_.below(exits.size())];
            if (terminal_.safe_parking().access.left[terminal_.lanes()[lane].to]) {
                table_.extend(route, lane);
            }
        }
    }

    void visit_crane(VehicleId vehicle, Route& route) {
        const Gate turn = table_.turn_for(vehicle, WorkQueueId{rng_.below(terminal_.work_queues().size())});
        if (const std::vector<NodeId>& holding = terminal_.safe_parking().holding;
            !holding.empty() && rng_.chance(0.3)) {
            table_.extend(route, rng_.one_of(holding));
            route.visits.back().gate = {turn.queue, turn.served - std::min<std::uint32_t>(turn.served, 1)};
        }
        table_.extend(route, rng_.one_of(terminal_.points(terminal_.work_queues()[turn.queue].crane)));
        route.visits.back().gate = turn;
        route.turn = route.visits.size() - 1;
    }

    bool ask_for_route(VehicleId vehicle) {
        if (!terminal_.safe_parking().access.left[table_.node_reached(vehicle)]) {
            return false;
        }
        Route route = table_.start_route(vehicle);
        wander(route);
        if (table_.order().itinerary(vehicle).turn || rng_.chance(0.5)) {
            visit_crane(vehicle, route);
            wander(route);
        }
        std::vector<NodeId> parking = terminal_.safe_parking().parking;
        std::erase_if(parking, [&](NodeId node) { return !table_.order().can_rest(vehicle, node); });
        table_.extend(route, rng_.one_of(parking));
        return table_.reserve(vehicle, route);
    }

    Tabletop table_;
    const Terminal& terminal_;
    Rng rng_;
};

TEST_CASE("after any routes, goings first and moves, every vehicle can still get to the end of its route") {
    Answers routes;
    Answers goings_first;
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        const std::optional<Scenario> scenario = random_scenario(seed, {.equipment = false, .plans = false});
        if (scenario && scenario->fleet.size > 1) {
            CAPTURE(seed);
            RandomGame(*scenario, seed).play(routes, goings_first);
        }
    }
    for (const Answers& answers : {routes, goings_first}) {
        CHECK(answers.accepted > 200);
        CHECK(answers.refused > 200);
    }
}

}  // namespace
}  // namespace quaysim
