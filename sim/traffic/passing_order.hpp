#pragma once

#include "sim/traffic/zones.hpp"

namespace quaysim {

/// The order in which vehicles will pass each zone. At all times the fleet could follow it to the end, one
/// move after another, whatever the delays. docs/traffic.md gives the argument.
class PassingOrder {
public:
    /// Why a vehicle did not fit in: a chain of others, each waiting for the next, that begins with one that
    /// blocks the vehicle and ends with one that the vehicle blocks. Only a change of the order breaks it.
    struct Refusal {
        struct Link {
            VehicleId vehicle;
            std::uint32_t step;
        };

        std::uint64_t rehearsal = 0;
        std::vector<Link> links;
    };

    /// Every vehicle rests at its start node.
    PassingOrder(const Terminal& terminal, const ZonePlan& plan);

    const Itinerary& itinerary(VehicleId vehicle) const { return itineraries_[vehicle]; }
    std::span<Zone> zones(const Piece& piece) const {
        return std::span(zones_).subspan(piece.first_zone, piece.zones);
    }
    /// Vehicles that are in a node or will come to it, for each that it holds.
    double demand(NodeId node) const;
    bool can_rest(VehicleId vehicle, NodeId node) const {
        return plan_.piece(node).zones == 0 || resting_zone(vehicle, node) != nullptr;
    }

    /// In listed order: how many jobs of a work queue have a visit to its crane, and how many have been
    /// served.
    std::uint32_t reserved(WorkQueueId queue) const {
        return static_cast<std::uint32_t>(turns_[queue].visits.size());
    }
    std::uint32_t served(WorkQueueId queue) const { return turns_[queue].served; }
    bool is_open(Gate gate) const { return gate.served == 0 || served(gate.queue) >= gate.served; }
    /// The vehicle that the queue's crane serves next. It must have been reserved.
    VehicleId next_served(WorkQueueId queue) const { return turns_[queue].visits[served(queue)]->vehicle; }
    /// The crane has served the vehicle, which stands at its turn.
    void mark_served(VehicleId vehicle);

    /// Begins a route with what a vehicle covers, up to the node that its nose is in or has reached.
    void start_route(VehicleId vehicle, Route& route) const;
    /// Gives the vehicle a route that `start_route` began, if that fits in. `route` then holds the old one.
    /// A turn at a crane that another vehicle has reserved passes to this one.
    bool reserve(VehicleId vehicle, Route& route);
    /// Puts a vehicle's next visit first among those that have not entered `zone`, if the rest of its route
    /// then fits in.
    bool move_up(VehicleId vehicle, Zone& zone);
    /// After either of those has failed.
    const Refusal& last_refusal() const { return cause_; }
    /// Whether the chain is still there, so that asking again would be in vain.
    bool still_holds(const Refusal& refusal) const;

    /// The vehicle's nose enters its next piece, where it is first in line.
    void enter(VehicleId vehicle);
    /// The vehicle is now wholly in that piece, or at its far end.
    void settle(VehicleId vehicle);
    /// The vehicle has cleared the zone of a visit, or is sure to at `time`.
    void release(Visit& visit, Millis time);

private:
    friend class Rehearsal;

    struct Turns {
        /// The visit to the crane for each job of the queue, so far.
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
        /// The first step that the vehicle still holds when it is in this one.
        std::uint32_t rear;
    };

    Zone* resting_zone(VehicleId vehicle, NodeId node) const;
    bool rehearse_route(VehicleId vehicle, const Route& route);
    void work_out_holds(std::vector<Visit>& visits, std::size_t front);
    void place_visits(Visit* visits, std::size_t first, std::size_t last);

    const Terminal& terminal_;
    const ZonePlan& plan_;
    mutable std::vector<Zone> zones_;
    IdVector<VehicleId, Itinerary> itineraries_;
    IdVector<WorkQueueId, Turns> turns_;

    std::uint64_t rehearsals_ = 0;

    Refusal cause_;
    IdVector<VehicleId, Progress> progress_;
    std::vector<Placing> placings_;
    /// For a piece's first zone, the step at which some route last came to it.
    std::vector<std::uint32_t> last_step_;
};

}  // namespace quaysim
