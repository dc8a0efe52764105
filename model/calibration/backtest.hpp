#pragma once

#include "model/calibration/prediction.hpp"

namespace quaysim {

struct BacktestRow {
    const LoggedCall* call = nullptr;
    /// Nothing if the other calls are too few for a fit.
    std::optional<CallPrediction> prediction;

    Seconds actual() const { return call->last - call->first; }
    /// These need a prediction. The error is a share of the actual time.
    double error() const { return (prediction->median - actual()) / std::max(actual(), Seconds{1}); }
    bool is_within() const { return prediction->low <= actual() && actual() <= prediction->high; }
};

/// With more calls than this, they are left out in this many groups, and not one by one.
inline constexpr std::size_t most_folds = 12;

/// Predicts each call from a fit that has not seen it.
std::vector<BacktestRow> backtest(const MoveLog& log, std::uint64_t seed);

struct BacktestScore {
    std::size_t predicted = 0;
    std::size_t within = 0;
    /// Of the size of the error.
    double median_error = 0;
};
BacktestScore score_of(const std::vector<BacktestRow>& rows);

}  // namespace quaysim
