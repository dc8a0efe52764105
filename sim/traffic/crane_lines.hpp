#pragma once

#include "sim/dispatch/job_board.hpp"
#include "sim/traffic/passing_order.hpp"

namespace quaysim {

/// Where quay cranes work in any order: the vehicles that have reserved their way to each, and so will stand
/// on the road before it until they are served.
class CraneLines {
public:
    CraneLines(const JobBoard& board, const PassingOrder& order, Millis yard_move);

    /// The vehicle's route now has the visit to this job's crane, or with an invalid job has none.
    void note_route(VehicleId vehicle, JobId job) { reserved_for_[vehicle] = job; }
    /// How many of them would reach the job's crane no later than this vehicle, but no more than the crane
    /// has older jobs on their way. So its oldest, whose container it may have fetched, never waits.
    std::int64_t ahead_of(VehicleId vehicle, NodeId from, JobId job) const;

private:
    Millis time_to_crane(NodeId from, JobId job) const;

    const JobBoard& board_;
    const PassingOrder& order_;
    Millis yard_move_;
    IdVector<VehicleId, JobId> reserved_for_;
};

}  // namespace quaysim
