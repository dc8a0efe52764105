#pragma once

#include <array>
#include <limits>
#include <span>
#include <vector>

#include "model/terminal/terminal.hpp"

namespace quaysim {

struct Zone;

/// One place on one vehicle's way. The visits to a zone are linked in the order in which they will pass.
struct Visit {
    Visit* next = nullptr;
    Visit* previous = nullptr;
    /// Null in a node that has room for the whole fleet.
    Zone* zone = nullptr;
    PlaceId place;
    VehicleId vehicle;
    /// The vehicle may not drive on from here until it is open.
    Gate gate;
};

/// What vehicles take turns in: one place in a node, an edge, or both directions of a two-way lane.
/// They leave it in the order in which they entered.
struct Zone {
    Visit* first = nullptr;
    Visit* last = nullptr;
    /// The visits up to this one have entered.
    Visit* last_inside = nullptr;
    int inside = 0;
    int capacity = 1;
    int visits = 0;
    /// Whose way ends here.
    VehicleId resting;
    /// When the tail of the last vehicle to leave is out.
    Millis clear_at{};

    Visit* first_outside() const { return last_inside != nullptr ? last_inside->next : first; }
    bool has_room_for(PlaceId place) const {
        return inside == 0 || (inside < capacity && first->place == place);
    }

    /// Its state in a rehearsal, in which the vehicle that is being fitted in does not count.
    struct Rehearsed {
        std::uint64_t rehearsal = 0;
        Visit* last_entered = nullptr;
        Visit* next_to_leave = nullptr;
        int entries = 0;
        int exits = 0;
        /// The number of the latest entry that filled it, and of the latest that changed its direction.
        int last_filling = 0;
        int last_reversal = 0;
    } rehearsed;
};

/// A vehicle's way from where it is to a place where it may rest: node, edge, node... node.
struct Itinerary {
    std::vector<Visit> visits;
    Visit* at = nullptr;

    bool is_over() const { return at == &visits.back(); }
};

/// The order in which vehicles will pass each zone. At all times the fleet could follow it to the end, one
/// move after another, whatever the delays. docs/traffic.md gives the argument.
class PassingOrder {
public:
    /// Every vehicle rests at its start node.
    explicit PassingOrder(const Terminal& terminal);

    const Itinerary& itinerary(VehicleId vehicle) const { return itineraries_[vehicle]; }
    /// None for a node that has room for the whole fleet.
    std::span<Zone> zones(PlaceId place) const { return zones_of_[place]; }
    /// Vehicles that are in a place or will come to it, for each that it holds.
    double demand(PlaceId place) const;
    bool can_rest(VehicleId vehicle, NodeId node) const {
        return zones(Layout::place(node)).empty() || resting_zone(vehicle, node) != nullptr;
    }

    /// In listed order: how many jobs of a work queue have a visit to its crane, and how many have been
    /// served.
    std::uint32_t reserved(WorkQueueId queue) const {
        return static_cast<std::uint32_t>(turns_[queue].visits.size());
    }
    std::uint32_t served(WorkQueueId queue) const { return turns_[queue].served; }
    bool is_open(Gate gate) const { return gate.served == 0 || served(gate.queue) >= gate.served; }
    /// `turn` is the gate of the visit that the crane has just served.
    void mark_served(Gate turn) { turns_[turn.queue].served = std::max(served(turn.queue), turn.served + 1); }

    /// Gives a vehicle that stands at a node a new way from there, if it fits in. `way` names places and
    /// gates, and comes back holding the old visits. `turn` is the step that takes its crane's next turn.
    bool reserve(VehicleId vehicle, std::vector<Visit>& way, std::optional<std::size_t> turn);

    /// Moves a vehicle's next visit to the front of `zone`, which has room now, if the rest of its way
    /// then fits in.
    bool move_up(VehicleId vehicle, Zone& zone);

    /// The vehicle enters its next place, where it is first in line.
    void advance(VehicleId vehicle);

private:
    friend class Rehearsal;

    struct Turns {
        /// The visit to the crane for each job in its list, so far.
        std::vector<const Visit*> visits;
        std::uint32_t served = 0;
        std::uint64_t rehearsal = 0;
        std::uint32_t rehearsed = 0;
    };
    struct Progress {
        std::uint64_t rehearsal = 0;
        Visit* at = nullptr;
    };
    /// Where a rehearsal has put one visit of the vehicle that is being fitted in.
    struct Placing {
        Zone* zone;
        Visit* after;
        int entries_before;
    };

    void lay_out_zones();
    Zone* resting_zone(VehicleId vehicle, NodeId node) const;
    void place_visits(Visit* way, std::size_t count);

    const Terminal& terminal_;
    std::vector<Zone> zones_;
    IdVector<PlaceId, std::span<Zone>> zones_of_;
    IdVector<VehicleId, Itinerary> itineraries_;
    IdVector<WorkQueueId, Turns> turns_;

    std::uint64_t rehearsals_ = 0;
    IdVector<VehicleId, Progress> progress_;
    std::vector<Placing> placings_;
};

}  // namespace quaysim
