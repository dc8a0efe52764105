#pragma once

#include "model/calibration/move_log.hpp"
#include "model/io/job_list/job_list.hpp"

namespace quaysim {

/// Those of a job list, with the columns `time` and `date` too.
Keys<JobListFormat> move_log_keys();

struct LoadedLog {
    MoveLog log;
    std::vector<Problem> warnings;
};

/// Reads a table of completed moves, in any order. With a `layout`, the log's cranes and blocks are named as
/// there. Throws an InputError.
LoadedLog read_move_log(std::string_view bytes, const std::string& file, const JobListFormat& format,
                        const Layout* layout);

}  // namespace quaysim
