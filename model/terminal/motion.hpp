#pragma once

#include <array>
#include <span>

#include "model/terminal/router.hpp"

namespace quaysim {

/// What a vehicle carries over from one edge to the next. A new one is at rest.
struct Pace {
    EdgeId last_edge;
    MetresPerSecond speed;
};

/// How long an unhindered vehicle takes over an edge: speed limits, turns, acceleration and braking.
class Motion {
public:
    explicit Motion(const Scenario& scenario);

    /// Over the first of the edges `ahead`, at whose end the vehicle will stop.
    Seconds drive(std::span<const EdgeId> ahead, Cargo cargo, Pace& pace) const {
        return steady_ ? lanes_[ahead.front()].cruise[static_cast<std::size_t>(cargo)]
                       : drive_unsteadily(ahead, cargo, pace);
    }

    /// A vehicle that is held up has braked for that long.
    void hold_up(Pace& pace, Millis time) const;

    /// From the nose entering an edge to the tail leaving the node before it.
    Millis tail_time(EdgeId edge, Cargo cargo) const {
        return lanes_[edge].tail[static_cast<std::size_t>(cargo)];
    }
    Metres length(EdgeId edge) const { return lanes_[edge].length; }

private:
    struct Lane {
        Metres length;
        /// By Cargo.
        std::array<double, 2> top_speed;
        std::array<Seconds, 2> cruise;
        std::array<Millis, 2> tail;
    };
    /// Unit vectors, or zero on an edge that goes nowhere.
    struct Headings {
        std::array<double, 2> first;
        std::array<double, 2> last;
    };
    struct Stretch {
        double length;
        double top_speed;
    };

    Seconds drive_unsteadily(std::span<const EdgeId> ahead, Cargo cargo, Pace& pace) const;
    bool turns(EdgeId before, EdgeId edge) const;
    double speed_allowed_after(std::span<const EdgeId> ahead, Cargo cargo) const;
    double drive_stretch(Stretch stretch, double& speed, double end_limit) const;

    IdVector<EdgeId, Lane> lanes_;
    IdVector<EdgeId, Headings> headings_;
    /// In m/s², or 0 where speed changes at once.
    double acceleration_;
    double braking_;
    bool steady_;
    /// In m/s and m. A turn is driven at its speed for the length of the vehicle.
    double turn_speed_;
    double turn_length_;
};

}  // namespace quaysim
