#include "model/calibration/backtest.hpp"

#include <algorithm>
#include <cmath>

namespace quaysim {

std::vector<BacktestRow> backtest(const MoveLog& log, std::uint64_t seed) {
    std::vector<BacktestRow> rows;
    std::size_t moves = 0;
    for (const LoggedCall& call : log.calls) {
        rows.push_back({&call});
        moves += call.moves;
    }
    const std::size_t samples = std::clamp<std::size_t>(200'000'000 / (moves + 10 * rows.size()), 200, 4000);
    const std::size_t folds = std::min(rows.size(), most_folds);
    for (std::size_t fold = 0; fold < folds; ++fold) {
        CallSample others;
        for (std::size_t call = 0; call < rows.size(); ++call) {
            if (call % folds != fold) {
                others.push_back(&log.calls[call]);
            }
        }
        const std::optional<CraneFit> fit = fit_calls(log, others);
        for (std::size_t call = fold; fit && call < rows.size(); call += folds) {
            rows[call].prediction = predict_call(
                log.calls[call], *fit, samples,
                RandomStreams(seed, static_cast<std::uint32_t>(call)).draws(Purpose::planning, 0));
        }
    }
    return rows;
}

BacktestScore score_of(const std::vector<BacktestRow>& rows) {
    BacktestScore score;
    std::vector<double> errors;
    for (const BacktestRow& row : rows) {
        if (row.prediction) {
            errors.push_back(std::abs(row.error()));
            score.within += row.is_within() ? 1 : 0;
        }
    }
    score.predicted = errors.size();
    score.median_error = errors.empty() ? 0 : median_of(errors);
    return score;
}

}  // namespace quaysim
