#pragma once

#include "model/calibration/backtest.hpp"
#include "tools/calibrate/fitted_scenario.hpp"

namespace quaysim::calibrate {

/// All that is made of one log, which must outlive it.
struct Calibration {
    const MoveLog& log;
    CraneFit fit;
    std::vector<BacktestRow> backtest;
    FittedScenario scenario;
    std::vector<Problem> warnings;
};

// The same in words, a sentence or two in each item.

/// How well the calls are predicted.
std::string answer_of(const Calibration& calibration);
/// What the log shows of the cranes.
std::vector<std::string> fit_in_words(const Calibration& calibration);
/// What it cannot tell.
std::vector<std::string> caveats_of(const Calibration& calibration);

/// "11 h 35 min".
std::string hours_and_minutes(Seconds time);
/// A header and a row for each call.
std::vector<std::vector<std::string>> backtest_table(const Calibration& calibration);

std::string backtest_csv(const Calibration& calibration);
/// For the terminal.
std::string summary_text(const Calibration& calibration);

}  // namespace quaysim::calibrate
