#pragma once

#include <functional>
#include <memory>
#include <string>

#include "sim/dispatch/job_board.hpp"

namespace quaysim {

/// A vehicle without a job.
struct FreeVehicle {
    VehicleId id;
    NodeId node;
    Millis now;
};

/// Decides which job a free vehicle takes. Each run has its own.
class Policy {
public:
    Policy() = default;
    Policy(const Policy&) = delete;
    Policy& operator=(const Policy&) = delete;
    virtual ~Policy() = default;

    /// A job for which JobBoard::may_give_out holds. It is only called while there is one. The vehicle may
    /// charge first and then ask again. Given an invalid id it heads for parking, and asks again on the way
    /// and after every handover.
    virtual JobId choose(const FreeVehicle& vehicle) = 0;
};

using PolicyMaker = std::function<std::unique_ptr<Policy>(const JobBoard&)>;

std::unique_ptr<Policy> make_fifo(const JobBoard& board);
std::unique_ptr<Policy> make_nearest(const JobBoard& board);
std::unique_ptr<Policy> make_dedicated(const JobBoard& board);
std::unique_ptr<Policy> make_inventory(const JobBoard& board);
std::unique_ptr<Policy> make_lookahead(const JobBoard& board);

/// Adds a live policy for `dispatch.policy`. False if the name is taken.
bool register_policy(const std::string& name, PolicyMaker maker);
/// Null if no live policy has that name.
const PolicyMaker* find_policy(const std::string& name);
/// Those that plan ahead, then the live ones.
std::vector<std::string> policy_names();

/// When the vehicle could start the job's first handover, in free flow.
Millis soonest_start(const JobBoard& board, const FreeVehicle& vehicle, JobId job);
/// Of a crane's candidates, the one that the vehicle could start soonest. Invalid if it has none.
JobId soonest_candidate(const JobBoard& board, const FreeVehicle& vehicle, QuayCraneId crane);

}  // namespace quaysim
