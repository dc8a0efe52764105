#pragma once

#include <array>
#include <limits>
#include <numbers>

#include "model/terminal/lanes.hpp"

namespace quaysim {

/// A unit vector. It is not a number on a lane without extent, which makes every comparison false.
using Heading = std::array<double, 2>;

/// A change of heading above 30 degrees is a turn.
inline bool is_turn(Heading before, Heading after) {
    constexpr double turn_cosine = std::numbers::sqrt3 / 2;
    return before[0] * after[0] + before[1] * after[1] < turn_cosine;
}

struct LaneTurns {
    Heading first{std::numeric_limits<double>::quiet_NaN(), 0};
    Heading last = first;
    /// Where turns begin within the lane, in metres: at corners, and wherever smaller bends within a
    /// vehicle's length add up to one.
    std::vector<double> starts;
};

LaneTurns find_turns(const Lane& lane, const Layout& layout, Metres vehicle_length);

}  // namespace quaysim
