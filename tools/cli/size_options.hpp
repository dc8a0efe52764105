#pragma once

#include "tools/cli/study_options.hpp"

namespace quaysim::study {

/// The options of `size`, and the question that they make.
struct SizeOptions {
    std::vector<int> fleets;
    std::optional<double> confidence;
    std::optional<double> on_time;
    std::optional<double> tolerance;
    std::optional<double> agv_cost;
    std::optional<double> vessel_cost;
    std::vector<KeyCost> key_costs;
    std::vector<Variation> variations;

    /// All but the confidence and the variations, which `compare` has too.
    void add_to(Command& command, StudyOptions& options);
    /// Loads the scenarios. Throws an InputError for options that do not go together.
    std::pair<Variants, SizeQuestion> study(StudyOptions& options, double chance) const;
};

}  // namespace quaysim::study
