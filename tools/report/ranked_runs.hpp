#pragma once

#include <cstddef>
#include <vector>

namespace quaysim::report {

/// A point of the cumulative curve and of the normal probability plot.
struct RankedRun {
    /// From 1, lowest first.
    std::size_t rank = 0;
    double value = 0;
    /// The standard normal quantile of (rank - 0.5) / runs.
    double normal_score = 0;
};

/// All runs, up to 1,000. Of more, a selection that is evenly spread by rank and denser in the tails.
std::vector<RankedRun> ranked_runs(std::vector<double> values);

}  // namespace quaysim::report
