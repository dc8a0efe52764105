#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// Vessels V1, V2... with their cargo drawn from the recipe's own seed.
Vessels generate_vessels(const VesselRecipe& recipe);

/// Adds the lifts of the vessels that give their cargo as numbers. Loads lie in blocks at random, and
/// discharges are left open.
void add_counted_cargo(Scenario& scenario);

}  // namespace quaysim
