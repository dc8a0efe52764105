#pragma once

#include "model/io/job_list/job_list.hpp"

namespace quaysim {

/// The jobs of a list that is already decoded.
JobList read_job_rows(std::string_view text, const std::string& file, const JobListFormat& format,
                      const Layout& layout);

}  // namespace quaysim
