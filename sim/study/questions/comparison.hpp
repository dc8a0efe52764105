#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/study/questions/precision.hpp"
#include "sim/study/questions/sampler.hpp"
#include "sim/study/statistics/statistics.hpp"

namespace quaysim::study {

/// The runs of one case, or the same runs of several that are pooled into one.
using SlicePool = std::vector<RunSlice>;

struct ComparedCase {
    SlicePool pool;
    /// The one of them that has the middle mean, and so can stand for the rest.
    RunSlice slice;
    Description stats;
    /// Paired differences. The intervals from the first case all hold at once with 95%, and so do those
    /// from the best.
    Estimate from_first;
    Estimate from_best;
};

struct Comparison {
    std::vector<ComparedCase> cases;
    /// The position of the best mean.
    std::size_t best = 0;
    std::optional<PrecisionOutcome> precision;
};

/// Describes runs that are done. The slices all begin at the same run.
Comparison compare_slices(const Sampler& sampler, const std::vector<RunSlice>& slices,
                          std::optional<double> deadline);

/// The same for pools of one size. With more than one slice in each, these stand for others like them, and
/// the intervals cover their choice too.
Comparison compare_pools(const Sampler& sampler, const std::vector<SlicePool>& pools,
                         std::optional<double> deadline);

/// The chance of keeping the deadline. Each bound misses with the chance `risk`.
Estimate chance_on_time(const Sampler& sampler, const SlicePool& pool, double deadline,
                        double risk = usual_risk);

/// Gives the first `count` cases the same runs. A precision is that of the differences from the first
/// case, or that of the mean if there is one case.
Comparison compare_cases(Sampler& sampler, std::size_t count, const RunBudget& budget,
                         std::optional<double> deadline);

}  // namespace quaysim::study
