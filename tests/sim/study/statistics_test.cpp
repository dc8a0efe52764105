#include "sim/study/statistics/statistics.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/random/distribution.hpp"
#include "sim/study/statistics/trend.hpp"

namespace quaysim::study {
namespace {

using doctest::Approx;

std::vector<double> one_to(std::size_t last) {
    std::vector<double> values(last);
    std::iota(values.begin(), values.end(), 1);
    return values;
}

TEST_CASE("the interval of a mean uses Student's t") {
    // The variance is 2.5, and the tables give t = 2.7764 for 4 degrees of freedom.
    const Estimate mean = estimate_mean(one_to(5));
    CHECK(mean.value == 3);
    CHECK(mean.margin() == Approx(2.776445 * std::sqrt(2.5 / 5)));
    CHECK(std::isnan(estimate_mean(one_to(1)).low));
}

TEST_CASE("equal values have exactly that mean, and no spread") {
    const std::vector<double> values(5000, 180.1);
    CHECK(mean_of(values) == 180.1);
    CHECK(variance_of(values) == 0);
}

TEST_CASE("percentiles lie between order statistics") {
    // The textbook interval for the median of 100 runs from the 40th to the 61st.
    const Estimate median = estimate_percentile(one_to(100), 0.5);
    CHECK(median.value == 50.5);
    CHECK(median.low == 40);
    CHECK(median.high == 61);
    // All of n runs lie below the 95th percentile with chance 0.95^n, which falls below 2.5% at n = 72.
    CHECK(std::isnan(estimate_percentile(one_to(71), 0.95).high));
    CHECK(estimate_percentile(one_to(72), 0.95).high == 72);
}

TEST_CASE("a chance has the interval of Clopper and Pearson") {
    CHECK(estimate_chance(0, 10).high == Approx(1 - std::pow(0.025, 0.1)));
    CHECK(estimate_chance(10, 10).low == Approx(std::pow(0.025, 0.1)));
    CHECK(estimate_chance(5, 10).low == Approx(0.187086));
    CHECK(estimate_chance(5, 10).high == Approx(0.812914));
}

TEST_CASE("a mean of percentages allows for a bad run that was not seen") {
    CHECK(estimate_percentage(std::vector(10, 100.0)).low == Approx(100 * std::pow(0.025, 0.1)));
    CHECK(estimate_percentage(std::vector(10, 100.0)).high == 100);
    const std::vector<double> half{0, 100, 0, 100, 0, 100, 0, 100, 0, 100};
    CHECK(estimate_percentage(half).low == Approx(18.7086));
    CHECK(estimate_percentage(half).high == Approx(81.2914));
    // One run in five has 50%, and the rest 100%. Each count of such runs has its binomial chance.
    for (const int runs : {5, 10, 30, 100}) {
        double misses = 0;
        double chance = std::pow(0.8, runs);
        for (int bad = 0; bad <= runs; chance *= 0.25 * (runs - bad) / (bad + 1), ++bad) {
            std::vector sample(static_cast<std::size_t>(runs), 100.0);
            std::fill_n(sample.begin(), bad, 50);
            misses += estimate_percentage(sample, 0.1).low > 90 ? chance : 0;
        }
        CHECK(misses <= 0.05);
    }
}

TEST_CASE("a run that ends at the deadline is on time") {
    const Description description = describe_sample(one_to(10), true, 7);
    CHECK(description.late_runs == 3);
    CHECK(description.late->value == Approx(0.3));
}

TEST_CASE("a histogram has round edges, and each bin holds its lower one") {
    const Histogram histogram = make_histogram(one_to(40), 5);
    CHECK(histogram.start == 0);
    CHECK(histogram.width == 10);
    CHECK(histogram.counts == std::vector<std::size_t>{9, 10, 10, 10, 1});
}

TEST_CASE("95% intervals cover the truth about 95% of the time") {
    constexpr std::uint32_t studies = 1000;
    const Distribution time = Distribution::exponential(100);
    const auto covers = [](const Estimate& estimate, double truth) {
        return estimate.low <= truth && truth <= estimate.high ? 1 : 0;
    };
    std::array<int, 4> covered{};
    for (std::uint32_t study = 0; study < studies; ++study) {
        Draws draws = RandomStreams(7, study).draws(Purpose::quay_cycle, 0);
        std::vector<double> sample(400);
        std::generate(sample.begin(), sample.end(), [&] { return time.next(draws); });
        const Description description = describe_sample(sample, true, 100);
        covered[0] += covers(description.mean, 100);
        covered[1] += covers(description.percentile(50), 100 * std::log(2));
        covered[2] += covers(description.percentile(95), 100 * std::log(20));
        covered[3] += covers(*description.late, std::exp(-1));
    }
    // A count has a deviation of 7 around 950. The last three are built to err on the safe side.
    for (const int count : covered) {
        CHECK(count >= 929);
        CHECK(count <= 982);
    }
}

TEST_CASE("a trend finds the curve that made its points") {
    const std::vector<double> x = {2, 3, 4, 5, 6, 7, 8};
    for (const Fit& truth : {Fit{Fit::Form::linear, 541.9, -24.546}, Fit{Fit::Form::logarithmic, 500, -80},
                             Fit{Fit::Form::power, 432.29, -0.155}}) {
        std::vector<double> y(x.size());
        std::transform(x.begin(), x.end(), y.begin(), [&](double at) { return truth.at(at); });
        const std::vector<Fit> fits = fit_curves(x, y);
        REQUIRE(fits.size() == 3);
        CHECK(fits[0].form == truth.form);
        CHECK(fits[0].a == Approx(truth.a));
        CHECK(fits[0].b == Approx(truth.b));
        CHECK(fits[1].r_squared < 1);
    }
    CHECK(fit_curves(std::vector{0.0, 1.0, 2.0}, one_to(3)).size() == 1);
    CHECK(fit_curves(one_to(2), one_to(2)).empty());
}

}  // namespace
}  // namespace quaysim::study
