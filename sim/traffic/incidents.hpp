#pragma once

#include "model/random/remaining_time.hpp"
#include "sim/context/run_context.hpp"

namespace quaysim {

/// The lanes that are slowed or closed, at any time of one run.
class Incidents {
public:
    explicit Incidents(const RunContext& run);

    /// The first time from `time` on at which a vehicle may enter the lane.
    Millis opening(LaneId lane, Millis time) { return on_lane_.empty() ? time : find_opening(lane, time); }
    double slowdown(LaneId lane, Millis time) { return on_lane_.empty() ? 1 : find_slowdown(lane, time); }
    /// When a dispatcher, who knows how long closures usually last and not when this one ends, would expect
    /// it.
    Millis expected_opening(LaneId lane, Millis time);

    /// A span of time in which no closure starts or ends.
    struct Closures {
        Millis since{};
        Millis until{};
        bool any = false;
    };
    const Closures& closures(Millis time) {
        if (time < closures_.since || time >= closures_.until) [[unlikely]] {
            find_closures(time);
        }
        return closures_;
    }

private:
    struct Series {
        const Incident* incident;
        Outages outages;
        std::optional<RemainingTime> remaining;

        bool is_on(Millis time) { return outages.back_in_use(time) > time; }
    };

    Millis find_opening(LaneId lane, Millis time);
    double find_slowdown(LaneId lane, Millis time);
    void find_closures(Millis time);

    std::vector<Series> series_;
    IdVector<LaneId, std::vector<Series*>> on_lane_;
    Closures closures_;
};

}  // namespace quaysim
