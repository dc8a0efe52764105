#pragma once

#include "model/io/job_list/job_list.hpp"
#include "model/io/table/table_file.hpp"

namespace quaysim {

/// The jobs of a list that is already decoded.
JobList read_job_rows(const TableText& table, const JobListFormat& format, const Layout& layout);

}  // namespace quaysim
