#pragma once

#include "sim/study/results/result_folder.hpp"
#include "sim/study/studies/studies.hpp"

// The CSV files. docs/results.md describes their columns.

namespace quaysim::study {

inline std::string file_of(Group group) {
    return std::string(group_names[group]) + ".csv";
}

inline bool has_table(Group group, Extent extent, Features features) {
    return keeps_rows(extent, group) && !measures_of(group, features).empty();
}

/// For a table that is gathered in memory. It gets the mark of UTF-8 if it needs one.
void stage_csv(ResultFolder& folder, const std::string& name, const std::string& text);
/// All but those of the trace.
void stage_tables(ResultFolder& folder, const StudyResult& result);
/// A row for each run, or for each machine of the group in each run.
void stage_run_table(ResultFolder& folder, const StudyResult& result, Group group);

inline constexpr std::array trace_table_names = {"places.csv",    "occupancy.csv", "jobs.csv",
                                                 "handovers.csv", "spells.csv",    "crane_work.csv"};

/// Only with berths.
inline constexpr const char* stock_table_name = "stock.csv";

/// The trace may be that of a run that got stuck.
void stage_trace(ResultFolder& folder, const Scenario& scenario, const Trace& trace);

}  // namespace quaysim::study
