#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// Turns the listed jobs and the vessels' cargo into the scenario's lifts, settles whether the vessels use
/// berths, and reports what is wrong with them.
void make_lifts(Scenario& scenario, Findings& findings);

}  // namespace quaysim
