#pragma once

#include <string>

#include "model/calibration/backtest.hpp"

// Each gives an <svg> element.

namespace quaysim::calibrate {

/// What each call took against what was predicted, with its interval.
std::string backtest_chart(const std::vector<BacktestRow>& rows);

/// The gaps between a crane's moves, over what the fit expects of twin lifts, cycles and pauses.
std::string gap_chart(const GapMixture& mixture);

/// The share of the time in interruptions that those up to each length hold.
std::string length_chart(const Interruptions& interruptions);

// Colours that people with any colour vision can tell apart.
inline constexpr const char* cycle_colour = "#56b4e9";
inline constexpr const char* twin_colour = "#009e73";
inline constexpr const char* pause_colour = "#e69f00";

}  // namespace quaysim::calibrate
