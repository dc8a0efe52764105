#pragma once

#include <algorithm>

#include "model/base/ids.hpp"

namespace quaysim {

/// The stands at a block's transfer points. Nobody depends on one: where none is free, the gantry crane
/// serves the vehicle itself. So racks that are full of other containers cannot lock anyone out.
class Racks {
public:
    explicit Racks(int count) : jobs_(static_cast<std::size_t>(count)) {}

    bool exist() const { return !jobs_.empty(); }
    std::ptrdiff_t free() const { return std::count(jobs_.begin(), jobs_.end(), JobId{}); }
    /// Loads wait on racks for long, so they leave one to the discharges, unless there is only one.
    bool has_room_for_load() const { return free() > (jobs_.size() > 1 ? 1 : 0); }

    void take(JobId job) { *std::find(jobs_.begin(), jobs_.end(), JobId{}) = job; }
    void release(JobId job) { *std::find(jobs_.begin(), jobs_.end(), job) = {}; }
    /// From 1.
    std::ptrdiff_t number_of(JobId job) const {
        return std::find(jobs_.begin(), jobs_.end(), job) - jobs_.begin() + 1;
    }

private:
    std::vector<JobId> jobs_;
};

}  // namespace quaysim
