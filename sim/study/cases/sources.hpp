#pragma once

#include <string_view>
#include <vector>

#include "sim/study/cases/cases.hpp"

namespace quaysim::study {

/// One reason why a call takes longer than planned, or not always the same time.
struct Source {
    /// As in sources.csv.
    std::string_view name;
    /// As in a sentence.
    std::string_view phrase;
    bool (*is_present)(const Scenario&);
    bool (*is_random)(const Scenario&);
    /// Draws are keyed, so the other sources keep their random numbers.
    void (*switch_off)(Scenario&);
};

/// Those that the scenario has. With all of them off, every run is the same, but for a random policy.
std::vector<Source> sources_in(const Scenario& scenario);

bool may_have_random_policy(const Scenario& scenario);
bool has_randomness(const Scenario& scenario);

/// A case for each combination of `sources_in`: in case c, source i is on if bit i of c is set. The scenario
/// must outlive them.
Cases source_cases(const Scenario& scenario);

}  // namespace quaysim::study
