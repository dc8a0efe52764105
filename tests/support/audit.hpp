#pragma once

#include <string>
#include <vector>

#include "model/terminal/scenario.hpp"
#include "sim/observers/trace.hpp"

namespace quaysim {

/// Everything in a run that is physically impossible or does not add up, in words. It reads only the
/// scenario, the trace and the result.
std::vector<std::string> audit(const Scenario& scenario, const Trace& trace, const RunResult& result);

}  // namespace quaysim
