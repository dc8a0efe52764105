#pragma once

#include <optional>

#include "model/terminal/scenario.hpp"

namespace quaysim {

struct ScenarioMix {
    /// Batteries, racks, platforms, yard motion, landside work, breakdowns and incidents, each by chance.
    bool equipment = true;
    /// Whole-second lengths and times without randomness, so that much happens at the same instant.
    bool ties = false;
    /// `schedule` and `robust` too, and `routing: congestion` more than seldom. Their plans and pilot runs
    /// take far longer than a run.
    bool plans = true;
    /// Without ties, the chances that edges are as long as they are drawn, that no delay is given for each
    /// edge, and that edges are cut into chains.
    double to_scale = 0.25;
    double joinable = 0.4;
    double cut = 0.25;
    /// In place of a random one.
    const char* policy = nullptr;
    /// The chance of a sailing schedule in place of a single call.
    double vessels = 0;
};

/// A small, awkward terminal: a ring with chords, a grid, a tree of two-way lanes or a generated one, with
/// cranes on through lanes and as many vehicles as can park. Empty if the checks refuse it.
std::optional<Scenario> random_scenario(std::uint32_t seed, ScenarioMix mix = {});

}  // namespace quaysim
