#pragma once

#include "model/calibration/move_log.hpp"
#include "model/random/distribution.hpp"

namespace quaysim::test {

/// How the cranes of a made-up log work. Times are in seconds.
struct LogRecipe {
    int calls = 20;
    int cranes = 3;
    Distribution moves = Distribution::uniform(100, 300);
    Distribution cycle = Distribution::lognormal(110, 25);
    /// Multiples of the cycle: of the first crane, of loads, and of each call.
    double first_crane = 1;
    double loads = 1;
    Distribution pace{1};
    /// The chance of a pause after each lift.
    double pause_chance = 0.04;
    Distribution pause = Distribution::lognormal(1400, 1500);
    /// The chance that a lift is of two boxes.
    double twin_chance = 0;
    bool tells_sizes = false;
    /// Every day from 06:00, 14:00 and 22:00.
    double shift_break = 0;
    /// In every other call, after two hours.
    double stoppage = 0;
    Millis resolution = std::chrono::minutes{1};
    std::uint64_t seed = 1;
};

/// If loads take another time, each crane discharges half of its boxes and then loads the others.
MoveLog made_log(const LogRecipe& recipe);

CallSample all_calls(const MoveLog& log);

}  // namespace quaysim::test
