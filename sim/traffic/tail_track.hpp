#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "model/base/ids.hpp"
#include "model/base/quantities.hpp"

namespace quaysim {

/// Where the end of a vehicle's gap will be when, as far as the vehicle is sure to get. Whoever follows it
/// keeps its nose behind this. Between two knots it moves evenly.
class TailTrack {
public:
    struct Knot {
        Millimetres at;
        Millis time;
        /// Of the vehicle, before congestion, in m/s.
        double speed;
    };

    explicit TailTrack(Millimetres at) : knots_{{at, {}, 0}} {}

    Millimetres end() const { return knots_.back().at; }
    Millis end_time() const { return knots_.back().time; }
    std::span<const Knot> knots() const { return knots_; }

    void add(Knot knot) {
        knot.time = std::max(knot.time, end_time());
        knots_.push_back(knot);
    }
    void forget_until(Millis now) {
        auto kept = knots_.end() - 1;
        while (kept != knots_.begin() && kept->time > now) {
            --kept;
        }
        knots_.erase(knots_.begin(), kept);
    }

    /// When it gets to a position up to its end. For one that it has passed, some time in the past.
    Millis time_at(Millimetres at) const {
        const Knot* after = &knots_.back();
        while (after != knots_.data() && after[-1].at >= at) {
            --after;
        }
        return after == knots_.data() || after->at == at ? after->time : between(after[-1], *after, at).time;
    }

    /// When it moves on from a position before its end.
    Millis time_past(Millimetres at) const {
        const Knot* before = &knots_.back();
        while (before != knots_.data() && before->at > at) {
            --before;
        }
        return before->at >= at ? before->time : between(*before, before[1], at).time;
    }

    /// The time is rounded up, so that nobody follows too closely.
    static Knot between(const Knot& before, const Knot& after, Millimetres at) {
        const double share = static_cast<double>(at - before.at) / static_cast<double>(after.at - before.at);
        const double ticks =
            std::ceil(static_cast<double>((after.time - before.time).count()) * share - 1e-6);
        const double speed =
            before.speed == after.speed
                ? after.speed
                : std::sqrt(before.speed * before.speed * (1 - share) + after.speed * after.speed * share);
        return {at, before.time + Millis{static_cast<Millis::rep>(ticks)}, speed};
    }

private:
    std::vector<Knot> knots_;
};

/// The vehicle ahead on a lane, if there is one.
struct Leader {
    VehicleId vehicle;
    const TailTrack* track = nullptr;
    /// Turns its positions into the follower's.
    Millimetres shift = 0;
};

}  // namespace quaysim
