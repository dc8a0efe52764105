#pragma once

#include <vector>

#include "sim/traffic/zone_plan.hpp"

namespace quaysim {

struct Zone;

/// One piece of one vehicle's route. The visits to a zone are linked in the order in which they will pass.
struct alignas(64) Visit {
    Visit* next = nullptr;
    Visit* previous = nullptr;
    /// Null if the piece has no zones, and once the vehicle has cleared it.
    Zone* zone = nullptr;
    const Piece* piece = nullptr;
    /// In the room that the vehicle has passed since the start of the run.
    Millimetres start = 0;
    VehicleId vehicle;
    /// Only visits with the same direction can be in a lane together.
    std::uint32_t direction = 0;
    /// The visit this many further on is the first in which the vehicle is sure to have cleared this one.
    std::uint32_t held_for = 0;
    /// The low bits of the number of the rehearsal that gave it its place in line.
    std::uint32_t placed_by = 0;
    /// The vehicle may not drive on from here until it is open.
    Gate gate;

    Millimetres end() const { return start + piece->room; }
    Millimetres cleared_at() const { return start + piece->hold; }
};

/// What vehicles take turns in: one place of a Piece. They leave it in the order in which they entered.
struct alignas(64) Zone {
    Visit* first = nullptr;
    Visit* last = nullptr;
    /// The visits up to this one have entered.
    Visit* last_inside = nullptr;

    int capacity = 1;
    int inside = 0;
    int visits = 0;
    /// The last vehicle to enter has only begun to, so a rehearsal still has to find room for it.
    bool last_is_entering = false;
    /// The vehicle whose route ends here.
    VehicleId resting;

    /// The last visit to be cleared, and when. That is known as soon as the vehicle is sure to get so far.
    struct Cleared {
        VehicleId vehicle;
        std::uint32_t direction = 0;
        Millimetres start = 0;
        Millis time{};
    } cleared;

    /// Its state in a rehearsal, in which the vehicle that is being fitted in does not count.
    struct Rehearsed {
        std::uint64_t rehearsal = 0;
        Visit* last_entered = nullptr;
        Visit* next_to_leave = nullptr;
        int entries = 0;
        int exits = 0;
        /// The number of the latest entry that filled it, that changed its direction, and that has driven on.
        int last_filling = 0;
        int last_reversal = 0;
        int last_gone_on = 0;
        /// The vehicle has been put into it at some point.
        bool is_on_route = false;
    } rehearsed;

    Visit* first_outside() const { return last_inside != nullptr ? last_inside->next : first; }
};

/// A route for one vehicle, from its tail to a place where it may rest.
struct Route {
    struct Stop {
        std::size_t step;
        /// How many of the route's lanes come before it.
        std::size_t lanes;
    };

    /// From the node at which the route was planned.
    std::vector<LaneId> lanes;
    std::vector<Visit> visits;
    std::vector<Stop> stops;
    /// The step that takes a turn at a quay crane, if there is one.
    std::optional<std::size_t> turn;

    std::span<const LaneId> first_leg() const {
        return std::span(lanes).first(stops.empty() ? lanes.size() : stops.front().lanes);
    }
    void add_lane(LaneId lane, const ZonePlan& plan) {
        lanes.push_back(lane);
        for (const Piece& piece : plan.pieces(lane)) {
            const Visit& before = visits.back();
            visits.push_back({.piece = &piece,
                              .start = before.end(),
                              .vehicle = before.vehicle,
                              .direction = piece.lane.index()});
        }
    }
};

/// A vehicle's reserved route, and how far it has got.
struct Itinerary : Route {
    /// The first visit that it may not have cleared, and the one that its nose is in.
    Visit* rear = nullptr;
    Visit* front = nullptr;

    bool is_over() const { return front == &visits.back(); }
    /// The last visit that it is wholly in, or at the far end of.
    Visit* settled() const { return is_entering ? front - 1 : front; }

    /// With its nose at the end of a lane, or in the node there.
    const Visit& node_reached() const { return front[front->piece->node.valid() ? 0 : 1]; }

    /// The node that the nose is in, or comes to next.
    NodeId next_node() const {
        const Visit* visit = front;
        while (!visit->piece->node.valid()) {
            ++visit;
        }
        return visit->piece->node;
    }

    bool is_entering = false;
    /// The number of the rehearsal that reserved it.
    std::uint64_t reserved_by = 0;
};

}  // namespace quaysim
