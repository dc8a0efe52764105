#pragma once

#include "sim/study/results/results.hpp"

namespace quaysim::report {

/// The study::ReportWriter that writes report.html.
void write_study_report(study::ReportInput input, study::File& page);

}  // namespace quaysim::report
