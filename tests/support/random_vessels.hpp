#pragma once

#include "model/terminal/scenario.hpp"
#include "tests/support/rng.hpp"

namespace quaysim {

/// Replaces the scenario's jobs by a few awkward calls: berths that share cranes, late feeders, boxes that a
/// vessel takes back on board, named cranes, twins, and a yard that may fill up. With `ties` no time is
/// random.
void draw_vessels(Rng& rng, bool ties, Scenario& scenario);

/// Whether a run's refusal is that of a full yard, which such calls may well cause.
bool is_full_yard(const InputError& refusal);

}  // namespace quaysim
