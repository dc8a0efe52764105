#pragma once

#include "tests/support/order_player.hpp"

namespace quaysim {

/// A passing order whose vehicles are pushed by hand, without a clock.
class Tabletop {
public:
    explicit Tabletop(Scenario scenario);

    const Terminal& terminal() const { return terminal_; }
    const PassingOrder& order() const { return order_; }
    std::span<Zone> zones(NodeId node) const { return order_.zones(plan_.piece(node)); }

    /// The node from which the vehicle could be given a new route, or invalid.
    NodeId node_reached(VehicleId vehicle) const;
    /// A route that so far leads to that node.
    Route start_route(VehicleId vehicle) const;
    void extend(Route& route, LaneId lane) const { route.add_lane(lane, plan_); }
    /// By the shortest way.
    void extend(Route& route, NodeId to) const;
    /// The turn that the vehicle has, or else the next one of the queue.
    Gate turn_for(VehicleId vehicle, WorkQueueId queue) const;
    bool reserve(VehicleId vehicle, Route route) { return order_.reserve(vehicle, route); }

    /// Serves the vehicle, or moves it by up to a distance, if the order allows. False if it does not.
    bool move(VehicleId vehicle, Millimetres most);
    /// The zones of its next piece in which there is room for the vehicle, but it is not first in line.
    std::vector<Zone*> zones_to_go_first(VehicleId vehicle) const;
    bool go_first(VehicleId vehicle, Zone& zone) { return order_.move_up(vehicle, zone); }

    bool can_all_finish() const { return player().play_to_end(); }

private:
    OrderPlayer player() const { return {order_, plan_.spacing(), noses_}; }

    Terminal terminal_;
    ZonePlan plan_;
    PassingOrder order_;
    IdVector<VehicleId, Millimetres> noses_;
};

}  // namespace quaysim
