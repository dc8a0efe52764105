#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace quaysim::study {

/// The value of a statistic for which the runs are too few. Files show it as null or as an empty cell.
inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
/// How often an interval may miss the true value: it is a 95% interval.
inline constexpr double usual_risk = 0.05;

/// Fewer runs than this may agree by chance, and then give no interval.
inline constexpr std::size_t runs_that_show_no_spread = 10;

/// One value for each run, in the order of the runs.
using Sample = std::span<const double>;

struct Estimate {
    double value = 0;
    double low = unknown;
    double high = unknown;

    static Estimate exactly(double value) { return {value, value, value}; }
    double margin() const { return (high - low) / 2; }
    Estimate without_interval() const { return {value}; }
    bool differs_from_zero() const { return low > 0 || high < 0; }
};

// No sample may be empty. Each interval is two-sided, and misses with probability `risk`.

double mean_of(Sample sample);
/// With the divisor n - 1.
double variance_of(Sample sample);
/// By Student's t.
Estimate estimate_mean(Sample sample, double risk = usual_risk);
/// The mean of a - weight * b, run by run, over the runs that both have.
Estimate estimate_difference(Sample a, Sample b, double risk, double weight = 1);
/// The mean of several samples of the same runs, such as one for each job list. The samples stand for others
/// like them, so the interval covers the choice of the samples and that of the runs.
Estimate estimate_pooled_mean(const std::vector<std::vector<double>>& samples, double risk, bool random);
/// The sum of one over the sum of the other, by the delta method. Exactly 0 if the other's sum is.
Estimate estimate_ratio(Sample numerators, Sample denominators);
/// Interpolated as by Excel's PERCENTILE, between two order statistics that hold for any distribution.
Estimate estimate_percentile(Sample sorted, double share);
/// By Clopper and Pearson, whose interval covers at least as often as it states.
Estimate estimate_chance(std::size_t hits, std::size_t trials, double risk = usual_risk);
/// The mean of values from 0 to 100, by Gaffke's bound, which allows for a run at either end that was not
/// seen. Its distribution is taken as a beta, so that values of only 0 and 100 give Clopper and Pearson's
/// interval.
Estimate estimate_percentage(Sample sample, double risk = usual_risk);

struct Percentile {
    int percent = 0;
    Estimate value;
};

struct Histogram {
    double start = 0;
    double width = 1;
    /// Each bin includes its lower edge.
    std::vector<std::size_t> counts;
};

/// The bins have the narrowest round width that divides the range into at most `bins` parts.
Histogram make_histogram(Sample sorted, int bins);

/// What is known of the studied measure in one case.
struct Description {
    std::size_t runs = 0;
    Estimate mean;
    double sd = unknown;
    double min = 0;
    double max = 0;
    std::vector<Percentile> percentiles;
    /// For a chart, and for a terminal.
    Histogram histogram;
    Histogram coarse_histogram;
    /// With a deadline: the runs that ended after it, and the chance of that.
    std::size_t late_runs = 0;
    std::optional<Estimate> late;

    const Estimate& percentile(int percent) const;
    /// Those of the mean and the percentiles, which hold only for runs that are independent.
    void forget_intervals();
};

/// If nothing is `random`, there is no sampling error, however few the runs.
Description describe_sample(std::vector<double> values, bool random, std::optional<double> deadline);

}  // namespace quaysim::study
