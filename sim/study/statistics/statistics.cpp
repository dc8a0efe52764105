#include "sim/study/statistics/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "sim/study/statistics/quantiles.hpp"

namespace quaysim::study {
namespace {

/// Values are whole thousandths, so less than this is an error of rounding.
constexpr double least_variance = 1e-14;

double size_of(Sample sample) {
    return static_cast<double>(sample.size());
}

double margin_of_mean(Sample sample, double risk) {
    const double variance = variance_of(sample);
    if (!(variance > least_variance) && sample.size() < runs_that_show_no_spread) {
        return unknown;
    }
    return student_t_above(risk / 2, size_of(sample) - 1) * std::sqrt(variance / size_of(sample));
}

/// How many of the lowest order statistics lie below the quantile, but for a risk of 2.5%.
std::size_t ranks_surely_below(std::size_t count, double share) {
    std::size_t low = 0;
    std::size_t high = count;
    while (low < high) {
        const std::size_t rank = (low + high + 1) / 2;
        if (binomial_at_most(static_cast<double>(rank - 1), static_cast<double>(count), share) <=
            usual_risk / 2) {
            low = rank;
        } else {
            high = rank - 1;
        }
    }
    return low;
}

/// The first of 1, 2, 5, 10, 20... that is at least `least`.
std::int64_t round_step(double least) {
    for (std::int64_t power = 1;; power *= 10) {
        for (const std::int64_t step : {power, 2 * power, 5 * power}) {
            if (static_cast<double>(step) >= least) {
                return step;
            }
        }
    }
}

}  // namespace

double mean_of(Sample sample) {
    // Summing the distances from the first value keeps the digits, and gives equal values back exactly.
    double sum = 0;
    for (const double value : sample) {
        sum += value - sample.front();
    }
    return sample.front() + sum / size_of(sample);
}

double variance_of(Sample sample) {
    const double mean = mean_of(sample);
    double sum = 0;
    for (const double value : sample) {
        sum += (value - mean) * (value - mean);
    }
    return sample.size() > 1 ? sum / (size_of(sample) - 1) : unknown;
}

Estimate estimate_mean(Sample sample, double risk) {
    const double mean = mean_of(sample);
    const double margin = margin_of_mean(sample, risk);
    return {mean, mean - margin, mean + margin};
}

Estimate estimate_difference(Sample a, Sample b, double risk, double weight) {
    std::vector<double> differences(std::min(a.size(), b.size()));
    for (std::size_t run = 0; run < differences.size(); ++run) {
        differences[run] = a[run] - weight * b[run];
    }
    return estimate_mean(differences, risk);
}

Estimate estimate_pooled_mean(const std::vector<std::vector<double>>& samples, double risk, bool random) {
    std::vector<double> by_sample;
    std::vector<double> by_run(samples.front().size());
    for (const std::vector<double>& sample : samples) {
        by_sample.push_back(mean_of(sample));
        for (std::size_t run = 0; run < by_run.size(); ++run) {
            by_run[run] += sample[run] / static_cast<double>(samples.size());
        }
    }
    // A run's random streams are the same in every sample, so their effect does not show between the samples.
    // Each part has its own t, as in Banerjee's interval, which errs on the safe side.
    const auto part = [risk](Sample values) {
        return variance_of(values) > least_variance ? margin_of_mean(values, risk) : 0;
    };
    const double margin = std::hypot(part(by_sample), random ? part(by_run) : 0);
    const double mean = mean_of(by_sample);
    const bool is_shown =
        margin > 0 || samples.size() * (random ? by_run.size() : 1) >= runs_that_show_no_spread;
    return is_shown ? Estimate{mean, mean - margin, mean + margin} : Estimate{mean};
}

Estimate estimate_ratio(Sample numerators, Sample denominators) {
    const double denominator = mean_of(denominators);
    if (denominator == 0) {
        return Estimate::exactly(0);
    }
    const double ratio = mean_of(numerators) / denominator;
    const double margin =
        estimate_difference(numerators, denominators, usual_risk, ratio).margin() / std::abs(denominator);
    return {ratio, ratio - margin, ratio + margin};
}

Estimate estimate_percentile(Sample sorted, double share) {
    const double position = share * (size_of(sorted) - 1);
    const auto before = static_cast<std::size_t>(position);
    const std::size_t after = std::min(before + 1, sorted.size() - 1);
    const std::size_t below = ranks_surely_below(sorted.size(), share);
    const std::size_t above = ranks_surely_below(sorted.size(), 1 - share);
    return {sorted[before] + (sorted[after] - sorted[before]) * (position - static_cast<double>(before)),
            below > 0 ? sorted[below - 1] : unknown, above > 0 ? sorted[sorted.size() - above] : unknown};
}

Estimate estimate_chance(std::size_t hits, std::size_t trials, double risk) {
    const auto yes = static_cast<double>(hits);
    const auto no = static_cast<double>(trials - hits);
    return {yes / (yes + no), hits == 0 ? 0 : beta_quantile(yes, no + 1, risk / 2),
            hits == trials ? 1 : 1 - beta_quantile(no, yes + 1, risk / 2)};
}

Estimate estimate_percentage(Sample sample, double risk) {
    const auto least = [&](bool is_mirrored) {
        double sum = 0;
        double squares = 0;
        for (const double value : sample) {
            const double share = is_mirrored ? 1 - value / 100 : value / 100;
            sum += share;
            squares += share * share;
        }
        if (sum < 1e-9) {
            return 0.0;
        }
        // The moments of a mean with uniformly random weights, over the values and a 0.
        const double count = size_of(sample) + 1;
        const double mean = sum / count;
        const double variance = (squares / count - mean * mean) / (count + 1);
        const double weight = mean * (1 - mean) / variance - 1;
        return 100 * beta_quantile(mean * weight, (1 - mean) * weight, risk / 2);
    };
    return {mean_of(sample), least(false), 100 - least(true)};
}

Histogram make_histogram(Sample sorted, int bins) {
    // Whole thousandths keep rounding from putting a value on the edge of a bin into the wrong one.
    const auto thousandths = [](double value) { return std::llround(value * 1000); };
    const double range = sorted.back() - sorted.front();
    const std::int64_t width = range > 0 ? round_step(range * 1000 / bins) : 1000;
    const std::int64_t first = thousandths(sorted.front()) / width;
    Histogram histogram{static_cast<double>(first * width) / 1000, static_cast<double>(width) / 1000};
    histogram.counts.resize(static_cast<std::size_t>(thousandths(sorted.back()) / width - first + 1));
    for (const double value : sorted) {
        ++histogram.counts[static_cast<std::size_t>(thousandths(value) / width - first)];
    }
    return histogram;
}

const Estimate& Description::percentile(int percent) const {
    return std::find_if(percentiles.begin(), percentiles.end(),
                        [percent](const Percentile& one) { return one.percent == percent; })
        ->value;
}

void Description::forget_intervals() {
    mean = mean.without_interval();
    for (Percentile& one : percentiles) {
        one.value = one.value.without_interval();
    }
}

Description describe_sample(std::vector<double> values, bool random, std::optional<double> deadline) {
    const auto settle = [random](Estimate sampled) {
        return random ? sampled : Estimate::exactly(sampled.value);
    };
    Description description{values.size(), settle(estimate_mean(values))};
    description.sd = random ? std::sqrt(variance_of(values)) : 0;
    std::sort(values.begin(), values.end());
    description.min = values.front();
    description.max = values.back();
    for (const int percent : {5, 25, 50, 75, 90, 95, 99}) {
        description.percentiles.push_back({percent, settle(estimate_percentile(values, percent / 100.0))});
    }
    description.histogram =
        make_histogram(values, std::clamp(static_cast<int>(std::sqrt(size_of(values))), 10, 60));
    description.coarse_histogram = make_histogram(values, std::min(static_cast<int>(values.size()) + 1, 22));
    if (deadline) {
        const auto first_late = std::upper_bound(values.begin(), values.end(), *deadline);
        description.late_runs = static_cast<std::size_t>(values.end() - first_late);
        description.late = settle(estimate_chance(description.late_runs, values.size()));
    }
    return description;
}

}  // namespace quaysim::study
