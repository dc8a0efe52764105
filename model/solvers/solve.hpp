#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/solvers/common/evaluate.hpp"
#include "model/solvers/common/options.hpp"

namespace quaysim::solvers {

/// From auto, exact, mip or search.
std::optional<Solver> solver_named(std::string_view name);

/// Why a solver does not take an instance of this size, if it does not.
std::optional<std::string> size_refusal(Solver solver, std::size_t tasks, std::size_t vehicles);

/// The best schedule found within the limit. Throws InputError if there is a size_refusal.
Solution solve(const Instance& instance, const SolveOptions& options);

/// The MIP in the LP file format that CBC, CPLEX, Gurobi, HiGHS and GLPK read. Throws as `solve` does.
std::string lp_file(const Instance& instance, Formulation formulation);

}  // namespace quaysim::solvers
