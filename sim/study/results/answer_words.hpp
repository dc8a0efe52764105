#pragma once

#include <functional>
#include <string>

#include "sim/study/studies/summary.hpp"

// The phrases that the answers of several studies share.

namespace quaysim::study::phrases {

/// As the grain of a value that has no doubt about it.
inline constexpr double exact = 0.001;

/// " (95% interval 3 to 4 s)", or nothing where there is no doubt.
std::string doubt_about(const Estimate& estimate,
                        const std::function<std::string(const Estimate&)>& interval);
std::string measure_noun(const Summary& summary);
std::string amount(const Summary& summary, double value, double grain = 60);
std::string estimated(const Summary& summary, const Estimate& estimate);
const char* best_end(const Summary& summary);
/// Whether a case with less of the measure can be called faster.
bool is_duration(const Summary& summary);
std::string format_deadline(double deadline);
std::string case_name(const CaseSummary& one);
std::string share_on_time(const Summary& summary, const CaseSummary& one);
std::string bottleneck_sentence(const Summary& summary);

}  // namespace quaysim::study::phrases
