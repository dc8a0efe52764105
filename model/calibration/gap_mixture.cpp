#include "model/calibration/gap_mixture.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace quaysim {
namespace {

/// Chances on a grid of times.
using Masses = std::vector<double>;
/// The counts in each bin, of the gaps that cannot be twins and of those that can.
using Counts = std::array<std::vector<double>, 2>;

/// In typical cycles. A longer gap surely holds a pause.
constexpr double longest_cycle = 10;

/// A smaller share of twins may be a misfit of the quickest cycles.
constexpr double least_twins = 0.02;

double sum_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

/// One fit with one family of cycles. Times are in steps of a grid that is finer than the bins.
class MixtureFit {
public:
    MixtureFit(const Counts& counts, std::size_t steps_in_bin, double typical, bool is_lognormal,
               bool allows_twins)
        : counts_(counts),
          tail_(counts[0].size() - 1),
          steps_in_bin_(steps_in_bin),
          size_(tail_ * steps_in_bin),
          is_lognormal_(is_lognormal),
          simultaneous_{allows_twins ? 0.1 : 0, allows_twins ? 0.1 : 0} {
        // Erlang distributions, each as its shape and its mean in cycles. Shorter ones could not be told from
        // slow cycles.
        for (const auto& [shape, mean] : {std::pair{1, 2.0}, {1, 5.0}, {3, 3.0}, {3, 5.0}, {5, 8.0}}) {
            pause_kinds_.push_back(erlang(shape, mean * typical));
        }
        // And those that are too long to show among the bins.
        pause_kinds_.emplace_back(size_);
        pause_weights_.assign(pause_kinds_.size(), 0.01);
        Masses first_guess(size_);
        for (std::size_t step = 0; step < size_; ++step) {
            logs_.push_back(std::log(middle_of(step)));
            first_guess[step] = std::exp(-std::pow((logs_[step] - std::log(typical)) / 0.35, 2) / 2);
        }
        set_cycle(first_guess);
        predict();
        constexpr int most_rounds = 300;
        double before = log_likelihood();
        for (int round = 1; round <= most_rounds; ++round) {
            improve();
            predict();
            if (round % 20 == 0 &&
                std::abs(log_likelihood() - std::exchange(before, log_likelihood())) < 0.01) {
                break;
            }
        }
    }

    bool is_lognormal() const { return is_lognormal_; }
    /// The share of a class's gaps that are nothing, beyond what rounding explains.
    double simultaneous(std::size_t twins) const { return simultaneous_.at(twins); }
    /// Of the other gaps, those in a bin without and with a pause.
    double plain(std::size_t bin) const { return plain_[bin]; }
    double paused(std::size_t bin) const { return paused_[bin]; }

    double chance(std::size_t twins, std::size_t bin) const {
        const double nothing = simultaneous_.at(twins);
        return (bin == 0 ? nothing : 0) + (1 - nothing) * (plain_[bin] + paused_[bin]) + 1e-12;
    }

    double log_likelihood() const {
        double sum = 0;
        for (std::size_t twins = 0; twins < 2; ++twins) {
            for (std::size_t bin = 0; bin <= tail_; ++bin) {
                sum += counts_.at(twins)[bin] * std::log(chance(twins, bin));
            }
        }
        return sum;
    }

private:
    /// The first step is half as wide as the others.
    static double middle_of(std::size_t step) { return std::max(static_cast<double>(step), 0.2); }

    Masses erlang(int shape, double mean) const {
        const auto beyond = [=](double time) {
            const double x = std::max(time, 0.0) * shape / mean;
            double term = std::exp(-x);
            double sum = term;
            for (int stage = 1; stage < shape; ++stage) {
                sum += term *= x / stage;
            }
            return sum;
        };
        Masses masses(size_);
        for (std::size_t step = 0; step < size_; ++step) {
            masses[step] = beyond(static_cast<double>(step) - 0.5) - beyond(static_cast<double>(step) + 0.5);
        }
        return masses;
    }

