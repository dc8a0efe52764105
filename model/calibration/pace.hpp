#pragma once

#include "model/calibration/crane_fit.hpp"

namespace quaysim {

/// The cycles of one stint and one kind of move. Each gap counts by its chance of being a cycle.
struct CycleSums {
    double count = 0;
    double seconds = 0;
    double squares = 0;
};

struct StintPace {
    std::size_t call = 0;
    QuayCraneId crane;
    /// By JobKind.
    std::array<CycleSums, 2> cycles;
    double twin_lifts = 0;
    double twin_pairs = 0;
    /// The gaps without a pause, as a share of all.
    double unpaused = 1;
};

/// Sets the fit's cycle, its factors and its spreads. `stints` are in the order of their calls.
void fit_pace(const std::vector<StintPace>& stints, CraneFit& fit);

}  // namespace quaysim
