#pragma once

#include "model/io/job_list/job_list.hpp"
#include "model/io/text/problem_log.hpp"

namespace quaysim {

/// A job list's release column. It is read as a whole, since one row can settle what another leaves open:
/// 13/04 shows that 03/04 is in April, and 0,5 that 1,250 has a decimal comma.
struct ReleaseColumn {
    struct Cell {
        JobId job;
        std::string text;
    };

    std::string file;
    char delimiter = ',';
    /// Seconds in a bare number, if the scenario or the header says.
    std::optional<double> time_unit;
    /// The cells of the column that are not empty.
    std::vector<Cell> cells;
};

void set_releases(const ReleaseColumn& column, const JobListFormat& format, Jobs& jobs, ProblemLog& log);

}  // namespace quaysim
