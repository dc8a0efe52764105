#pragma once

#include "sim/traffic/passing_order.hpp"

namespace quaysim {

/// Plays a passing order through by brute force, to the millimetre. It reads only the routes and who is
/// behind whom in each zone, and knows nothing of rehearsals, or of their count of the vehicles that fit a
/// zone.
class OrderPlayer {
public:
    /// The noses are in the front pieces of the itineraries.
    OrderPlayer(const PassingOrder& order, Millimetres spacing, IdVector<VehicleId, Millimetres> noses);

    /// Whether the vehicle stands at its turn, and its crane has served all before it.
    bool can_be_served(VehicleId vehicle) const;
    /// Whether only the vehicles in its next zone could keep it out of that.
    bool is_ready_to_enter(VehicleId vehicle) const;
    bool can_enter(VehicleId vehicle) const;
    /// How far its nose can get in its piece.
    Millimetres reach(VehicleId vehicle) const;
    bool has_cleared(const Visit& visit) const;
    /// Whether the visit that has entered `ahead` leaves room for the nose of another.
    bool admits(const Visit& ahead, const Visit& visit) const;

    /// No move keeps another from being made, so it makes any that it can. True if all vehicles get to the
    /// end.
    bool play_to_end();

private:
    struct Token {
        const Visit* front;
        const Visit* last;
        /// Null once it has been served.
        const Visit* turn;
    };

    Millimetres tail_past_start(const Visit& visit) const {
        return noses_[visit.vehicle] - spacing_ - visit.start;
    }
    bool is_open(Gate gate) const;
    bool move(VehicleId vehicle);

    const PassingOrder& order_;
    Millimetres spacing_;
    IdVector<VehicleId, Millimetres> noses_;
    IdVector<VehicleId, Token> tokens_;
    /// The queue of each handover that it has played.
    std::vector<WorkQueueId> handovers_;
};

}  // namespace quaysim
