#include "sim/dispatch/job_board.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace quaysim {

JobBoard::JobBoard(const Terminal& terminal)
    : terminal_(terminal),
      progress_(terminal.jobs().size()),
      successors_(terminal.jobs().size()),
      links_(static_cast<std::size_t>(terminal.scenario().fleet.size)),
      cranes_(terminal.layout().quay_cranes.size()),
      open_(terminal.jobs().size()) {
    for (const JobId job : progress_.ids()) {
        progress_[job].kind = terminal.jobs()[job].kind;
        progress_[job].crane = terminal.jobs()[job].quay_crane;
    }
    for (const QuayCraneId crane : cranes()) {
        const auto head = static_cast<std::uint32_t>(links_.size());
        links_.push_back({{}, head, head});
        cranes_[crane].head = head;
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
           (!terminal_.scenario().works_in_listed_order() || candidates(progress_[job].crane).front() == job);
}

void JobBoard::assign(JobId job, VehicleId vehicle, NodeId node, Millis now) {
    Progress& progress = begin_stage(job, JobStage::to_pickup, now);
    progress.vehicle = vehicle;
    progress.node = node;
    --open_;
    while (first_open_ < progress_.size() && progress_[JobId{first_open_}].stage != JobStage::open) {
        ++first_open_;
    }
    Crane& crane = cranes_[progress.crane];
    --crane.open;
    ++crane.on_their_way;
    const std::uint32_t last = std::exchange(links_[crane.head].previous, vehicle.index());
    links_[last].next = vehicle.index();
    links_[vehicle.index()] = {job, last, crane.head};

    bool a_line_has_ended = false;
    for (JobId& candidate : crane.candidates) {
        while (candidate.valid() && progress_[candidate].stage != JobStage::open) {
            candidate = successors_[candidate];
        }
        a_line_has_ended = a_line_has_ended || !candidate.valid();
    }
    if (a_line_has_ended) {
        std::erase(crane.candidates, JobId{});
    }
}

JobBoard::Progress& JobBoard::begin_stage(JobId job, JobStage stage, Millis now) {
    Progress& progress = progress_[job];
    progress.stage = stage;
    progress.since = now;
    return progress;
}

void JobBoard::reach_pickup(JobId job, NodeId node, Millis now) {
    Progress& progress = begin_stage(job, JobStage::at_pickup, now);
    progress.node = node;
    if (progress.kind == JobKind::load) {
        ++cranes_[progress.crane].held_at_yard;
    }
}

void JobBoard::leave_pickup(JobId job, Millis now) {
    const Progress& progress = begin_stage(job, JobStage::to_drop, now);
    if (progress.kind == JobKind::load) {
        --cranes_[progress.crane].held_at_yard;
    } else {
        mark_served(job, progress);
    }
}

void JobBoard::reach_drop(JobId job, NodeId node, Millis now) {
    begin_stage(job, JobStage::at_drop, now).node = node;
}

void JobBoard::leave_drop(JobId job, Millis now) {
    const Progress& progress = begin_stage(job, JobStage::delivered, now);
    links_[progress.vehicle.index()].job = {};
    if (progress.kind == JobKind::load) {
        mark_served(job, progress);
    }
}

void JobBoard::mark_served(JobId job, const Progress& progress) {
    Crane& crane = cranes_[progress.crane];
    const Link& link = links_[progress.vehicle.index()];
    links_[link.previous].next = link.next;
    links_[link.next].previous = link.previous;
    --crane.on_their_way;
    ++crane.served;
    crane.last_served = job;
    crane.last_served_at = progress.since;
}

}  // namespace quaysim
