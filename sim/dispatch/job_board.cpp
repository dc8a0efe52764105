#include "sim/dispatch/job_board.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <utility>

namespace quaysim {

JobBoard::JobBoard(const Terminal& terminal)
    : terminal_(terminal),
      queues_(terminal.scenario().uses_berths() ? WorkQueues::empty(terminal.scenario())
                                                : terminal.work_queues()),
      progress_(terminal.jobs().size()),
      ends_(progress_.size()),
      successors_(terminal.jobs().size()),
      links_(static_cast<std::size_t>(terminal.scenario().fleet.size)),
      cranes_(terminal.layout().quay_cranes.size()),
      charges_(terminal.scenario().fleet.battery ? links_.size() : 0),
      unlisted_(terminal.jobs().size()) {
    for (const YardBlock& block : terminal.layout().yard_blocks) {
        slots_.emplace_back(block);
    }
    for (const QuayCraneId crane : cranes()) {
        const auto head = static_cast<std::uint32_t>(links_.size());
        links_.push_back({{}, head, head});
        cranes_[crane].head = head;
        take_list(crane);
    }
}

void JobBoard::take_list(QuayCraneId crane) {
    const Jobs& jobs = terminal_.jobs();
    const bool in_order = terminal_.scenario().works_in_listed_order();
    std::vector<JobId> list = queue_at(crane).jobs;
    cranes_[crane].open = list.size();
    open_ += list.size();
    unlisted_ -= list.size();
    const auto by_release = [&](JobId a, JobId b) { return jobs[a].release < jobs[b].release; };
    if (!in_order && !std::is_sorted(list.begin(), list.end(), by_release)) {
        std::stable_sort(list.begin(), list.end(), by_release);
    }
    std::map<YardBlockId, JobId> last_in_line;
    for (const JobId job : list) {
        progress_[job].kind = jobs[job].kind;
        progress_[job].crane = crane;
        progress_[job].block = jobs[job].yard_block;
        ends_[job] = {terminal_.pickup_node(job), terminal_.drop_node(job)};
        slots_[jobs[job].yard_block].room -= jobs[job].boxes;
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

void JobBoard::list(JobId job, QuayCraneId crane, YardBlockId block, std::optional<std::size_t> due_since) {
    assert(!progress_[job].crane.valid() && "a job is listed once");
    const Job& listed = terminal_.jobs()[job];
    progress_[job] = {.kind = listed.kind, .crane = crane, .block = block};
    ends_[job] = terminal_.ends(listed.kind, crane, block);
    if (cranes_[crane].open++ == 0) {
        cranes_[crane].candidates.push_back(job);
        cranes_[crane].next_since = ++changes_;
    } else {
        successors_[queue_at(crane).jobs.back()] = job;
    }
    cranes_[crane].due_since = due_since;
    queues_.append(job, listed.release, crane);
    ++open_;
    --unlisted_;
    ++slots_[block].lifts;
    slots_[block].room -= listed.kind == JobKind::discharge ? listed.boxes : 0;
}

void JobBoard::expect_jobs(QuayCraneId crane, BerthId berth, std::size_t unlisted) {
    cranes_[crane].berth = berth;
    to_come_ += unlisted - std::exchange(cranes_[crane].to_come, unlisted);
}

void JobBoard::expect_pause(QuayCraneId crane, Millis until) {
    cranes_[crane].last_served = {};
    cranes_[crane].last_served_at = until;
}

JobId JobBoard::first_open() const {
    if (!terminal_.scenario().uses_berths()) {
        return first_open_ < progress_.size() ? JobId{first_open_} : JobId{};
    }
    const auto age = [](const Crane& crane) {
        return std::pair{crane.due_since.value_or(crane.next_since), crane.next_since};
    };
    const Crane* first = nullptr;
    for (const Crane& crane : cranes_) {
        first = crane.open > 0 && (first == nullptr || age(crane) < age(*first)) ? &crane : first;
    }
    return first != nullptr ? first->candidates.front() : JobId{};
}

bool JobBoard::may_give_out(JobId job) const {
    return job.index() < progress_.size() && progress_[job].crane.valid() &&
           progress_[job].stage == JobStage::open &&
           (!terminal_.scenario().works_in_listed_order() || candidates(progress_[job].crane).front() == job);
}

bool JobBoard::may_use(JobId job, YardBlockId block) const {
    return block == progress_[job].block || (slots_[block].spare() >= terminal_.jobs()[job].boxes &&
                                             may_go_to(terminal_.jobs()[job], block, terminal_.layout()));
}

void JobBoard::choose_block(JobId job, YardBlockId block) {
    assert(progress_[job].stage == JobStage::open && may_use(job, block));
    ends_[job] = ends_by(job, block);
    BlockSlots& left = slots_[std::exchange(progress_[job].block, block)];
    left.room += terminal_.jobs()[job].boxes;
    slots_[block].room -= terminal_.jobs()[job].boxes;
    --left.lifts;
    ++slots_[block].lifts;
}

void JobBoard::hand_on(JobId job, VehicleId vehicle, NodeId node, Millis now) {
    Progress& progress = progress_[job];
    assert(progress.stage == JobStage::to_pickup && !job_of(vehicle).valid());
    const Link link = std::exchange(links_[std::exchange(progress.vehicle, vehicle).index()], {});
    links_[vehicle.index()] = link;
    links_[link.previous].next = links_[link.next].previous = vehicle.index();
    progress.node = node;
    progress.since = now;
}

void JobBoard::advance(JobId job, JobStage stage, VehicleId vehicle, NodeId node, Millis now) {
    Progress& progress = progress_[job];
    assert(static_cast<int>(stage) == static_cast<int>(progress.stage) + 1 &&
           "a job goes through each stage once");
    assert(job_of(vehicle) == (progress.stage == JobStage::open ? JobId{} : job) &&
           "a vehicle has one job, and a job one vehicle");
    assert(progress.since <= now);
    progress.stage = stage;
    progress.vehicle = vehicle;
    progress.node = node;
    progress.since = now;
    const bool is_load = progress.kind == JobKind::load;
    if (stage == JobStage::to_pickup) {
        give_out(job, progress);
    } else if (is_load && stage == JobStage::at_pickup) {
        ++cranes_[progress.crane].held_at_yard;
    } else if (is_load && stage == JobStage::to_drop) {
        --cranes_[progress.crane].held_at_yard;
    } else if (stage == (is_load ? JobStage::delivered : JobStage::to_drop)) {
        mark_served(job, progress);
    }
    if (stage == JobStage::delivered) {
        links_[vehicle.index()].job = {};
        --under_way_;
    }
}

void JobBoard::give_out(JobId job, const Progress& progress) {
    const VehicleId vehicle = progress.vehicle;
    --open_;
    ++under_way_;
    while (first_open_ < progress_.size() && progress_[JobId{first_open_}].stage != JobStage::open) {
        ++first_open_;
    }
    Crane& crane = cranes_[progress.crane];
    --crane.open;
    crane.next_since = ++changes_;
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

void JobBoard::mark_served(JobId job, const Progress& progress) {
    Crane& crane = cranes_[progress.crane];
    assert(crane.on_their_way > 0);
    const Link& link = links_[progress.vehicle.index()];
    links_[link.previous].next = link.next;
    links_[link.next].previous = link.previous;
    --crane.on_their_way;
    ++crane.served;
    crane.last_served = job;
    crane.last_served_at = progress.since;
}

}  // namespace quaysim
