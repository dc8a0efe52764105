#pragma once

#include <optional>

#include "model/terminal/scenario.hpp"

namespace quaysim {

struct ScenarioMix {
    /// Batteries, racks, platforms, yard motion, landside work, breakdowns and incidents, each by chance.
    bool equipment = true;
    /// Whole-second lengths and times without randomness, so that much happens at the same instant.
    bool ties = false;
    /// `schedule` and `robust` too, whose planning takes far longer than a run.
    bool plans = true;
};

/// A small, awkward terminal: a ring with chords, a grid, a tree of two-way lanes or a generated one, with
/// cranes on through lanes and as many vehicles as can park. Empty if the checks refuse it.
std::optional<Scenario> random_scenario(std::uint32_t seed, ScenarioMix mix = {});

}  // namespace quaysim
