#pragma once

#include <string>

#include "sim/study/measures/means.hpp"

namespace quaysim::study {

/// What holds the calls up.
struct Bottleneck {
    /// release, berths, quay_crane, yard_block, fleet, traffic, charging, breakdowns or job_times.
    std::string kind;
    /// The job, crane, block or place, if it is one.
    std::string id;
    /// To follow "The bottleneck is".
    std::string text;
};

/// From the mean measures of one case. `more_agvs_help` is given where a study has found that out.
Bottleneck find_bottleneck(const Scenario& scenario, const MeanMeasures& measures, double mean_makespan,
                           std::optional<bool> more_agvs_help = {});

}  // namespace quaysim::study
