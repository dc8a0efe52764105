#pragma once

#include <optional>
#include <vector>

#include "sim/study/questions/precision.hpp"
#include "sim/study/questions/sampler.hpp"
#include "sim/study/statistics/statistics.hpp"

namespace quaysim::study {

/// Up to this many sources every combination is simulated. Beyond, orders of the sources are sampled.
inline constexpr std::size_t most_sources_enumerated = 5;

/// A source's Shapley values: what it adds, averaged over the orders in which the sources can be switched on.
struct Share {
    Estimate delay;
    /// Of the variance of the measure.
    Estimate variance;
};

struct Attribution {
    /// The runs with every source on.
    RunSlice whole;
    /// The measure with every source off.
    double baseline = 0;
    /// The shares' delays add up to this.
    Estimate delay;
    std::vector<Share> shares;
    std::optional<PrecisionOutcome> precision;

    bool is_sampled() const { return shares.size() > most_sources_enumerated; }
};

/// In the sampler's case number c, source i is on if bit i of c is set. A precision is that of every
/// source's delay.
Attribution attribute_delay(Sampler& sampler, std::size_t sources, const RunBudget& budget,
                            std::uint64_t seed);

}  // namespace quaysim::study
