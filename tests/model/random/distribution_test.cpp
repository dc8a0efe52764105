#include "model/random/distribution.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

namespace quaysim {
namespace {

struct Quantile {
    double share;
    double value;
};

/// Every tolerance is four standard errors of the estimate, or about that for the deviation.
void check_distribution(const Distribution& distribution, double mean, double sd,
                        const std::vector<Quantile>& quantiles) {
    constexpr std::uint32_t count = 200'000;
    const RandomStreams streams(7, 3);
    double sum = 0;
    double squares = 0;
    double least = mean;
    std::vector<double> below(quantiles.size());
    for (std::uint32_t i = 0; i < count; ++i) {
        const double value = distribution.sample(streams.draws(Purpose::quay_cycle, i));
        sum += value;
        squares += (value - mean) * (value - mean);
        least = std::min(least, value);
        for (std::size_t q = 0; q < quantiles.size(); ++q) {
            below[q] += value <= quantiles[q].value ? 1 : 0;
        }
    }
    CHECK(least >= 0);
    CHECK(distribution.mean() == doctest::Approx(mean));
    CHECK(std::abs(sum / count - mean) < 4 * sd / std::sqrt(count));
    CHECK(std::sqrt(squares / count) == doctest::Approx(sd).epsilon(0.017));
    for (std::size_t q = 0; q < quantiles.size(); ++q) {
        const double share = quantiles[q].share;
        CHECK(std::abs(below[q] / count - share) < 4 * std::sqrt(share * (1 - share) / count));
    }
}

TEST_CASE("uniform") {
    check_distribution(Distribution::uniform(10, 30), 20, 20 / std::sqrt(12), {{0.1, 12}, {0.95, 29}});
}

TEST_CASE("triangular") {
    // Variance (a² + b² + c² - ab - ac - bc) / 18. Below the mode F = x² / 400, above it 1 - (40 - x)² /
    // 1200.
    check_distribution(Distribution::triangular(0, 10, 40), 50.0 / 3, std::sqrt(1300.0 / 18),
                       {{0.0625, 5}, {0.25, 10}, {11.0 / 12, 30}});
}

TEST_CASE("exponential") {
    check_distribution(Distribution::exponential(90), 90, 90,
                       {{0.5, 90 * std::log(2)}, {0.99, 90 * std::log(100)}});
}

TEST_CASE("normal, far from 0 and cut in half by it") {
    check_distribution(Distribution::normal(100, 10), 100, 10, {{0.5, 100}, {0.975, 119.59964}});
    const double ratio = 2 / std::numbers::pi;
    check_distribution(Distribution::normal(0, 10), 10 * std::sqrt(ratio), 10 * std::sqrt(1 - ratio),
                       {{0.5, 6.74490}, {0.95, 19.59964}});
}

TEST_CASE("lognormal") {
    // The logarithm has variance ln(1 + 0.5²), and the median is mean / sqrt(1 + 0.5²).
    const double median = 60 / std::sqrt(1.25);
    check_distribution(Distribution::lognormal(60, 30), 60, 30,
                       {{0.5, median}, {0.975, median * std::exp(1.959964 * std::sqrt(std::log(1.25)))}});
}

TEST_CASE("gamma, as the chi-squared tables give it for 8 degrees of freedom and for 1") {
    check_distribution(Distribution::gamma(8, 4), 8, 4, {{0.05, 2.7326}, {0.5, 7.3441}, {0.95, 15.5073}});
    check_distribution(Distribution::gamma(1, std::sqrt(2)), 1, std::sqrt(2),
                       {{0.5, 0.45494}, {0.95, 3.8415}});
}

TEST_CASE("empirical") {
    check_distribution(Distribution::empirical({1, 2, 2, 7}), 3, std::sqrt(5.5), {{0.25, 1}, {0.75, 6.9}});
}

TEST_CASE("a distribution without spread is its one value") {
    for (const Distribution& fixed :
         {Distribution(5), Distribution::uniform(5, 5), Distribution::triangular(5, 5, 5),
          Distribution::normal(5, 0), Distribution::lognormal(5, 0), Distribution::gamma(5, 0),
          Distribution::empirical({5, 5})}) {
        CHECK_FALSE(fixed.is_random());
        CHECK(fixed.sample(RandomStreams(1, 0).draws(Purpose::bay, 0)) == 5);
    }
}

TEST_CASE("the all-zero key gives the known answer of Philox4x32-10") {
    // Random123's test vector is 6627e8d5 e169c58d bc57ac4c 9b00dbd8. A draw keeps 52 bits of each half.
    Draws draws = RandomStreams(0, 0).draws(Purpose::job_list, 0);
    CHECK(draws.uniform() == (0xbc57ac4c9b00dp0 + 0.5) * 0x1p-52);
    CHECK(draws.uniform() == (0x6627e8d5e169cp0 + 0.5) * 0x1p-52);
}

TEST_CASE("every part of the key changes the draw") {
    const double base = RandomStreams(1, 2).draws(Purpose::bay, 3, 4).uniform();
    CHECK(RandomStreams(1, 2).draws(Purpose::bay, 3, 4).uniform() == base);
    CHECK(RandomStreams(2, 2).draws(Purpose::bay, 3, 4).uniform() != base);
    CHECK(RandomStreams(1 + (1ULL << 32U), 2).draws(Purpose::bay, 3, 4).uniform() != base);
    CHECK(RandomStreams(1, 3).draws(Purpose::bay, 3, 4).uniform() != base);
    CHECK(RandomStreams(1, 2).draws(Purpose::lift, 3, 4).uniform() != base);
    CHECK(RandomStreams(1, 2).draws(Purpose::bay, 4, 4).uniform() != base);
    CHECK(RandomStreams(1, 2).draws(Purpose::bay, 3, 5).uniform() != base);
}

}  // namespace
}  // namespace quaysim
