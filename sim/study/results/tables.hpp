#pragma once

#include "sim/study/results/result_folder.hpp"
#include "sim/study/results/summary.hpp"

// The CSV files. docs/results.md describes their columns.

namespace quaysim::study {

/// The names of those that `stage_tables` writes, and under `replay` those of `stage_trace`.
std::vector<std::string> table_names(StudyKind kind, bool details);

void stage_tables(ResultFolder& folder, const Runner& runner, const Summary& summary);

inline constexpr std::array trace_table_names = {"places.csv",    "occupancy.csv", "jobs.csv",
                                                 "handovers.csv", "spells.csv",    "crane_work.csv"};

/// The trace may be that of a run that got stuck.
void stage_trace(ResultFolder& folder, const Scenario& scenario, const Trace& trace);

}  // namespace quaysim::study
