#include "model/calibration/pace.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace quaysim {
namespace {

/// A difference is believed from this many standard errors, and this share of the cycle.
constexpr double clear_errors = 3;
constexpr double least_difference = 0.03;

double square(double value) {
    return value * value;
}

double cycles_in(const StintPace& stint) {
    return stint.cycles[0].count + stint.cycles[1].count;
}

/// The stint's time in cycles over what the fit so far expects, less 1.
double pace_residual(const StintPace& stint, const CraneFit& fit) {
    double expected = 0;
    for (const JobKind kind : {JobKind::discharge, JobKind::load}) {
        expected +=
            stint.cycles.at(static_cast<std::size_t>(kind)).count * fit.cycle_of(stint.crane, kind).count();
    }
    return expected > 0 ? (stint.cycles[0].seconds + stint.cycles[1].seconds) / expected - 1 : 0;
}

/// Of one cycle about what the fit so far expects, as a share of it.
double relative_variance(const std::vector<StintPace>& stints, const CraneFit& fit) {
    double sum = 0;
    for (const StintPace& stint : stints) {
        for (const JobKind kind : {JobKind::discharge, JobKind::load}) {
            const CycleSums& own = stint.cycles.at(static_cast<std::size_t>(kind));
            const double mean = fit.cycle_of(stint.crane, kind).count();
            // Each of the two stamps adds the variance of a uniform error.
            const double rounding = own.count * square(fit.resolution.count()) / 6;
            sum += (own.squares - rounding - 2 * mean * own.seconds) / square(mean) + own.count;
        }
    }
    return std::max(sum / fit.cycles, 0.0);
}

void fit_kinds(const std::array<CycleSums, 2>& kinds, double variance, CraneFit& fit) {
    if (std::min(kinds[0].count, kinds[1].count) < static_cast<double>(least_gaps)) {
        return;
    }
    const std::array factors{kinds[0].seconds / kinds[0].count / fit.cycle.count(),
                             kinds[1].seconds / kinds[1].count / fit.cycle.count()};
    const double error = std::sqrt(variance / kinds[0].count + variance / kinds[1].count);
    if (std::abs(factors[0] - factors[1]) > std::max(clear_errors * error, least_difference) &&
        std::min(factors[0], factors[1]) > 0) {
        fit.kind_factors = factors;
    }
}

/// A crane's stints differ among themselves, so that one slow day does not make a slow crane. Each factor is
/// drawn towards 1 by as much as it is uncertain.
void fit_crane_factors(const std::vector<StintPace>& stints, double variance, CraneFit& fit) {
    struct Crane {
        double cycles = 0;
        double cycles_squared = 0;
        double residual = 0;
        double stints = 0;
        double variance = 0;
    };
    std::map<QuayCraneId, Crane> cranes;
    for (const StintPace& stint : stints) {
        if (const double cycles = cycles_in(stint); cycles >= 1) {
            Crane& crane = cranes[stint.crane];
            crane.cycles += cycles;
            crane.residual += (pace_residual(stint, fit) - crane.residual) * cycles / crane.cycles;
            crane.cycles_squared += square(cycles);
            ++crane.stints;
        }
    }
    double scatter = 0;
    double weight = 1e-9;
    for (const StintPace& stint : stints) {
        if (const double cycles = cycles_in(stint); cycles >= 1) {
            const Crane& crane = cranes[stint.crane];
            scatter += cycles * square(pace_residual(stint, fit) - crane.residual) -
                       variance * (1 - 1 / crane.stints);
            weight += cycles * (1 - cycles / crane.cycles);
        }
    }
    const double between_stints = weight < 1 ? 0 : std::max(scatter / weight, 0.0);
    bool is_clear = false;
    double between_cranes = 0;
    for (auto& [id, crane] : cranes) {
        crane.variance =
            variance / crane.cycles + between_stints * crane.cycles_squared / square(crane.cycles);
        is_clear = is_clear || std::abs(crane.residual) >
                                   std::max(clear_errors * std::sqrt(crane.variance), least_difference);
        between_cranes += (square(crane.residual) - crane.variance) * crane.cycles / fit.cycles;
    }
    for (const auto& [id, crane] : cranes) {
        if (is_clear && between_cranes > 0) {
            fit.crane_factors[id] =
                std::max(1 + crane.residual * between_cranes / (between_cranes + crane.variance), 0.1);
        }
    }
}

/// What is left of the stints' pace beyond chance, by the method of moments. The pace is for each box, so
/// that it takes in a call with more twin lifts than usual.
void fit_spreads(const std::vector<StintPace>& stints, double variance, CraneFit& fit) {
    double excess = 0;
    double weights = 1e-9;
    double products = 0;
    double pair_weights = 1e-9;
    // Over the call's earlier stints: the weights, and the weighted residuals.
    double call_weight = 0;
    double call_residual = 0;
    for (std::size_t index = 0; index < stints.size(); ++index) {
        const StintPace& stint = stints[index];
        if (index > 0 && stint.call != stints[index - 1].call) {
            call_weight = call_residual = 0;
        }
        const double cycles = cycles_in(stint);
        const double usual = cycles + (stint.twin_lifts - fit.twin_share * stint.twin_pairs) * stint.unpaused;
        if (std::min(cycles, usual) < static_cast<double>(least_gaps)) {
            continue;
        }
        const double residual = (1 + pace_residual(stint, fit)) * cycles / usual - 1;
        const double chance =
            (variance + stint.twin_pairs * fit.twin_share * (1 - fit.twin_share) / usual) / usual;
        excess += cycles * (square(residual) - chance);
        weights += cycles;
        products += cycles * residual * call_residual;
        pair_weights += cycles * call_weight;
        call_weight += cycles;
        call_residual += cycles * residual;
    }
    const double total = std::max(excess / weights, 0.0);
    const double of_calls = std::clamp(products / pair_weights, 0.0, total);
    fit.call_spread = std::sqrt(of_calls);
    fit.stint_spread = std::sqrt(total - of_calls);
    fit.cycle_error = std::sqrt(variance / fit.cycles + of_calls / static_cast<double>(fit.calls) +
                                (total - of_calls) / static_cast<double>(stints.size()));
}

}  // namespace

void fit_pace(const std::vector<StintPace>& stints, CraneFit& fit) {
    std::array<CycleSums, 2> kinds;
    for (const StintPace& stint : stints) {
        for (std::size_t kind = 0; kind < 2; ++kind) {
            kinds.at(kind).count += stint.cycles.at(kind).count;
            kinds.at(kind).seconds += stint.cycles.at(kind).seconds;
        }
    }
    fit.cycles = std::max(kinds[0].count + kinds[1].count, 1e-9);
    fit.cycle = Seconds{std::max((kinds[0].seconds + kinds[1].seconds) / fit.cycles, 1.0)};
    fit_kinds(kinds, relative_variance(stints, fit), fit);
    fit_crane_factors(stints, relative_variance(stints, fit), fit);
    const double variance = relative_variance(stints, fit);
    fit.cycle_spread = std::sqrt(variance);
    fit_spreads(stints, variance, fit);
}

}  // namespace quaysim
