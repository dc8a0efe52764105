#include "model/calibration/prediction.hpp"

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
    std::optional<double> lent_before;
};

std::vector<Workload> workloads_of(const LoggedCall& call, const CraneFit& fit) {
    const std::size_t most_moves = busiest_stint(call);
    std::vector<Workload> workloads;
    for (const Stint& stint : call.stints) {
        const auto moves = static_cast<double>(stint.moves.size());
        const bool starts_early = is_main_crane(stint, most_moves) || fit.start_delays[0].empty();
        Workload& work = workloads.emplace_back(Workload{moves - 1, static_cast<double>(twin_pairs(stint)), 0,
                                                         &fit.start_delays.at(starts_early ? 1 : 0)});
        if (stint.lent_before) {
            work.lent_before =
                in_seconds(fit.breaks.working_time(stint.first() - *stint.lent_before, stint.first()));
        }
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
    // The scale is so uncertain that 1 lies at the end of its 90% interval.
    const double scale =
        fit.pause_scale > 0 ? std::pow(fit.pause_scale, 1 + draws.standard_normal() / 1.645) : 0;
    double first = std::numeric_limits<double>::max();
    double last = 0;
    double end = 0;
    for (const Workload& work : workloads) {
        const double lifts = std::max(work.gaps - work.pairs * fit.twin_share, 0.0);
        const double variance =
            lifts * fit.cycle_spread * fit.cycle_spread + work.pairs * fit.twin_share * (1 - fit.twin_share);
        const double cycles = lifts > 0 ? lifts * random_factor(std::sqrt(variance) / lifts, draws) : 0;
        const double cycling = cycles * work.cycle * pace * random_factor(fit.stint_spread, draws);
        const double delay = work.delays->empty() ? 0 : (*work.delays)[draws.below(work.delays->size())];
        const double start = work.lent_before ? end + *work.lent_before : delay;
        end = start + cycling + scale * interrupted(fit.pauses, cycling, pausing, draws);
        first = std::min(first, start);
        last = std::max(last, end);
    }
    return last - first +
           interrupted(fit.stoppages, last - first, random_factor(fit.stoppages.error, draws), draws);
}

/// For each of some calls, the scale of pauses under which its median prediction would be exact.
std::vector<double> implied_scales(const CallSample& calls, CraneFit fit) {
    constexpr std::size_t most_calls = 50;
    std::vector<double> scales;
    for (std::size_t index = 0; index < calls.size(); index += calls.size() / most_calls + 1) {
        const LoggedCall& call = *calls[index];
        const auto median_with = [&](double scale) {
            fit.pause_scale = scale;
            const std::size_t samples = std::clamp<std::size_t>(300'000 / call.moves, 21, 301);
            return predict_call(
                       call, fit, samples,
                       RandomStreams(0, 0).draws(Purpose::planning, 1, static_cast<std::uint32_t>(index)))
                .median;
        };
        const Seconds without = median_with(0);
        const Seconds added = median_with(1) - without;
        // A call that pauses hardly lengthen says nothing of them.
        if (added > without / 20 && added > fit.cycle) {
            scales.push_back((call.last - call.first - without) / added);
        }
    }
    return scales;
}

/// Their median, drawn towards 1 by its own error. Within two standard errors it is 1.
double scale_of_pauses(const std::vector<double>& implied) {
    if (constexpr std::size_t fewest = 4; implied.size() < fewest) {
        return 1;
    }
    const double median = median_of(implied);
    std::vector<double> distances(implied.size());
    std::transform(implied.begin(), implied.end(), distances.begin(),
                   [median](double scale) { return std::abs(scale - median); });
    // For normal values the deviation is 1.48 median distances, and a median's error 1.25 times a mean's.
    const double error =
        1.48 * 1.25 * median_of(distances) / std::sqrt(static_cast<double>(implied.size() - 1));
    const double errors = std::abs(median - 1) / std::max(error, 0.02);
    return errors < 2 ? 1 : std::clamp(1 + (median - 1) * (1 - 1 / (errors * errors)), 0.25, 2.0);
}

}  // namespace

CallPrediction predict_call(const LoggedCall& call, const CraneFit& fit, std::size_t samples, Draws draws) {
    const std::vector<Workload> workloads = workloads_of(call, fit);
    std::vector<double> outcomes(samples);
    for (double& outcome : outcomes) {
        outcome = working_seconds(workloads, fit, draws);
    }
    std::sort(outcomes.begin(), outcomes.end());
    const auto at = [&](double share) -> Seconds {
        const Millis work =
            to_millis(Seconds{outcomes[static_cast<std::size_t>(share * static_cast<double>(samples))]});
        return fit.breaks.finish(call.first, work) - call.first;
    };
    // The log shows a duration only to the nearest stamp.
    const auto stamped = [&fit](Seconds time) { return fit.resolution * std::round(time / fit.resolution); };
    return {at(0.5), std::min(stamped(at(0.05)), at(0.5)), std::max(stamped(at(0.95)), at(0.5))};
}

std::optional<CraneFit> fit_calls(const MoveLog& log, const CallSample& calls) {
    std::optional<CraneFit> fit = fit_cranes(log, calls);
    if (fit && !fit->pauses.lengths.empty()) {
        fit->pause_scale = scale_of_pauses(implied_scales(calls, *fit));
    }
    return fit;
}

}  // namespace quaysim
