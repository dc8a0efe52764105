#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/base/ids.hpp"
#include "model/base/quantities.hpp"

namespace quaysim {

/// A vehicle in a place. It keeps a node until its tail is clear, so stays overlap. It leaves an edge when
/// its nose does.
struct Stay {
    PlaceId place;
    Millis enter{};
    /// How far the vehicle had driven in the run by then.
    Millimetres distance = 0;
    /// Empty if it is still there when the run ends.
    std::optional<Millis> leave;
};

/// How far a vehicle's nose had driven at some time. Between two of these it moves evenly.
struct Waypoint {
    Millis time{};
    Millimetres distance = 0;
};

/// One vehicle's stays and waypoints. They are most of a trace, so they are packed into a few bytes each.
class Stays {
public:
    Stays() = default;
    /// A vehicle's tail follows it into a roomy place at its top speed.
    Stays(Metres length, MetresPerSecond top_speed)
        : length_(to_millimetres(length)), top_speed_(top_speed) {}

    // Neither times nor distances ever fall.
    void add(PlaceId place, bool is_roomy, Waypoint entry);
    void add(Waypoint waypoint);

    Millis latest_entry() const { return latest_entry_; }
    /// What was recorded ahead of this time never happened.
    void end_at(Millis end) { end_ = end; }

    std::vector<Stay> list() const;
    /// They include each entry to a place, and may reach past the end.
    std::vector<Waypoint> waypoints() const;

private:
    void put(std::uint64_t tag, Waypoint waypoint);
    template <class Read>
    void unpack(const Read& read) const;

    Millimetres length_ = 0;
    MetresPerSecond top_speed_{1};
    std::string packed_;
    Waypoint latest_;
    Millis latest_entry_{};
    Millis end_ = Millis::max();
};

}  // namespace quaysim
