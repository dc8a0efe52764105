#pragma once

#include <vector>

#include "model/base/quantities.hpp"

namespace quaysim {

/// The landside moves that wait at a block. If they come faster than its cranes work, they run into millions.
class LandsideQueue {
public:
    bool empty() const { return next_ == durations_.size(); }
    std::size_t started() const { return started_; }
    std::size_t arrived() const { return started_ + (durations_.size() - next_); }

    void add(Millis duration) {
        if (empty()) {
            durations_.clear();
            next_ = 0;
        }
        durations_.push_back(duration);
    }
    /// Gives the duration of the move that has waited longest.
    Millis start_next() {
        ++started_;
        return durations_[next_++];
    }

private:
    std::vector<Millis> durations_;
    std::size_t next_ = 0;
    std::size_t started_ = 0;
};

}  // namespace quaysim
