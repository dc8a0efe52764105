#pragma once

#include <cstdint>

// The largest input that is accepted. docs/limits.md states them for users.

namespace quaysim::limits {

inline constexpr int jobs = 2'000'000;
inline constexpr int nodes = 200'000;
inline constexpr int edges = 1'000'000;
/// Stations of each kind: quay cranes, yard blocks, chargers.
inline constexpr int stations = 10'000;
inline constexpr int vehicles = 5'000;
inline constexpr std::uint64_t runs = 10'000'000;
/// The capacity of a place, a block or a platform.
inline constexpr int capacity = 1'000'000'000;
inline constexpr int samples = 100'000;
/// Cranes, bays and racks of one block.
inline constexpr int gantry_cranes = 100;
inline constexpr int bays = 10'000;
inline constexpr int racks = 10'000;
inline constexpr std::size_t crane_overrides = 4'000;
inline constexpr std::size_t breaks = 200;
inline constexpr int berths = 100;
inline constexpr int vessels = 100'000;
inline constexpr int hatches = 1'000;
inline constexpr int conflicts = 100'000;
/// The edges that all conflicts name, added up.
inline constexpr std::size_t conflict_edges = 1'000'000;
/// The edges that all overrides and incidents cover, added up.
inline constexpr std::size_t covered_edges = 20'000'000;

inline constexpr std::size_t file_bytes = std::size_t{512} << 20U;
/// What the parts of a workbook unpack to: in all, and beyond a first few MiB, for each packed byte.
inline constexpr std::uint64_t unpacked_bytes = std::uint64_t{1} << 30U;
inline constexpr std::uint64_t unpacked_per_byte = 100;
inline constexpr std::size_t sheets = 1'000;
inline constexpr std::size_t columns = 16'384;
/// The rows of a move log, and the values of a measured distribution.
inline constexpr std::size_t rows = 2'000'000;
/// Of a generated layout, and so of a move log.
inline constexpr std::size_t generated_cranes = 1'000;
inline constexpr std::size_t generated_blocks = 2'000;
/// Of the search of one cell for a pattern.
inline constexpr std::uint32_t pattern_steps = 100'000;
inline constexpr std::size_t values = 40'000'000;
inline constexpr std::size_t nesting = 64;
/// Aliases may add this many values to a file, and some more for each value written out.
inline constexpr std::size_t aliased_values = 1'000'000;
inline constexpr std::size_t aliased_per_value = 20;
inline constexpr std::size_t id_bytes = 256;
/// Reading stops after this many mistakes.
inline constexpr std::size_t reported_problems = 200;

/// About 32 years, a tenth of the clock's range.
inline constexpr double seconds = 1e9;
inline constexpr double metres = 1e8;
inline constexpr double factor = 1e6;
inline constexpr double stops_per_km = 1000;

}  // namespace quaysim::limits
