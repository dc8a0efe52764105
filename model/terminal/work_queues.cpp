#include "model/terminal/work_queues.hpp"

#include <algorithm>

namespace quaysim {

WorkQueues::WorkQueues(const Scenario& scenario) : WorkQueues(scenario, scenario.jobs.size()) {}

WorkQueues::WorkQueues(const Scenario& scenario, std::size_t listed)
    : is_in_order_(scenario.works_in_listed_order()),
      turns_(scenario.jobs.size()),
      latest_releases_(turns_.size()) {
    for (const QuayCraneId crane : scenario.layout.quay_cranes.ids()) {
        queues_.add({.crane = crane});
    }
    for (const JobId job : IdRange<JobId>(listed)) {
        append(job, scenario.jobs[job].release, scenario.jobs[job].quay_crane);
    }
}

void WorkQueues::append(JobId job, Millis release, QuayCraneId crane) {
    WorkQueue& queue = queues_[queue_of(crane)];
    turns_[job] = {queue_of(crane), static_cast<std::uint32_t>(queue.jobs.size())};
    queue.jobs.push_back(job);
    queue.last_release = std::max(queue.last_release, release);
    latest_releases_[job] = is_in_order_ ? queue.last_release : release;
}

}  // namespace quaysim
