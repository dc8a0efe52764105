#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

bool draws_its_bay(const Scenario& scenario, const Job& job);
/// Gives a bay to each job that would draw one.
void spread_bays_evenly(Scenario& scenario);

}  // namespace quaysim
