#pragma once

#include "model/schedule/groundwork.hpp"
#include "model/schedule/solve.hpp"

namespace quaysim::schedule {

/// Tasks squared times vehicles. CBC cannot be interrupted while it takes a model in.
inline constexpr std::size_t mip_arc_limit = 400'000;

/// Has CBC look for schedules better than the best so far, until it proves that there are no more.
/// Not for two threads at once.
void improve_by_mip(Groundwork& work, Formulation formulation, Budget& budget);

}  // namespace quaysim::schedule
