#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "model/base/quantities.hpp"

namespace quaysim {

/// How an unhindered vehicle drives the rest of a lane, in phases of constant acceleration. Plain numbers are
/// in metres from the lane's start, seconds from the profile's start, and m/s.
class SpeedProfile {
public:
    struct Phase {
        double start;
        double end;
        double start_time;
        double end_time;
        double start_speed;
        double end_speed;

        bool is_steady() const { return start_speed == end_speed; }
        double speed_at(double offset) const {
            if (is_steady() || offset >= end) {
                return end_speed;
            }
            const double share = std::max(0.0, offset - start) / (end - start);
            return std::sqrt(start_speed * start_speed * (1 - share) + end_speed * end_speed * share);
        }
        /// `speed` is that at the offset.
        double time_at(double offset, double speed) const {
            if (offset >= end || offset <= start) {
                return offset >= end ? end_time : start_time;
            }
            return start_time + 2 * (offset - start) / (start_speed + speed);
        }
    };

    void restart(double offset) {
        phases_.clear();
        end_ = offset;
        time_ = 0;
    }
    void add(double end, double time, double start_speed, double end_speed) {
        phases_.push_back({end_, end, time_, time_ + time, start_speed, end_speed});
        end_ = end;
        time_ += time;
    }

    /// At least one.
    std::span<const Phase> phases() const { return phases_; }
    double end() const { return end_; }
    Seconds duration() const { return Seconds{time_}; }

private:
    std::vector<Phase> phases_;
    double end_ = 0;
    double time_ = 0;
};

}  // namespace quaysim
