#pragma once

#include "sim/context/run_context.hpp"
#include "sim/engine/actor.hpp"
#include "sim/traffic/passing_order.hpp"

namespace quaysim {

/// Why a vehicle cannot enter its next place yet.
enum class Hindrance : std::uint8_t {
    none,
    vehicle_ahead,
    crane_turn,
    place_full,
    tail,
    earlier_arrival,
    passing_order
};

/// Lets vehicles into places: first come, first served, unless that would break the passing order.
class TrafficControl final : public Actor {
public:
    explicit TrafficControl(RunContext& run);

    std::string name() const override { return "traffic control"; }
    const PassingOrder& order() const { return order_; }
    void enrol(Actor& vehicle) { vehicles_.add({&vehicle}); }

    /// Moves the vehicle into its next place, or else sees to it that it is woken when it is worth trying
    /// again.
    Hindrance try_advance(VehicleId vehicle);
    /// What the vehicle does about a hindrance.
    Pause pause_for(VehicleId vehicle, Hindrance hindrance);
    std::string describe(VehicleId vehicle, Hindrance hindrance) const;
    /// The vehicle has just left a node, and keeps it until then.
    void keep_for_tail(VehicleId vehicle, const Visit& left, Millis until);

    bool reserve(VehicleId vehicle, std::vector<Visit>& way, std::optional<std::size_t> turn);
    void mark_served(Gate turn);
    /// Wakes the vehicle when the crane next books or serves a job.
    void watch(WorkQueueId queue, VehicleId vehicle);

private:
    struct Tail {
        PlaceId node;
        Millis until;
    };
    struct Entrance {
        /// The place whose queue a vehicle joins: both directions of a two-way lane share one.
        PlaceId queue;
        /// Those waiting to enter are linked in order of arrival.
        VehicleId first;
    };
    struct Enrolled {
        Actor* actor;
        /// The place in whose queue it stands, and when it will next try to enter.
        PlaceId queued_at;
        VehicleId behind;
        Millis next_try{-1};
        Millis gave_way_at{-1};
        bool held_back = false;
        WorkQueueId watching;
        /// Its own tail in nodes that have no zones, which a loop shorter than itself would bring it back to.
        std::vector<Tail> tails;
    };

    Process live() override;
    Hindrance try_enter(VehicleId vehicle, const Visit& next);
    Zone* zone_with_room(const Visit& next) const;
    bool earlier_arrival_is_due(VehicleId vehicle, PlaceId place);
    VehicleId& link_to(VehicleId vehicle, PlaceId queue);
    void leave_queue(VehicleId vehicle);
    void call_queue(PlaceId place, Millis time);
    void call_watchers(WorkQueueId queue);
    void note_change();

    const Layout& layout_;
    const WorkQueues& work_queues_;
    PassingOrder order_;
    IdVector<VehicleId, Enrolled> vehicles_;
    IdVector<PlaceId, Entrance> entrances_;
    IdVector<WorkQueueId, std::vector<VehicleId>> watchers_;
    std::vector<VehicleId> held_back_;
};

}  // namespace quaysim
