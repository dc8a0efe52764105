#pragma once

#include <string>

#include "sim/study/measures/means.hpp"

namespace quaysim::study {

/// What holds a call up.
struct Bottleneck {
    /// release, quay_crane, yard_block, fleet, traffic, charging or job_times.
    std::string kind;
    /// The job, crane, block or place, if it is one.
    std::string id;
    /// To follow "The bottleneck is".
    std::string text;
};

/// From the measures of the fastest fleet. `largest_fleet` says that no larger one was in question.
Bottleneck find_bottleneck(const Scenario& scenario, const MeanMeasures& measures, double mean_makespan,
                           bool largest_fleet);

}  // namespace quaysim::study
