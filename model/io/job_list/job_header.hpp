#pragma once

#include "model/io/job_list/job_list.hpp"
#include "model/io/text/csv.hpp"
#include "model/io/text/problem_log.hpp"

namespace quaysim {

/// The header of a job list, and what it says of the rows below it.
struct JobHeader {
    CsvRow row;
    char delimiter = ',';
    /// The position of each Column among the cells of a row.
    std::array<std::optional<std::size_t>, column_names.size()> positions;
    /// Seconds in the unit of a header such as "release (min)".
    std::optional<double> time_unit;

    bool has(Column column) const { return position(column).has_value(); }
    std::optional<std::size_t> position(Column column) const {
        return positions.at(static_cast<std::size_t>(column));
    }
    std::string_view cell(const CsvRow& data, Column column) const {
        return has(column) ? data.cell(*position(column)) : "";
    }
};

/// The first row, under any delimiter, that names the kind and the quay crane. Throws an InputError if
/// there is none, or if it leaves in doubt which column is meant.
JobHeader find_job_header(std::string_view text, const std::string& file, const JobListFormat& format,
                          ProblemLog& log);

}  // namespace quaysim
