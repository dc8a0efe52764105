#pragma once

#include <string_view>
#include <vector>

#include "model/terminal/scenario.hpp"

namespace quaysim::study {

/// One reason why a call takes longer than planned, or not always the same time.
struct Source {
    /// As in sources.csv.
    std::string_view name;
    /// As in a sentence.
    std::string_view words;
    bool (*is_present)(const Scenario&);
    bool (*is_random)(const Scenario&);
    /// Draws are keyed, so the other sources keep their luck.
    void (*switch_off)(Scenario&);
};

/// Those that the scenario has. With all of them off, every run is the same.
std::vector<Source> sources_in(const Scenario& scenario);

bool has_randomness(const Scenario& scenario);

}  // namespace quaysim::study
