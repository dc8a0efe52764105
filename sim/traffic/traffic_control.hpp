#pragma once

#include "sim/context/run_context.hpp"
#include "sim/engine/actor.hpp"
#include "sim/traffic/passing_order.hpp"
#include "sim/traffic/tail_track.hpp"

namespace quaysim {

/// Why a vehicle cannot drive on yet.
enum class Hindrance : std::uint8_t {
    none,
    vehicle_ahead,
    crane_turn,
    zone_taken,
    tail,
    passing_order,
    no_room_beyond
};

/// Lets vehicles into zones: first come, first served, unless that would break the passing order. A vehicle
/// that is refused waits, and is woken when it is worth asking again.
class TrafficControl final : public Actor {
public:
    TrafficControl(RunContext& run, const ZonePlan& plan);

    std::string name() const override { return "traffic control"; }
    const PassingOrder& order() const { return order_; }
    void enrol(Actor& vehicle, const TailTrack& tail) { vehicles_.add({&vehicle, &tail}); }
    const TailTrack& tail_of(VehicleId vehicle) const { return *vehicles_[vehicle].tail; }

    /// Gives the vehicle its next piece, and the time from which the last vehicle there is clear of its
    /// start.
    std::optional<Millis> try_enter(VehicleId vehicle);
    /// The vehicle ahead in the lane that this one is in.
    Leader leader_of(VehicleId vehicle) const;
    /// How far the vehicle is sure to get in that lane. Empty if it cannot move.
    std::optional<Millimetres> try_drive(VehicleId vehicle, const Leader& leader);
    /// Frees what the vehicle's tail is now sure to clear, and wakes those who wait for that.
    void note_move(VehicleId vehicle, bool is_at_end);
    /// The vehicle stands before a closed lane, or with an invalid one, no longer does.
    void note_closure(VehicleId vehicle, LaneId lane) { vehicles_[vehicle].closed_lane = lane; }

    bool reserve(VehicleId vehicle, Route& route);
    void mark_served(VehicleId vehicle, WorkQueueId queue);
    /// Wakes the vehicle when the crane next serves a job of the queue, or when the gate's turn can be
    /// reserved.
    void watch(Gate turn, VehicleId vehicle);
    /// Lets every vehicle that waits to enter a zone think again.
    void wake_queued();

    // What a vehicle was last refused for.
    Hindrance hindrance(VehicleId vehicle) const { return vehicles_[vehicle].hindrance; }
    bool is_queued(VehicleId vehicle) const { return vehicles_[vehicle].queued_at != no_queue; }
    LaneId closed_lane_before(VehicleId vehicle) const { return vehicles_[vehicle].closed_lane; }
    /// Invalid if it waits for no vehicle.
    VehicleId awaited_by(VehicleId vehicle) const;

private:
    static constexpr std::uint32_t no_queue = std::numeric_limits<std::uint32_t>::max();

    struct Enrolled {
        Actor* actor;
        const TailTrack* tail;
        Hindrance hindrance = Hindrance::none;
        LaneId closed_lane;
        /// The first zone of the piece in whose queue it stands, and the next vehicle in that queue.
        std::uint32_t queued_at = no_queue;
        VehicleId behind;
        bool is_held_back = false;
        /// Why it last could not go first, and could not reserve its turn at a crane.
        PassingOrder::Refusal refusal;
        PassingOrder::Refusal route_refusal;
        /// The vehicle beyond a junction that it waits for, and those that wait so for it.
        VehicleId kept_out_by;
        std::vector<VehicleId> keeps_out;
        Gate watching;
    };

    Process live() override;
    void review_held_back();

    bool has_room(const Zone& zone, const Visit& visit) const;
    Millis entry_time(const Zone& zone, const Visit& visit) const;
    Zone* zone_with_room(const Visit& next) const;
    Hindrance find_place(VehicleId vehicle, const Visit& next);
    VehicleId blocker_beyond(VehicleId vehicle) const;
    bool is_still_in_the_way(VehicleId vehicle, const PassingOrder::Refusal& refusal) const;
    void call_next(const Visit& visit);

    VehicleId& link_to(VehicleId vehicle, std::uint32_t queue);
    void leave_queue(VehicleId vehicle);
    void call_watchers(WorkQueueId queue, bool has_served);
    void note_change();

    Millimetres spacing_;
    PassingOrder order_;
    IdVector<VehicleId, Enrolled> vehicles_;
    /// For a piece's first zone, the vehicle that has waited longest to enter it.
    std::vector<VehicleId> queues_;
    IdVector<WorkQueueId, std::vector<VehicleId>> watchers_;
    std::vector<VehicleId> held_back_;
};

}  // namespace quaysim
