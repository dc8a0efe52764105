#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "sim/observers/trace.hpp"

namespace quaysim {

inline double in_metres(Millimetres length) {
    return static_cast<double>(length) / 1000;
}

/// One vehicle's stays and waypoints, unpacked. Distances are the metres that it has driven in the run.
struct VehiclePath {
    std::vector<Stay> stays;
    std::vector<Waypoint> waypoints;

    /// When its nose left a stay. The end of time for the last.
    Millis onward(std::size_t stay) const {
        return stay + 1 < stays.size() ? stays[stay + 1].enter : Millis::max();
    }
    /// The first waypoint after a time.
    auto after(Millis time) const {
        return std::partition_point(waypoints.begin(), waypoints.end(),
                                    [time](Waypoint point) { return point.time <= time; });
    }
    double distance_at(Millis time) const;
    /// Empty if it never got beyond the distance.
    std::optional<Millis> time_beyond(double distance) const;
};

using VehiclePaths = IdVector<VehicleId, VehiclePath>;

VehiclePaths paths_of(const Trace& trace);

}  // namespace quaysim
