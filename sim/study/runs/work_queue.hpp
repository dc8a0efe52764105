#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "model/base/quantities.hpp"
#include "sim/study/runs/sampler.hpp"

namespace quaysim::study {

/// The runs of one case that are yet to do.
struct Lane {
    std::size_t which = 0;
    std::deque<RunRange> runs;
    /// The worker that had it last, and so may still have its plan.
    std::optional<std::size_t> known_to;
};

/// Shares lanes out in portions. A worker stays with its lane, so that plans are made side by side and
/// seldom twice. Only the speed depends on what it decides, never a result.
class WorkQueue {
public:
    struct Portion : Stretch {
        std::size_t lane = 0;
    };

    WorkQueue(std::vector<Lane> lanes, std::size_t workers);

    /// Nothing if there is nothing left that is worth this worker's while.
    std::optional<Portion> take(std::size_t worker);
    void note_time(const Portion& portion, Seconds preparing, Seconds running);
    /// The worker has died, with this portion undone.
    void give_back(std::size_t worker, const std::optional<Portion>& portion);

private:
    struct OpenLane : Lane {
        std::uint32_t left = 0;
        std::uint32_t next_size = 1;
        std::size_t workers = 0;
        Seconds preparing{};
        std::optional<Seconds> per_run;
    };

    std::optional<std::size_t> choose_lane(std::size_t worker) const;
    void leave_lane(std::size_t worker);

    std::vector<OpenLane> lanes_;
    std::vector<std::optional<std::size_t>> lane_of_;
    /// Of all lanes.
    std::uint64_t left_ = 0;
};

}  // namespace quaysim::study
