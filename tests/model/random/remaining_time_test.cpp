#include "model/random/remaining_time.hpp"

#include <doctest/doctest.h>

namespace quaysim {
namespace {

double left_after(const Distribution& duration, double age) {
    return in_seconds(RemainingTime(duration).after(to_millis(Seconds{age})));
}

TEST_CASE("what is left of a fixed time counts down, and starts again when it is overdue") {
    CHECK(left_after(Distribution(100), 0) == 100);
    CHECK(left_after(Distribution(100), 99.5) == 0.5);
    CHECK(left_after(Distribution(100), 150) == 100);
}

TEST_CASE("what has outlasted the short kind of duration is of the long kind") {
    CHECK(left_after(Distribution::empirical({10, 1000}), 10) == 990);
    CHECK(left_after(Distribution::empirical({10, 1000}), 400) == 600);
}

TEST_CASE("what is left of a random time is its mean residual life") {
    // Within three standard errors of the part of a sample of 64 that is longer than the age.
    for (const double age : {0, 40, 80}) {
        const double longer = 64 * (100 - age) / 100;
        CHECK(std::abs(left_after(Distribution::uniform(0, 100), age) - (100 - age) / 2) <
              3 * (100 - age) / std::sqrt(12 * longer));
        CHECK(std::abs(left_after(Distribution::exponential(100), age) - 100) <
              3 * 100 / std::sqrt(64 * std::exp(-age / 100)));
    }
}

}  // namespace
}  // namespace quaysim
