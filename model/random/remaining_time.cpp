#include "model/random/remaining_time.hpp"

#include <algorithm>
#include <numeric>

namespace quaysim {

RemainingTime::RemainingTime(const Distribution& duration)
    : sample_(duration.is_random() ? 64 : 1), sums_(sample_.size()) {
    Draws draws = RandomStreams(0, RandomStreams::first_planning_run).draws(Purpose::planning, 0);
    std::generate(sample_.begin(), sample_.end(), [&] { return duration.next(draws); });
    std::sort(sample_.begin(), sample_.end());
    std::partial_sum(sample_.rbegin(), sample_.rend(), sums_.rbegin());
}

Millis RemainingTime::after(Millis age) const {
    const auto longer = std::upper_bound(sample_.begin(), sample_.end(), in_seconds(age));
    if (longer == sample_.end()) {
        // What has outlasted the whole sample is taken to last as long again as one usually does.
        return to_millis(Seconds{sums_.front() / static_cast<double>(sample_.size())});
    }
    const double mean = sums_[static_cast<std::size_t>(longer - sample_.begin())] /
                        static_cast<double>(sample_.end() - longer);
    return to_millis(Seconds{mean - in_seconds(age)});
}

}  // namespace quaysim
