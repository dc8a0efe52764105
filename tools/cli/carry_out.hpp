#pragma once

#include <functional>
#include <span>

#include "sim/study/results/summary.hpp"
#include "tools/cli/study_options.hpp"

namespace quaysim::study {

/// What a simulating command wants done. All its input has been checked.
struct StudyPlan {
    StudyKind kind = StudyKind::run;
    /// Those that the user gave, for the record.
    std::span<const Scenario> scenarios;
    Cases cases;
    std::function<Summary(Runner&)> ask;
};

/// Takes the result folder, gets the runs done, writes the results and prints the answer.
void carry_out(const StudyOptions& options, const StudyPlan& plan);

/// How many rows the longest file of details gets from one run.
double detail_rows(const Scenario& scenario);

}  // namespace quaysim::study
