#pragma once

#include "model/terminal/guide_path.hpp"
#include "model/terminal/scenario.hpp"

namespace quaysim {

/// Gives each open discharge a block by the scenario's rule, and reports blocks that would overflow.
/// A slot that a load frees is not used again in the same call, so no job ever waits for room.
void allot_yard_blocks(Scenario& scenario, const GuidePath& guide_path, Findings& findings);

}  // namespace quaysim
