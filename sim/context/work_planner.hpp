#pragma once

#include "model/base/ids.hpp"

namespace quaysim {

/// Whoever makes the cranes' lists during a run hears how the work goes.
class WorkPlanner {
public:
    WorkPlanner() = default;
    WorkPlanner(const WorkPlanner&) = delete;
    WorkPlanner& operator=(const WorkPlanner&) = delete;
    virtual ~WorkPlanner() = default;

    /// One of the crane's jobs has got a vehicle.
    virtual void note_given_out(QuayCraneId crane) = 0;
    /// The crane has finished a move or a chore, or soon will.
    virtual void note_progress(QuayCraneId crane) = 0;
    /// The job's boxes have been put into their stack, or taken out of it.
    virtual void note_stack_changed(JobId job) = 0;
};

}  // namespace quaysim
