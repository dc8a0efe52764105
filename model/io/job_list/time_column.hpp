#pragma once

#include "model/io/job_list/table_format.hpp"
#include "model/io/text/problem_log.hpp"

namespace quaysim {

/// A table's column of times. It is read as a whole, since one row can settle what another leaves open:
/// 13/04 shows that 03/04 is in April, and 0,5 that 1,250 has a decimal comma.
struct TimeColumn {
    struct Cell {
        /// Whatever its reader knows the row by.
        std::size_t row;
        int line;
        std::string text;
    };

    const TableKind& table;
    std::string_view name;
    std::string file;
    char delimiter = ',';
    /// Seconds in a bare number, if the scenario or the header says.
    std::optional<double> time_unit;
    /// The cells of the column that are not empty.
    std::vector<Cell> cells;
};

/// For each cell, its time after the start of the run.
std::vector<Millis> read_times(const TimeColumn& column, const TableFormat& format, ProblemLog& log);

}  // namespace quaysim
