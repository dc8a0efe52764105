#include "tests/support/vehicle_path.hpp"

namespace quaysim {

double VehiclePath::distance_at(Millis time) const {
    const auto next = after(time);
    const Waypoint last = next[-1];
    if (next == waypoints.end()) {
        return in_metres(last.distance);
    }
    const double share = Seconds{time - last.time} / (next->time - last.time);
    return in_metres(last.distance) + share * in_metres(next->distance - last.distance);
}

std::optional<Millis> VehiclePath::time_beyond(double distance) const {
    const auto next = std::partition_point(waypoints.begin(), waypoints.end(), [distance](Waypoint point) {
        return in_metres(point.distance) <= distance;
    });
    if (next == waypoints.end()) {
        return {};
    }
    const Waypoint last = next[-1];
    const double share = (distance - in_metres(last.distance)) / in_metres(next->distance - last.distance);
    return last.time + to_millis((next->time - last.time) * share);
}

VehiclePaths paths_of(const Trace& trace) {
    VehiclePaths paths;
    for (const VehicleTrace& vehicle : trace.vehicles) {
        paths.add({vehicle.stays.list(), vehicle.stays.waypoints()});
    }
    return paths;
}

}  // namespace quaysim
