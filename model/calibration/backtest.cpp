#include "model/calibration/backtest.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace quaysim {
namespace {

/// A factor of mean 1.
double random_factor(double spread, Draws& draws) {
    const double variance = std::log1p(spread * spread);
    return spread > 0 ? std::exp(std::sqrt(variance) * draws.standard_normal() - variance / 2) : 1;
}

/// The seconds that interruptions add to some work. `factor` makes them more frequent.
double interrupted(const Interruptions& interruptions, double work, double factor, Draws& draws) {
    const std::vector<double>& lengths = interruptions.lengths;
    double total = 0;
    if (!lengths.empty()) {
        for (double left = work * factor / interruptions.time_between.count();
             (left += std::log(draws.uniform())) > 0;) {
            total += lengths[draws.below(lengths.size())];
        }
    }
    return total;
}

/// What is known of a crane's work before it starts.
struct Workload {
    double gaps = 0;
    double pairs = 0;
    /// In seconds.
    double cycle = 0;
    const std::vector<double>* delays = nullptr;
};

std::vector<Workload> workloads_of(const LoggedCall& call, const CraneFit& fit) {
    const std::size_t most_moves = busiest_stint(call);
    std::vector<Workload> workloads;
    for (const Stint& stint : call.stints) {
        const auto moves = static_cast<double>(stint.moves.size());
        const bool starts_early = is_main_crane(stint, most_moves) || fit.start_delays[0].empty();
        Workload& work = workloads.emplace_back(
            Workload{moves - 1, static_cast<double>(twin_pairs(stint)), 0, &fit.start_delays.at(starts_early ? 1 : 0)});
        for (const LoggedMove& move : stint.moves) {
            work.cycle += fit.cycle_of(stint.crane, move.kind).count() / moves;
        }
    }
    return workloads;
}

/// One outcome, in seconds without the daily breaks. It draws the fit's own errors too.
double working_seconds(const std::vector<Workload>& workloads, const CraneFit& fit, Draws& draws) {
    const double pace = random_factor(std::hypot(fit.call_spread, fit.cycle_error), draws);
    const double pausing = random_factor(fit.pauses.error, draws);
    double first = std::numeric_limits<double>::max();
    double last = 0;
    for (const Workload& work : workloads) {
        const double lifts = std::max(work.gaps - work.pairs * fit.twin_share, 0.0);
        const double variance =
            lifts * fit.cycle_spread * fit.cycle_spread + work.pairs * fit.twin_share * (1 - fit.twin_share);
        const double cycles = lifts > 0 ? lifts * random_factor(std::sqrt(variance) / lifts, draws) : 0;
        const double cycling = cycles * work.cycle * pace * random_factor(fit.stint_spread, draws);
        const double start = work.delays->empty() ? 0 : (*work.delays)[draws.below(work.delays->size())];
        first = std::min(first, start);
        last = std::max(last, start + cycling + interrupted(fit.pauses, cycling, pausing, draws));
    }
    return last - first + interrupted(fit.stoppages, last - first, random_factor(fit.stoppages.error, draws), draws);
}

}  // namespace

Prediction predict_call(const LoggedCall& call, const CraneFit& fit, std::size_t samples, Draws draws) {
    const std::vector<Workload> workloads = workloads_of(call, fit);
    std::vector<double> outcomes(samples);
    for (double& outcome : outcomes) {
        outcome = working_seconds(workloads, fit, draws);
    }
    std::sort(outcomes.begin(), outcomes.end());
    const auto at = [&](double share) -> Seconds {
        const Millis work = to_millis(Seconds{outcomes[static_cast<std::size_t>(share * static_cast<double>(samples))]});
        return fit.breaks.finish(call.first, work) - call.first;
    };
    // The log shows a duration only to the nearest stamp.
    const auto stamped = [&fit](Seconds time) { return fit.resolution * std::round(time / fit.resolution); };
    return {at(0.5), std::min(stamped(at(0.05)), at(0.5)), std::max(stamped(at(0.95)), at(0.5))};
}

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
        const std::optional<CraneFit> fit = fit_cranes(log, others);
        for (std::size_t call = fold; fit && call < rows.size(); call += folds) {
            rows[call].prediction =
                predict_call(log.calls[call], *fit, samples,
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
    std::sort(errors.begin(), errors.end());
    score.predicted = errors.size();
    score.median_error = errors.empty() ? 0 : (errors[errors.size() / 2] + errors[(errors.size() - 1) / 2]) / 2;
    return score;
}

}  // namespace quaysim