    /// The member of the family under which these weights of cycles are most likely.
    void set_cycle(const Masses& weights) {
        const double total = sum_of(weights);
        if (total < 1e-9) {
            return;
        }
        double mean = 0;
        double log_mean = 0;
        double log_square = 0;
        for (std::size_t step = 0; step < size_; ++step) {
            const double log = logs_[step];
            mean += weights[step] / total * middle_of(step);
            log_mean += weights[step] / total * log;
            log_square += weights[step] / total * log * log;
        }
        // No narrower than the grid can show, and no wider than an exponential.
        const double narrowest = std::min(0.36 / (mean * mean), 0.5);
        const double log_variance = std::clamp(log_square - log_mean * log_mean, narrowest, std::log(2.0));
        // Minka's approximation.
        const double s = std::max(std::log(mean) - log_mean, 1e-9);
        const double shape =
            std::clamp((3 - s + std::sqrt((s - 3) * (s - 3) + 24 * s)) / (12 * s), 1.0, 1 / narrowest);
        cycle_.assign(size_, 0);
        const double log_of_mean = std::log(mean);
        for (std::size_t step = 0; step < size_; ++step) {
            const double log = logs_[step];
            cycle_[step] = std::exp(
                is_lognormal_ ? -(log - log_mean) * (log - log_mean) / (2 * log_variance) - log
                              : (shape - 1) * (log - log_of_mean) - shape * (middle_of(step) / mean - 1));
        }
        cycle_[0] /= 2;
        const double sum = sum_of(cycle_);
        std::for_each(cycle_.begin(), cycle_.end(),
                      [sum](double& mass) { mass = mass > negligible * sum ? mass / sum : 0; });
    }

    /// Two stamps that are rounded alike put a time into the bins on either side of it, the nearer more
    /// often.
    std::vector<double> binned(const Masses& masses, double total) const {
        std::vector<double> bins(tail_ + 1);
        for (std::size_t step = 0; step < size_; ++step) {
            bins[step / steps_in_bin_] += masses[step] * (1 - upper_part(step));
            bins[step / steps_in_bin_ + 1] += masses[step] * upper_part(step);
        }
        bins[tail_] += std::max(total - sum_of(masses), 0.0);
        return bins;
    }
    double upper_part(std::size_t step) const {
        return static_cast<double>(step % steps_in_bin_) / static_cast<double>(steps_in_bin_);
    }

    void predict() {
        pause_.assign(size_, 0);
        for (std::size_t kind = 0; kind < pause_kinds_.size(); ++kind) {
            for (std::size_t step = 0; step < size_; ++step) {
                pause_[step] += pause_weights_[kind] * pause_kinds_[kind][step];
            }
        }
        const double paused = sum_of(pause_weights_);
        Masses alone(size_);
        Masses with_pause(size_);
        for (std::size_t cycle = 0; cycle < size_; ++cycle) {
            alone[cycle] = (1 - paused) * cycle_[cycle];
            for (std::size_t pause = 0; cycle_[cycle] > 0 && cycle + pause < size_; ++pause) {
                with_pause[cycle + pause] += cycle_[cycle] * pause_[pause];
            }
        }
        plain_ = binned(alone, 1 - paused);
        paused_ = binned(with_pause, paused);
    }

    /// For each bin, what was observed over what is expected, leaving out the gaps that are nothing.
    std::vector<double> improve_simultaneous() {
        std::vector<double> ratios(tail_ + 1);
        for (std::size_t twins = 0; twins < 2; ++twins) {
            const std::vector<double>& counts = counts_.at(twins);
            double& nothing = simultaneous_.at(twins);
            for (std::size_t bin = 0; bin <= tail_; ++bin) {
                ratios[bin] += counts[bin] * (1 - nothing) / chance(twins, bin);
            }
            nothing = counts[0] * nothing / chance(twins, 0) / std::max(sum_of(counts), 1.0);
            nothing = nothing > negligible ? nothing : 0;
        }
        return ratios;
    }

    void improve() {
        const std::vector<double> ratios = improve_simultaneous();
        const double far = ratios[tail_];
        Masses ratio_at(size_);
        for (std::size_t step = 0; step < size_; ++step) {
            const std::size_t bin = step / steps_in_bin_;
            ratio_at[step] = ratios[bin] * (1 - upper_part(step)) + ratios[bin + 1] * upper_part(step);
        }
        const double paused = sum_of(pause_weights_);
        Masses cycles(size_);
        Masses after_pause(size_);
        for (std::size_t cycle = 0; cycle < size_; ++cycle) {
            double with_pause = paused * far;
            for (std::size_t pause = 0; cycle_[cycle] > 0 && cycle + pause < size_; ++pause) {
                with_pause += pause_[pause] * (ratio_at[cycle + pause] - far);
                after_pause[pause] += cycle_[cycle] * (ratio_at[cycle + pause] - far);
            }
            cycles[cycle] = cycle_[cycle] * std::max((1 - paused) * ratio_at[cycle] + with_pause, 0.0);
        }
        const double total = std::max(sum_of(cycles), 1e-9);
        for (std::size_t kind = 0; kind < pause_kinds_.size(); ++kind) {
            const double ratio =
                std::inner_product(after_pause.begin(), after_pause.end(), pause_kinds_[kind].begin(), far);
            pause_weights_[kind] = std::max(pause_weights_[kind] * ratio / total, negligible);
        }
        // Cycles are the rule, or the two could change places.
        const double excess = std::max(sum_of(pause_weights_) / 0.5, 1.0);
        std::for_each(pause_weights_.begin(), pause_weights_.end(),
                      [excess](double& weight) { weight /= excess; });
        set_cycle(cycles);
    }

