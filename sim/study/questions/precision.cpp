#include "sim/study/questions/precision.hpp"

#include <algorithm>
#include <cmath>

namespace quaysim::study {
namespace {

/// Fewer runs would often stop early by chance, on a spread that came out too small.
constexpr std::uint32_t first_check = 100;
/// Runs that all agree may only have missed something rare, so they need to be this many.
constexpr std::uint32_t runs_that_prove_no_spread = 1600;
/// The precision is checked at multiples of this, which keeps the attribution's blocks of runs whole.
constexpr double check_step = 10;

}  // namespace

std::optional<PrecisionOutcome> run_until_precise(
    const RunBudget& budget, const std::function<Sharpness(std::uint32_t runs)>& answer) {
    if (!budget.precision) {
        answer(budget.most);
        return std::nullopt;
    }
    for (std::uint32_t runs = std::min(first_check, budget.most);;) {
        const Sharpness sharpness = answer(runs);
        const double unit = budget.precision->relative ? sharpness.mean : 1;
        const PrecisionOutcome outcome{budget.precision->amount * unit, sharpness.margin};
        const bool too_good = sharpness.random && sharpness.margin == 0 && runs < runs_that_prove_no_spread;
        if (runs == budget.most || (outcome.reached() && !too_good)) {
            return outcome;
        }
        // A margin shrinks with the root of the runs. The forecast is rough, so go at most four times as far.
        const double forecast = too_good ? 4 : std::pow(outcome.margin / outcome.wanted, 2);
        const double next = std::ceil(runs * std::clamp(forecast, 1.05, 4.0) / check_step) * check_step;
        runs = static_cast<std::uint32_t>(std::min<double>(next, budget.most));
    }
}

}  // namespace quaysim::study
