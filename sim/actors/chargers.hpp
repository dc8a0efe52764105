#pragma once

#include "sim/context/run_context.hpp"
#include "sim/engine/actor.hpp"

namespace quaysim {

/// Room for one vehicle at a charger. Those in its line wait out of the way, and come one at a time.
struct ChargingPlace {
    struct Ticket {
        Actor* vehicle;
        Millis expected_time;
    };

    const Charger* charger;
    NodeId node;
    /// When the vehicle that is in it will be done.
    Millis busy_until{};
    std::vector<Ticket> line;

    bool is_next(const Actor& vehicle) const { return line.front().vehicle == &vehicle; }
    Millis time_to_fill(KilowattHours missing) const {
        return to_millis(charger->kind == Charger::Kind::swap ? charger->swap_time
                                                              : missing / charger->power);
    }
    /// When a vehicle that joins the line now may expect to get in.
    Millis expected_free(Millis now) const {
        Millis time = std::max(now, busy_until);
        for (const Ticket& ticket : line) {
            time += ticket.expected_time;
        }
        return time;
    }
};

inline std::vector<ChargingPlace> charging_places(const Terminal& terminal) {
    const Scenario& scenario = terminal.scenario();
    std::vector<ChargingPlace> places;
    for (const ChargerId charger : scenario.layout.chargers.ids()) {
        for (const NodeId node : terminal.points(charger)) {
            const int room = std::min(scenario.layout.nodes[node].capacity, scenario.fleet.size);
            places.insert(places.end(), static_cast<std::size_t>(room),
                          {&scenario.layout.chargers[charger], node});
        }
    }
    return places;
}

}  // namespace quaysim
