#pragma once

#include <string>
#include <vector>

namespace quaysim::study {

/// Of one comparison.
inline constexpr std::size_t most_cases = 10'000;

struct Variation {
    std::string key;
    /// Each is YAML, as for --set.
    std::vector<std::string> values;
};

/// Reads KEY=A,B,C. Commas inside brackets and quotes belong to their value. A value may be a range: 2..8,
/// or with a step 10..50:10 or 1..2:0.25. Throws an InputError.
Variation parse_variation(const std::string& given);

/// Every combination of their values, the last key changing fastest. Throws an InputError if they are too
/// many.
std::vector<std::vector<std::string>> combinations(const std::vector<Variation>& variations);

}  // namespace quaysim::study
