#pragma once

#include "model/calibration/move_log.hpp"

// The times at which all cranes stand still together.

namespace quaysim {

/// Breaks at the same time of every day, as between shifts.
class DailyBreaks {
public:
    struct Break {
        /// After midnight. A break may last into the next day.
        Millis start;
        Millis length;
    };
    static constexpr Millis day = std::chrono::hours{24};

    DailyBreaks() = default;
    /// Finds the minutes of the day at which nearly every crane at work is in a gap of at least `long_gap`,
    /// on more days than chance would give.
    DailyBreaks(const CallSample& calls, Millis long_gap);

    const std::vector<Break>& list() const { return breaks_; }
    /// The time between two moments that is not in a break.
    Millis working_time(Millis from, Millis to) const { return worked_by(to) - worked_by(from); }
    /// When so much work is done that starts at `start`.
    Millis finish(Millis start, Millis work) const;

private:
    Millis worked_by(Millis moment) const;

    std::vector<Break> breaks_;
    /// The working time from midnight to the start of each minute, and to the end of the day.
    std::vector<Millis> worked_;
};

/// A stop of all of a call's cranes at no fixed time of day, as for wind.
struct Stoppage {
    /// The last move before it.
    Millis after;
    Millis length;
};

/// In order of time. Most of the cranes at work, and at least two, must stop and start again within a few
/// cycles of each other. `lag` delays each crane by that much more than the one before, which shows how many
/// stoppages chance alone would give.
std::vector<Stoppage> find_stoppages(const LoggedCall& call, const DailyBreaks& breaks, Millis cycle,
                                     Millis long_gap, Millis lag = {});

}  // namespace quaysim
