#pragma once

#include <functional>
#include <span>

#include "sim/study/studies/studies.hpp"
#include "tools/cli/study_options.hpp"

namespace quaysim::study {

/// Calls `study` with the result folder as its store and a progress bar, writes the results and prints the
/// answer. The folder's record is made from the kind, the user's scenarios and whether there are details.
void run_study(const StudyOptions& options, StudyKind kind, std::span<const Scenario> scenarios,
               Extent extent, const std::function<StudyResult(const Resources&)>& study);

}  // namespace quaysim::study
