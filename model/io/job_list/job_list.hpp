#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/io/document/document.hpp"
#include "model/io/job_list/job_words.hpp"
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

JobListFormat read_job_list_format(const Value& map);

struct JobList {
    Jobs jobs;
    Findings findings;
};

/// Reads CSV or TSV. Mistakes are among the findings, or in an InputError if they end the reading.
JobList read_job_list(std::string_view bytes, const std::string& file, const JobListFormat& format,
                      const Layout& layout);

}  // namespace quaysim
