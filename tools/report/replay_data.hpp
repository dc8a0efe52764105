#pragma once

#include "model/terminal/scenario.hpp"
#include "tools/report/report.hpp"

namespace quaysim::report {

/// The ReplayData of page/data.ts. It holds the whole run if that takes no more than `most_bytes` and was
/// traced, and otherwise its beginning. Every time in it is exact.
std::string replay_json(const Scenario& scenario, const TracedRun& run, std::size_t most_bytes);

}  // namespace quaysim::report
