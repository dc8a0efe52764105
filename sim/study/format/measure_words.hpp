#pragma once

#include <string>

#include "sim/study/statistics/statistics.hpp"

namespace quaysim::study {

/// How a column of runs.csv reads in a sentence.
struct MeasureWords {
    explicit MeasureWords(const std::string& column);

    bool is_time() const { return unit == " s"; }
    /// "12.5%", or "1 h 30 min". `grain` is as from grain_for.
    std::string amount(double value, double grain = 60) const;
    /// "3.1 to 4.2 s", or "1 h 28 min to 1 h 32 min". Both ends must be known.
    std::string interval(const Estimate& estimate) const;

    /// "makespan", "vessel turnaround".
    std::string noun;
    /// With the space before it, if it takes one. Empty for a count.
    std::string unit;
};

}  // namespace quaysim::study