    /// Smaller chances are cut off, as arithmetic on subnormal numbers is very slow.
    static constexpr double negligible = 1e-9;

    const Counts& counts_;
    std::size_t tail_;
    std::size_t steps_in_bin_;
    std::size_t size_;
    bool is_lognormal_;
    std::array<double, 2> simultaneous_;
    /// Of the middle of each step.
    std::vector<double> logs_;
    Masses cycle_;
    std::vector<Masses> pause_kinds_;
    std::vector<double> pause_weights_;
    Masses pause_;
    std::vector<double> plain_;
    std::vector<double> paused_;
};

/// The share of the gaps that may be twins which are. Stamps that coincide among the other boxes too are no
/// sign of twins, but of a system that confirms moves in batches.
double twin_excess(const MixtureFit& fit, const Counts& counts) {
    constexpr double enough_gaps = 30;
    const double anyway = sum_of(counts[0]) >= enough_gaps ? std::min(fit.simultaneous(0), 0.99) : 0;
    const double excess = (fit.simultaneous(1) - anyway) / (1 - anyway);
    return excess < least_twins ? 0 : excess;
}

}  // namespace

GapMixture::GapMixture(std::span<const Gap> gaps, Seconds typical, Seconds resolution)
    : width_(resolution * std::max(1.0, std::round(typical / 8 / resolution))),
      bins_(static_cast<std::size_t>(std::ceil(longest_cycle * typical / width_)) + 2) {
    Counts counts;
    counts.fill(std::vector<double>(bins_.size()));
    for (const Gap& gap : gaps) {
        const auto [bin, upper] = place(gap);
        std::vector<double>& of_class = counts.at(gap.may_be_twin ? 1 : 0);
        of_class[bin] += gap.is_whole ? 1 - upper : 0;
        of_class[bin + 1] += gap.is_whole ? upper : 0;
    }
    const double steps_in_bin = std::ceil(width_ / (typical / 12));
    const auto best_fit = [&](bool allows_twins) {
        const auto steps = static_cast<std::size_t>(steps_in_bin);
        const MixtureFit gamma(counts, steps, typical / width_ * steps_in_bin, false, allows_twins);
        const MixtureFit lognormal(counts, steps, typical / width_ * steps_in_bin, true, allows_twins);
        return lognormal.log_likelihood() > gamma.log_likelihood() ? lognormal : gamma;
    };
    // Cycles that are shorter than a stamp also give gaps of nothing, so twins must explain clearly more.
    constexpr double clear_gain = 5;
    const MixtureFit with = best_fit(true);
    const MixtureFit without = with.simultaneous(1) >= least_twins ? best_fit(false) : with;
    const MixtureFit& fit = with.log_likelihood() >= without.log_likelihood() + clear_gain ? with : without;
    is_lognormal_ = fit.is_lognormal();

    for (std::size_t twins = 0; twins < 2; ++twins) {
        const double twin = twins == 1 ? twin_excess(fit, counts) : 0;
        const double total = sum_of(counts.at(twins));
        for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
            const double chance = fit.chance(twins, bin);
            GapShares shares{bin == 0 ? twin / chance : 0, 0,
                             (1 - fit.simultaneous(twins)) * fit.paused(bin) / chance};
            shares.pause = bin + 1 == bins_.size() ? 1 : shares.pause;
            shares.cycle = std::max(1 - shares.twin - shares.pause, 0.0);
            shares_.at(twins).push_back(shares);
            bins_[bin].observed += counts.at(twins)[bin];
            bins_[bin].expected.twin += total * chance * shares.twin;
            bins_[bin].expected.cycle += total * chance * shares.cycle;
            bins_[bin].expected.pause += total * chance * shares.pause;
        }
    }
}

std::pair<std::size_t, double> GapMixture::place(const Gap& gap) const {
    const auto last = static_cast<double>(bins_.size() - 1);
    const double position = gap.length <= twin_stamps ? 0 : std::min(gap.length / width_, last);
    const double bin = std::min(std::floor(position), last - 1);
    return {static_cast<std::size_t>(bin), position - bin};
}

GapShares GapMixture::shares(const Gap& gap) const {
    const auto [bin, upper] = place(gap);
    const GapShares& below = shares_.at(gap.may_be_twin ? 1 : 0)[bin];
    const GapShares& above = shares_.at(gap.may_be_twin ? 1 : 0)[bin + 1];
    return {std::lerp(below.twin, above.twin, upper), std::lerp(below.cycle, above.cycle, upper),
            std::lerp(below.pause, above.pause, upper)};
}

}  // namespace quaysim
