#pragma once

#include <string>

namespace quaysim::study {

/// How a column of runs.csv reads in a sentence.
struct MeasureWords {
    explicit MeasureWords(const std::string& column);

    bool is_time() const { return unit == " s"; }
    /// "12.5%", or "5400 s = 1 h 30 min".
    std::string amount(double value, int decimals = 1) const;

    /// "makespan", "vessel turnaround".
    std::string noun;
    /// With the space before it, if it takes one. Empty for a count.
    std::string unit;
};

}  // namespace quaysim::study
