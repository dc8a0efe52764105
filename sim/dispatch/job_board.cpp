#include "sim/dispatch/job_board.hpp"

#include <algorithm>
#include <map>

namespace quaysim {

JobBoard::JobBoard(const Terminal& terminal)
    : terminal_(terminal),
      progress_(terminal.jobs().size()),
      successors_(terminal.jobs().size()),
      vehicle_jobs_(static_cast<std::size_t>(terminal.scenario().fleet.size)),
      cranes_(terminal.layout().quay_cranes.size()),
      open_(terminal.jobs().size()) {
    for (const QuayCraneId crane : cranes()) {
        line_up(crane);
    }
}

void JobBoard::line_up(QuayCraneId crane) {
    const Jobs& jobs = terminal_.jobs();
    const bool in_order = terminal_.scenario().works_in_listed_order();
    std::vector<JobId> list = terminal_.jobs_of(crane);
    cranes_[crane].open = list.size();
    const auto by_release = [&](JobId a, JobId b) { return jobs[a].release < jobs[b].release; };
    if (!in_order && !std::is_sorted(list.begin(), list.end(), by_release)) {
        std::stable_sort(list.begin(), list.end(), by_release);
    }
    std::map<YardBlockId, JobId> last_in_line;
    for (const JobId job : list) {
        JobId& last = last_in_line[in_order || jobs[job].kind == JobKind::discharge ? YardBlockId{}
                                                                                    : jobs[job].yard_block];
        if (last.valid()) {
            successors_[last] = job;
        } else {
            cranes_[crane].candidates.push_back(job);
        }
        last = job;
    }
}

bool JobBoard::may_give_out(JobId job) const {
    return job.index() < progress_.size() && progress_[job].stage == JobStage::open &&
           (!terminal_.scenario().works_in_listed_order() ||
            candidates(terminal_.jobs()[job].quay_crane).front() == job);
}

void JobBoard::assign(JobId job, VehicleId vehicle, NodeId node, Millis now) {
    progress_[job] = {JobStage::to_pickup, vehicle, now, node};
    vehicle_jobs_[vehicle] = job;
    --open_;
    while (first_open_ < progress_.size() && progress_[JobId{first_open_}].stage != JobStage::open) {
        ++first_open_;
    }
    Crane& crane = cranes_[terminal_.jobs()[job].quay_crane];
    --crane.open;
    crane.on_their_way.push_back(job);
    for (JobId& candidate : crane.candidates) {
        while (candidate.valid() && progress_[candidate].stage != JobStage::open) {
            candidate = successors_[candidate];
        }
    }
    std::erase(crane.candidates, JobId{});
}

void JobBoard::advance(JobId job, NodeId node, Millis now) {
    Progress& progress = progress_[job];
    progress = {static_cast<JobStage>(static_cast<int>(progress.stage) + 1), progress.vehicle, now, node};
    const Job& moved = terminal_.jobs()[job];
    if (progress.stage == (moved.kind == JobKind::discharge ? JobStage::to_drop : JobStage::delivered)) {
        Crane& crane = cranes_[moved.quay_crane];
        std::erase(crane.on_their_way, job);
        ++crane.served;
        crane.last_served = job;
        crane.last_served_at = now;
    }
    if (progress.stage == JobStage::delivered) {
        vehicle_jobs_[progress.vehicle] = {};
    }
}

}  // namespace quaysim
