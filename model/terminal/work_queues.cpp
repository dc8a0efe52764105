#include "model/terminal/work_queues.hpp"

#include <algorithm>

namespace quaysim {

WorkQueues::WorkQueues(const Scenario& scenario) {
    IdVector<QuayCraneId, WorkQueueId> queue_of;
    for (const QuayCraneId crane : scenario.layout.quay_cranes.ids()) {
        queue_of.add(queues_.add({.crane = crane}));
    }
    for (const JobId id : scenario.jobs.ids()) {
        const Job& job = scenario.jobs[id];
        WorkQueue& queue = queues_[queue_of[job.quay_crane]];
        turns_.add({queue_of[job.quay_crane], static_cast<std::uint32_t>(queue.jobs.size())});
        queue.jobs.push_back(id);
        queue.last_release = std::max(queue.last_release, job.release);
        latest_releases_.add(scenario.works_in_listed_order() ? queue.last_release : job.release);
    }
}

}  // namespace quaysim
