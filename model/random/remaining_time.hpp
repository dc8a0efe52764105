#pragma once

#include <vector>

#include "model/base/quantities.hpp"
#include "model/random/distribution.hpp"

namespace quaysim {

/// How much longer something is expected to last, given how long it has lasted. It knows the distribution of
/// such durations, and nothing of any run.
class RemainingTime {
public:
    explicit RemainingTime(const Distribution& duration);

    Millis after(Millis age) const;

private:
    /// A fixed sample in seconds, rising, and the sum from each value on.
    std::vector<double> sample_;
    std::vector<double> sums_;
};

}  // namespace quaysim
