#pragma once

#include "model/terminal/scenario.hpp"
#include "sim/observers/trace.hpp"
#include "tests/support/audit_rules.hpp"

namespace quaysim {

/// The rules on berths, hatches and the yard's stock, for a scenario that uses berths.
void audit_calls(const Scenario& scenario, const Trace& trace, Faults& faults);

}  // namespace quaysim
