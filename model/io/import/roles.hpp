#pragma once

#include "model/io/import/plant.hpp"

namespace quaysim {

/// Fills the layout's stations, parking and holding, and returns the stations that are left. Throws an
/// InputError for a pattern that matches nothing, or a station that two roles claim.
std::vector<ForeignStation> assign_roles(const ImportOptions& options, Plant& plant);

}  // namespace quaysim
