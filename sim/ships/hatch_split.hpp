#pragma once

#include <optional>
#include <vector>

#include "model/base/quantities.hpp"

namespace quaysim {

/// Splits the work that is left in a vessel's hatches among its cranes, so that they finish together.
///
/// Each crane's share is one stretch of the vessel, which it works from the low end. Where two shares meet in
/// a hatch, the upper crane begins with its part of that, and the lower one ends with the rest. All then move
/// one way. If each share is at least the work in any hatches that are too close for two cranes, they never
/// meet, and no other split finishes sooner.
struct HatchSplit {
    struct Crane {
        /// Until it is done with the work that it has.
        Seconds backlog;
        /// The hatches that it is at or between. One without work has none, and makes way.
        std::optional<std::pair<int, int>> claim;
        std::optional<int> hatch;
        /// Set by `share_out`.
        Seconds share{};
    };
    struct Hatch {
        int number;
        /// That no crane has taken on.
        Seconds work;
        bool can_start;
    };
    struct Visit {
        std::size_t hatch;
        Seconds work;
    };

    /// Both from the low end.
    std::vector<Crane> cranes;
    std::vector<Hatch> hatches;
    int least_apart = 1;
    Seconds hatch_to_hatch{};
    /// Less of another's hatch than this is not worth the change.
    Seconds least_part{};

    void share_out();
    /// The first hatch of the crane's share that it can get to now. Failing that it stays for one more move.
    std::optional<Visit> next_visit(std::size_t crane) const;

private:
    Seconds even_finish(Seconds work) const;
    Seconds heaviest_stretch() const;
    bool can_reach(std::size_t crane, int hatch) const;
};

}  // namespace quaysim
