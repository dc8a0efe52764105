#pragma once

#include "model/calibration/crane_fit.hpp"

namespace quaysim {

/// Of the time from a call's first move to its last.
struct Prediction {
    Seconds median{};
    /// The 5th and the 95th percentile.
    Seconds low{};
    Seconds high{};
};

/// It knows which boxes each crane moved, in order, and when the call began. It reads no other time of the call.
Prediction predict_call(const LoggedCall& call, const CraneFit& fit, std::size_t samples, Draws draws);

struct BacktestRow {
    const LoggedCall* call = nullptr;
    /// Nothing if the other calls are too few for a fit.
    std::optional<Prediction> prediction;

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
