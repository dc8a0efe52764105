#include "tools/report/waypoints.hpp"

#include <algorithm>
#include <limits>

namespace quaysim::report {

std::vector<Waypoint> thinned(std::span<const Waypoint> waypoints, Millimetres tolerance) {
    if (waypoints.size() <= 2) {
        return {waypoints.begin(), waypoints.end()};
    }
    constexpr double any_speed = std::numeric_limits<double>::infinity();
    std::vector<Waypoint> kept{waypoints.front()};
    const auto speed_to = [&kept](Waypoint to, Millimetres beyond) {
        // Half a tick, for a move that takes no time.
        const double ticks = std::max(0.5, static_cast<double>((to.time - kept.back().time).count()));
        return static_cast<double>(to.distance + beyond - kept.back().distance) / ticks;
    };
    // The speeds from the last waypoint kept that pass near all those dropped since.
    double slowest = 0;
    double fastest = any_speed;
    for (std::size_t index = 1; index + 1 < waypoints.size(); ++index) {
        slowest = std::max(slowest, speed_to(waypoints[index], -tolerance));
        fastest = std::min(fastest, speed_to(waypoints[index], tolerance));
        if (const double speed = speed_to(waypoints[index + 1], 0); speed < slowest || speed > fastest) {
            kept.push_back(waypoints[index]);
            slowest = 0;
            fastest = any_speed;
        }
    }
    kept.push_back(waypoints.back());
    return kept;
}

}  // namespace quaysim::report
