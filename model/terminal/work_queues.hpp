#pragma once

#include <vector>

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// A point in a work queue. It is open once `served` of the queue's jobs have been handed over at the quay.
struct Gate {
    WorkQueueId queue;
    std::uint32_t served = 0;
};

/// Jobs that one quay crane works, in this order unless the cranes may take any.
struct WorkQueue {
    std::vector<JobId> jobs;

    QuayCraneId crane;
    Millis last_release{};
};

/// The jobs of a scenario, in a queue for each quay crane.
class WorkQueues {
public:
    explicit WorkQueues(const Scenario& scenario);
    /// For a run that makes the cranes' lists itself.
    static WorkQueues empty(const Scenario& scenario) { return {scenario, 0}; }

    static WorkQueueId queue_of(QuayCraneId crane) { return WorkQueueId{crane.index()}; }
    void append(JobId job, Millis release, QuayCraneId crane);

    IdRange<WorkQueueId> ids() const { return queues_.ids(); }
    std::size_t size() const { return queues_.size(); }
    const WorkQueue& operator[](WorkQueueId queue) const { return queues_[queue]; }

    /// The gate that opens when it is the job's turn. Its count is the job's position in its queue.
    Gate turn(JobId job) const { return turns_[job]; }
    /// The job's release or, in listed order, any later one of a job before it.
    Millis latest_release(JobId job) const { return latest_releases_[job]; }

private:
    WorkQueues(const Scenario& scenario, std::size_t listed);

    bool is_in_order_;
    IdVector<WorkQueueId, WorkQueue> queues_;
    IdVector<JobId, Gate> turns_;
    IdVector<JobId, Millis> latest_releases_;
};

}  // namespace quaysim
