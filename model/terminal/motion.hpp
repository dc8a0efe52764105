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

struct EdgeTimes {
    /// From the nose entering the edge until it is at the far end, and until the tail has left the node
    /// before.
    Seconds drive;
    Seconds tail;
};

/// How long an unhindered vehicle takes over an edge: speed limits, turns, acceleration and braking.
class Motion {
public:
    explicit Motion(const Scenario& scenario);

    /// Over the first of the edges `ahead`, at whose end the vehicle will stop.
    EdgeTimes drive(std::span<const EdgeId> ahead, Cargo cargo, Pace& pace) const {
        return steady_ ? cruise(ahead.front(), cargo) : drive_unsteadily(ahead, cargo, pace);
    }
    /// At the edge's top speed throughout.
    EdgeTimes cruise(EdgeId edge, Cargo cargo) const {
        return cruises_[edge][static_cast<std::size_t>(cargo)];
    }

    /// A vehicle that is held up has braked for that long.
    void hold_up(Pace& pace, Millis time) const {
        if (pace.speed.value > 0 && time > Millis{}) {
            pace.speed.value = std::max(0.0, pace.speed.value - braking_ * in_seconds(time));
        }
    }

    Metres length(EdgeId edge) const { return lanes_[edge].length; }

private:
    /// A unit vector. It is not a number where no turn counts, which makes every comparison false.
    using Heading = std::array<double, 2>;
    struct alignas(64) Lane {
        Metres length;
        /// By Cargo.
        std::array<double, 2> top_speed;
        Heading first;
        Heading last;
    };
    struct Section {
        double length;
        double top_speed;
    };

    /// All that decides the time over an edge, for a vehicle that accelerates.
    struct Passage {
        double length = -1;
        double top_speed = 0;
        double start_speed = 0;
        double end_limit = 0;
        bool is_turning = false;

        bool operator==(const Passage&) const = default;
    };
    struct alignas(64) Worked {
        Passage passage;
        EdgeTimes times;
        double end_speed = 0;
    };

    const Worked& recall(const Passage& passage) const;
    [[gnu::noinline]] Worked work_out(const Passage& passage) const;
    Section turn_on(double length, double top_speed, bool is_turning) const;
    EdgeTimes drive_unsteadily(std::span<const EdgeId> ahead, Cargo cargo, Pace& pace) const;
    static bool is_turn(const Lane& before, const Lane& after);
    double speed_allowed_after(std::span<const EdgeId> ahead, Cargo cargo) const;
    double clear_node(double speed, double top_speed) const;
    double drive_section(Section section, double& speed, double end_limit) const;

    IdVector<EdgeId, Lane> lanes_;
    /// By Cargo.
    IdVector<EdgeId, std::array<EdgeTimes, 2>> cruises_;
    /// Lanes and speeds repeat, and their roots and quotients are slow.
    mutable std::vector<Worked> worked_;
    /// In m/s², or 0 where speed changes at once.
    double acceleration_;
    double braking_;
    bool steady_;
    /// In m/s and m.
    double turn_speed_;
    double vehicle_length_;
};

}  // namespace quaysim
