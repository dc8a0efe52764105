#pragma once

#include "sim/study/cases/cases.hpp"

namespace quaysim::study {

/// Of one comparison.
inline constexpr std::size_t most_cases = 10'000;
[[noreturn]] void refuse_too_many_cases();

struct Variation {
    std::string key;
    /// Each is YAML, as for --set.
    std::vector<std::string> values;
    /// Where the values are the names of cases: the KEY=VALUE settings of each.
    std::vector<std::vector<std::string>> settings;
    /// Its values are pooled, and not ranked.
    bool is_pooled = false;
};

/// The scenarios of a comparison, and for each of them the values of the varied keys.
struct Variants {
    std::vector<std::string> keys;
    std::vector<std::vector<std::string>> values;
    std::vector<Scenario> scenarios;
    /// For each scenario, the KEY=VALUE settings that made it.
    std::vector<std::vector<std::string>> assignments;
    /// The last so many keys.
    std::size_t pooled_keys = 0;

    /// They point into `scenarios`.
    Cases cases() const;
};

/// Gives scenario number `which`, with each KEY=VALUE applied.
using VariantLoader = std::function<Scenario(std::size_t which, const std::vector<std::string>& assignments)>;

/// For a study that chooses the fleet itself: a case that has no room for the scenario's gets the smallest of
/// `fleets`, which are in order, or else one AGV.
VariantLoader with_spare_fleet(VariantLoader load, const std::vector<int>& fleets);

/// Loads every combination of the values, the last key changing fastest. Pooled keys go last. Throws an
/// InputError.
Variants load_variants(std::vector<Variation> variations, const VariantLoader& load);

}  // namespace quaysim::study
