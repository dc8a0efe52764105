#pragma once

#include "model/terminal/calls.hpp"

namespace quaysim {

/// Reports settings that vessels cannot do with, and those that do nothing without them.
void check_vessel_settings(const Scenario& scenario, Findings& findings);

/// Reports vessels without cargo or with two kinds of it, and jobs that disagree with the others of their
/// vessel. Notes which vessels name their cranes.
void check_listed_cargo(Scenario& scenario, Findings& findings);

/// Reports vessels that fit no berth, or that name more cranes than they may have.
void check_berths(const Scenario& scenario, const Quay& quay, const IdVector<VesselId, Call>& calls,
                  Findings& findings);

}  // namespace quaysim
