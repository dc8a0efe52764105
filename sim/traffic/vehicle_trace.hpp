#pragma once

#include "model/random/outages.hpp"
#include "sim/simulation/trace.hpp"

namespace quaysim {

/// Keeps no spell that lasts no time, or that only repeats the one before.
void add_spell(VehicleTrace& trace, Spell spell);

/// Drops what was recorded ahead of time and never happened, and cuts the breakdowns into the spells.
void end_trace(VehicleTrace& trace, Outages& breakdowns, Millis makespan);

}  // namespace quaysim
