#pragma once

#include "model/solvers/common/evaluate.hpp"
#include "model/solvers/common/options.hpp"
#include "model/solvers/common/solver_state.hpp"

namespace quaysim::solvers {

/// Tasks squared times vehicles. CBC cannot be interrupted while it takes a model in.
inline constexpr std::size_t mip_arc_limit = 400'000;

/// Has CBC look for schedules better than the best so far, until it proves that there are no more.
/// If the grain of the times is too fine for its tolerances, it ends with a close bound and no proof.
/// Not for two threads at once.
void improve_by_mip(SolverState& work, Formulation formulation, Budget& budget);

}  // namespace quaysim::solvers
