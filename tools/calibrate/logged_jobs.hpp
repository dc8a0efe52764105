#pragma once

#include "model/calibration/crane_fit.hpp"

namespace quaysim::calibrate {

/// A log's moves as jobs, in order of time. Each is released when its crane began on its call.
struct LoggedJobs {
    /// Their ids refer to the log's cranes and calls, and to `blocks`.
    Jobs jobs;
    std::vector<std::string> blocks;
    /// The log's time at which a run starts.
    Millis zero{};
    /// With this `quay_cranes.twin_share` they make as many twin lifts as the log.
    double twin_share = 0;
    /// The most cranes at work at once, and the first call that is under way then.
    std::size_t busy_cranes = 0;
    VesselId busy_call;
};

/// Moves without a block get the others' blocks in turn, or else those of `layout`, or else new ones.
LoggedJobs jobs_of(const MoveLog& log, const CraneFit& fit, const Layout* layout);

std::string jobs_csv(const LoggedJobs& logged, const MoveLog& log);

}  // namespace quaysim::calibrate
