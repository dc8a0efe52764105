#include "model/fleet_planning/plan_evaluator.hpp"

#include <doctest/doctest.h>

#include <numeric>

namespace quaysim::planning {
namespace {

TEST_CASE("of the makespans 1 to 100, the one at percentile p is p") {
    std::vector<double> makespans(100);
    std::iota(makespans.rbegin(), makespans.rend(), 1);
    CHECK(mean_or_percentile(makespans, {}) == 50.5);
    for (int percentile = 1; percentile <= 100; ++percentile) {
        CHECK(mean_or_percentile(makespans, percentile) == percentile);
    }
}

}  // namespace
}  // namespace quaysim::planning
