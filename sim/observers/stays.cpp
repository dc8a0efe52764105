#include "sim/observers/stays.hpp"

#include <algorithm>
#include <cassert>

#include "model/base/bytes.hpp"

namespace quaysim {

void Stays::put(std::uint64_t tag, Waypoint waypoint) {
    assert(waypoint.time >= latest_.time && waypoint.distance >= latest_.distance);
    put_number(packed_, tag);
    put_number(packed_, static_cast<std::uint64_t>((waypoint.time - latest_.time).count()));
    put_number(packed_, static_cast<std::uint64_t>(waypoint.distance - latest_.distance));
    latest_ = waypoint;
}

void Stays::add(PlaceId place, bool is_roomy, Waypoint entry) {
    put(2 * (std::uint64_t{place.index()} + 1) + (is_roomy ? 1 : 0), entry);
    latest_entry_ = entry.time;
}

void Stays::add(Waypoint waypoint) {
    if (waypoint.time != latest_.time || waypoint.distance != latest_.distance) {
        put(0, waypoint);
    }
}

template <class Read>
void Stays::unpack(const Read& read) const {
    Waypoint waypoint;
    for (ByteReader reader(packed_); !reader.done();) {
        const std::uint64_t tag = reader.number();
        waypoint.time += Millis{reader.number<Millis::rep>()};
        waypoint.distance += reader.number<Millimetres>();
        read(tag == 0 ? PlaceId{} : PlaceId{tag / 2 - 1}, tag % 2 == 1, waypoint);
    }
}

std::vector<Waypoint> Stays::waypoints() const {
    std::vector<Waypoint> waypoints;
    unpack([&](PlaceId /*place*/, bool /*is_roomy*/, Waypoint waypoint) { waypoints.push_back(waypoint); });
    return waypoints;
}

/// Nodes and edges alternate, from a node.
std::vector<Stay> Stays::list() const {
    std::vector<Stay> stays;
    std::size_t rear = 0;
    Waypoint last;
    const auto clear_rear = [&](Millis time) {
        time = std::max(time, stays[rear + 1].enter);
        stays[rear].leave = time <= end_ ? std::optional(time) : std::nullopt;
        rear += 2;
    };
    const auto to_clear = [&](Waypoint from) { return stays[rear].distance + length_ - from.distance; };
    unpack([&](PlaceId place, bool is_roomy, Waypoint waypoint) {
        if (place.valid() && waypoint.time <= end_) {
            if (stays.size() % 2 == 0 && !stays.empty()) {
                stays.back().leave = waypoint.time;
            }
            stays.push_back({place, waypoint.time, waypoint.distance});
        }
        while (rear + 1 < stays.size() && to_clear(waypoint) <= 0) {
            const double share = to_clear(last) <= 0
                                     ? 0
                                     : static_cast<double>(to_clear(last)) /
                                           static_cast<double>(waypoint.distance - last.distance);
            clear_rear(last.time + std::chrono::floor<Millis>((waypoint.time - last.time) * share));
        }
        while (is_roomy && waypoint.time <= end_ && rear + 1 < stays.size()) {
            clear_rear(waypoint.time +
                       std::chrono::floor<Millis>(Metres{static_cast<double>(to_clear(waypoint)) / 1000} /
                                                  top_speed_));
        }
        last = waypoint;
    });
    return stays;
}

}  // namespace quaysim
