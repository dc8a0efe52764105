#pragma once

#include <filesystem>

#include "model/solvers/solve.hpp"

namespace quaysim::solvers {

/// Prints the gap of `solve` to published records. FOLDER/best_known.csv has the columns file, vehicles and
/// best_known. A file is a TSPLIB full matrix (.atsp), or a header line and then rows of `id x y`. Its first
/// node is where every vehicle starts and returns.
void compare_with_records(const std::filesystem::path& folder, const SolveOptions& options);

/// Solves a scenario's runs for 2 to 8 vehicles. Prints the processor time beside that of one plain
/// Held-Karp table, and of CBC on the tight MIP for the first few runs.
void time_proofs(const std::string& file, std::uint32_t samples, std::uint32_t mip_samples);

}  // namespace quaysim::solvers
