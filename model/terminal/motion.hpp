#pragma once

#include "model/terminal/router.hpp"
#include "model/terminal/speed_profile.hpp"
#include "model/terminal/turns.hpp"

namespace quaysim {

/// What a vehicle carries over from one lane to the next. A new one is at rest.
struct Pace {
    LaneId last_lane;
    MetresPerSecond speed;
    /// How far into the last lane it was still in a turn that began at or before that lane's start.
    Metres turning_until;
};

/// How an unhindered vehicle drives: speed limits, turns, acceleration and braking.
class Motion {
public:
    Motion(const Scenario& scenario, const Lanes& lanes);

    /// The profile over the first of the lanes `ahead`, at whose end the vehicle will stop. It leaves `pace`
    /// as it is at the end of that lane.
    void enter(std::span<const LaneId> ahead, Cargo cargo, Pace& pace, SpeedProfile& profile) const;
    /// The quickest that any vehicle drives a lane: without braking for what lies beyond it.
    void rush(LaneId lane, Cargo cargo, Pace& pace, SpeedProfile& profile) const;
    /// As `enter`, for the rest of the lane that was entered last, from the speed that `pace` has at an
    /// offset.
    void resume(std::span<const LaneId> ahead, Cargo cargo, Metres offset, Pace& pace,
                SpeedProfile& profile) const;

    /// A vehicle that is held up has braked for that long.
    MetresPerSecond after_hold_up(MetresPerSecond speed, Millis time) const {
        return {std::max(0.0, speed.value - braking_ * in_seconds(time))};
    }
    bool has_inertia() const { return acceleration_ > 0; }

    Metres length(LaneId lane) const { return {shapes_[lane].length}; }
    MetresPerSecond top_speed(LaneId lane, Cargo cargo) const {
        return {shapes_[lane].top_speed[static_cast<std::size_t>(cargo)]};
    }

private:
    static constexpr double nowhere = std::numeric_limits<double>::infinity();

    struct alignas(64) Shape {
        double length;
        /// By Cargo.
        std::array<double, 2> top_speed;
        Heading first;
        Heading last;
        double first_turn;
    };

    void carry_turn_into(LaneId lane, Pace& pace) const;
    void drive_lane(LaneId lane, Cargo cargo, Metres offset, double squared_end_limit, Pace& pace,
                    SpeedProfile& profile) const;
    double squared_speed_allowed_after(std::span<const LaneId> ahead, Cargo cargo) const;
    void drive_section(double end, double top_speed, double squared_end_limit, double& speed,
                       SpeedProfile& profile) const;

    IdVector<LaneId, Shape> shapes_;
    IdVector<LaneId, std::vector<double>> turns_;
    /// In m/s², or 0 where speed changes at once.
    double acceleration_;
    double braking_;
    /// In m/s and m.
    double turn_speed_;
    double vehicle_length_;
};

}  // namespace quaysim
