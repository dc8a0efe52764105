#pragma once

#include <array>

namespace quaysim {

/// What `routing: congestion` weighs besides the time of a route. No one style suits every terminal, so each
/// is tried in pilot runs.
struct RoutingStyle {
    /// Whether it expects to wait for the vehicles that are on a lane or have reserved it.
    bool avoids_crowds;

    /// What a two-way lane costs, in multiples of its time, if all its traffic goes the other way.
    double against_the_stream;
};

inline constexpr std::array<RoutingStyle, 3> routing_styles{{{true, 2}, {false, 0.5}, {false, 0}}};

}  // namespace quaysim
