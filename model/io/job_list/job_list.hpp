#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/io/job_list/job_words.hpp"
#include "model/io/keys/keys.hpp"
#include "model/io/text/dates.hpp"

namespace quaysim {

/// What the scenario says about its job list. Whatever it leaves out is worked out from the file.
struct JobListFormat {
    std::string encoding;
    std::optional<char> delimiter;
    std::optional<char> decimal;
    /// The header of each Column, where it is not a usual one.
    std::array<std::string, column_names.size()> columns;
    std::vector<std::string> ignore;
    /// By squeezed word.
    std::map<std::string, JobKind> kinds;
    /// Seconds in a bare number.
    std::optional<double> time_unit;
    std::optional<DateOrder> date_order;
    /// The date or time of day at which a run starts.
    std::string start;
};

/// The keys that stand beside a scenario's `jobs.file`.
Keys<JobListFormat> job_list_keys();

struct JobList {
    Jobs jobs;
    Findings findings;
};

/// Reads CSV or TSV. Mistakes are among the findings, or in an InputError if they end the reading.
JobList read_job_list(std::string_view bytes, const std::string& file, const JobListFormat& format,
                      const Layout& layout);

}  // namespace quaysim
