#pragma once

#include "sim/traffic/tail_track.hpp"
#include "sim/traffic/vehicle.hpp"
#include "sim/traffic/zones.hpp"

namespace quaysim {

/// Moves a vehicle along its lanes in zones: as it would drive alone, but never past the tail of the one
/// ahead. Each move is worked out at its start, and goes as far as the vehicle is then sure to get.
class Body {
public:
    Body(const RunContext& run, Vehicle& vehicle, Millimetres spacing);

    const TailTrack& tail() const { return tail_; }
    /// Where the nose is at the end of the last move.
    Millimetres nose() const { return nose_; }

    /// `ahead` are the lanes up to the next stop, and must last until the first of them is driven.
    void start_lane(std::span<const LaneId> ahead);
    /// Takes the whole vehicle into the roomy node that its nose has reached.
    void pull_in();

    struct Move {
        Millis end;
        /// How much of its time it lost to the vehicle ahead.
        Millis lost;
        /// False if it broke down first.
        bool is_complete;
    };
    /// Drives on in the front piece of the itinerary, up to a position.
    Move drive(const Itinerary& itinerary, Millimetres target, const Leader& leader);

private:
    Metres offset_at(Millimetres at) const;
    Millimetres position_of(Metres offset) const;
    void resume();
    void slow_to(double speed);
    Millimetres next_knot(const Itinerary& itinerary, Millimetres target) const;
    bool has_hold_due() const;
    bool move_to(Millimetres at, const std::optional<TailTrack::Knot>& ahead, Millis& lost);
    bool stop_for_breakdown(Millimetres at, Millis time, Millis delay);
    void add_knot(Millimetres at, Metres offset, Millis time);
    Millis time_to_pull_in(Millimetres room) const;

    const RunContext& run_;
    Vehicle& vehicle_;
    Millimetres spacing_;
    TailTrack tail_;

    // The end of the last move.
    Millimetres nose_;
    Metres offset_;
    Millis time_{};
    double speed_ = 0;
    bool has_broken_down_ = false;

    // The lane that it is on. Alone, it would be at an offset at `base_` plus the delayed time of its
    // profile.
    const Visit* visit_ = nullptr;
    double metres_per_room_ = 0;
    std::span<const LaneId> ahead_;
    std::size_t phase_ = 0;
    Millis base_{};
    Vehicle::Conditions conditions_;
    /// The random stops that are still to come, the next one last, and the time of those since `base_`.
    std::vector<Hold> holds_;
    Seconds held_{};
};

}  // namespace quaysim
