#pragma once

#include "model/io/job_list/job_words.hpp"
#include "model/io/keys/keys.hpp"

namespace quaysim {

struct JobListFormat : TableFormat {
    /// By squeezed word.
    std::map<std::string, JobKind> kinds;
    /// That of the sailing schedule, from which dates count unless `start` is given.
    std::optional<Millis> schedule_start;
};

/// The keys that stand beside a scenario's `jobs.file`.
Keys<JobListFormat> job_list_keys(const TableKind& table = job_table());

struct JobList {
    Jobs rows;
    Findings findings;
    /// Those that the jobs name, to which their ids refer.
    Vessels vessels;
};

/// Reads CSV, TSV or a workbook. Mistakes are among the findings.
JobList read_job_list(std::string_view bytes, const std::string& file, const JobListFormat& format,
                      const Layout& layout);

}  // namespace quaysim
