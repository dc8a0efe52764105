#pragma once

#include <cstdint>

#include "model/solvers/common/budget.hpp"

namespace quaysim::solvers {

enum class Solver { automatic, exact, mip, search };
enum class Formulation { tight, paper };

struct SolveOptions {
    Solver solver = Solver::automatic;
    /// For `mip`.
    Formulation formulation = Formulation::tight;
    /// Without one, `exact` and `mip` go on until they have a proof, and `search` until it stops gaining.
    Limit limit;
    std::uint64_t seed = 1;
};

}  // namespace quaysim::solvers
