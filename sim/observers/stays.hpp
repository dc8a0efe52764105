#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/base/ids.hpp"
#include "model/base/quantities.hpp"

namespace quaysim {

/// A vehicle in a place. It keeps a node until its tail is clear, so stays overlap.
struct Stay {
    PlaceId place;
    Millis enter{};
    /// On an edge, when it reached the far end, where it stood until its next stay. On a node, `enter`.
    Millis arrive{};
    /// Empty if it is still there when the run ends.
    std::optional<Millis> leave;
};

/// One vehicle's stays. They are most of a trace, so they are packed into a sixth of their size.
class Stays {
public:
    /// None of the times lies before `enter`, and that not before the latest entry.
    void add(PlaceId place, Millis enter, Millis arrive, Millis left_last);
    Millis latest_entry() const { return latest_entry_; }
    /// What was recorded ahead of this time never happened.
    void end_at(Millis end) { end_ = end; }

    std::vector<Stay> list() const;

private:
    std::string packed_;
    Millis latest_entry_{};
    Millis end_ = Millis::max();
};

}  // namespace quaysim
