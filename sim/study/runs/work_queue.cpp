#include "sim/study/runs/work_queue.hpp"

#include <algorithm>

namespace quaysim::study {
namespace {

/// Long enough to drown the cost of a message, and short enough to lose without regret.
constexpr Seconds portion_time{0.3};
/// It keeps a reply small, and its sums within range.
constexpr double most_runs_in_portion = 400;

}  // namespace

WorkQueue::WorkQueue(std::vector<Lane> lanes, std::size_t workers) : lane_of_(workers) {
    for (Lane& lane : lanes) {
        OpenLane& open = lanes_.emplace_back(OpenLane{std::move(lane)});
        for (const RunRange range : open.runs) {
            open.left += range.count();
        }
        left_ += open.left;
    }
}

std::optional<std::size_t> WorkQueue::choose_lane(std::size_t worker) const {
    std::optional<std::size_t> untouched;
    std::optional<std::size_t> longest;
    Seconds longest_time{};
    for (std::size_t index = 0; index < lanes_.size(); ++index) {
        const OpenLane& lane = lanes_[index];
        if (lane.left == 0) {
            continue;
        }
        if (lane.workers == 0) {
            if (lane.known_to == worker) {
                return index;
            }
            untouched = untouched.value_or(index);
            continue;
        }
        // Helping means planning the case over again, by when it might have been finished.
        const Seconds time =
            lane.per_run.value_or(portion_time) * lane.left / static_cast<double>(lane.workers);
        if (time >= lane.preparing && time >= longest_time) {
            longest = index;
            longest_time = time;
        }
    }
    return untouched ? untouched : longest;
}

void WorkQueue::leave_lane(std::size_t worker) {
    if (lane_of_[worker]) {
        --lanes_[*lane_of_[worker]].workers;
        lane_of_[worker].reset();
    }
}

std::optional<WorkQueue::Portion> WorkQueue::take(std::size_t worker) {
    std::optional<std::size_t>& own = lane_of_[worker];
    if (!own || lanes_[*own].left == 0) {
        leave_lane(worker);
        own = left_ > 0 ? choose_lane(worker) : std::nullopt;
        if (!own) {
            return std::nullopt;
        }
        ++lanes_[*own].workers;
    }
    OpenLane& lane = lanes_[*own];
    RunRange& range = lane.runs.front();
    // Portions shrink towards the end, so that the workers finish together.
    const std::uint64_t fair = lane_of_.size() == 1 ? left_ : left_ / (2 * lane_of_.size()) + 1;
    const auto size =
        static_cast<std::uint32_t>(std::min<std::uint64_t>({lane.next_size, range.count(), fair}));
    const Portion portion{{lane.which, {range.first, range.first + size}}, *own};
    range.first += size;
    if (range.count() == 0) {
        lane.runs.pop_front();
    }
    lane.left -= size;
    left_ -= size;
    return portion;
}

void WorkQueue::note_time(const Portion& portion, Seconds preparing, Seconds running) {
    OpenLane& lane = lanes_[portion.lane];
    lane.preparing = std::max(lane.preparing, preparing);
    lane.per_run = std::max(running, Seconds{1e-6}) / portion.runs.count();
    // A few quick runs say little about the rest, so portions grow by steps.
    const double most = std::min(8.0 * lane.next_size, most_runs_in_portion);
    lane.next_size = static_cast<std::uint32_t>(std::max(std::min(portion_time / *lane.per_run, most), 1.0));
}

void WorkQueue::give_back(std::size_t worker, const std::optional<Portion>& portion) {
    leave_lane(worker);
    if (portion) {
        lanes_[portion->lane].runs.push_front(portion->runs);
        lanes_[portion->lane].left += portion->runs.count();
        left_ += portion->runs.count();
    }
}

}  // namespace quaysim::study
