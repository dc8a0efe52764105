#include "model/fleet_planning/lower_bound.hpp"

#include <algorithm>

#include "model/terminal/machine_outages.hpp"

namespace quaysim {

LowerBound::LowerBound(const Terminal& terminal)
    : terminal_(terminal),
      travel_(terminal),
      draws_loaded_drives_(planning::has_fixed_routes(terminal.scenario()) &&
                           terminal.has_random_congestion()) {
    const Jobs& jobs = terminal.jobs();
    for (const WorkQueueId queue : terminal.work_queues().ids()) {
        std::vector<JobId>& list = queues_.emplace_back(terminal.work_queues()[queue].jobs);
        if (!terminal.scenario().works_in_listed_order()) {
            std::stable_sort(list.begin(), list.end(),
                             [&jobs](JobId a, JobId b) { return jobs[a].release < jobs[b].release; });
        }
    }
    for (const VehicleId vehicle : terminal.vehicles()) {
        ready_.push_back(terminal.scenario().fleet.ready_at(vehicle.index()));
    }
    std::sort(ready_.begin(), ready_.end());
}

Millis LowerBound::of_run(const HandlingTimes& times, RandomStreams streams) const {
    Millis bound = from_yard(times);
    RunTimes run{times, DriveTimes(terminal_, streams), streams, travel_.empty};
    for (const WorkQueueId queue : queues_.ids()) {
        bound = std::max(bound, from_queue(queue, run));
    }
    return std::max(bound, from_fleet(run.fleet_work));
}

inline LowerBound::Needs LowerBound::needs_of(JobId id, RunTimes& run) const {
    const HandlingTimes& times = run.handling;
    const Job& job = terminal_.jobs()[id];
    const auto [first_arrival, least_loaded] = travel_.jobs[id];
    const Millis loaded = draws_loaded_drives_ && !job.has_choice ? run.drives.loaded_leg(id) : least_loaded;
    const Millis at_yard = terminal_.scenario().fleet.lift
                               ? std::min(times.least_yard_handover(id), times.lift(id))
                               : times.least_yard_handover(id);
    const Millis start = std::max(job.release, first_arrival);
    const Millis of_vehicle = at_yard + loaded + times.quay_handover(id);
    if (job.kind == JobKind::load) {
        return {std::max(start, times.least_work_at_bay(id)) + at_yard + loaded, times.quay_cycle(id),
                of_vehicle};
    }
    return {std::max(start, times.quay_cycle(id)), loaded + at_yard + times.least_work_at_bay(id),
            of_vehicle};
}

/// The crane's work with a vehicle always at hand, and each of its jobs alone. Adds what they need of the
/// fleet.
Millis LowerBound::from_queue(WorkQueueId queue, RunTimes& run) const {
    const Scenario& scenario = terminal_.scenario();
    const bool is_in_order = scenario.works_in_listed_order();
    const bool has_one_trolley = !scenario.has_platforms();
    Outages breakdowns = outages_of(terminal_.work_queues()[queue].crane, scenario, run.streams);
    Millis bound{};
    Millis crane_free{};
    Millis trolley_work{};
    for (const JobId job : queues_[queue]) {
        const auto [head, tail, of_vehicle] = needs_of(job, run);
        const bool is_load = terminal_.jobs()[job].kind == JobKind::load;
        const Millis handover = run.handling.quay_handover(job);
        const Millis cycle = run.handling.quay_cycle(job);
        run.fleet_work +=
            of_vehicle - (is_load ? std::max(Millis{}, travel_.stay_at_crane - cycle) : Millis{});
        trolley_work += has_one_trolley ? cycle + handover : cycle;
        bound = std::max(bound, head + handover + tail);
        if (is_in_order) {
            crane_free = has_one_trolley && !is_load ? breakdowns.finish(crane_free, cycle) : crane_free;
            crane_free = breakdowns.finish(std::max(crane_free, head), handover);
            bound = std::max(bound, crane_free + tail);
        } else {
            // The jobs that are released from some time on take this long, in whichever order.
            crane_free = breakdowns.finish(std::max(crane_free, terminal_.jobs()[job].release), handover);
        }
        crane_free = has_one_trolley && is_load ? breakdowns.finish(crane_free, cycle) : crane_free;
        if (crane_free > clock_limit) {
            return bound;
        }
    }
    return scenario.crane_queues ? std::max({bound, crane_free, breakdowns.finish({}, trolley_work)}) : bound;
}

Millis LowerBound::from_yard(const HandlingTimes& times) const {
    const auto& blocks = terminal_.layout().yard_blocks;
    if (!terminal_.scenario().crane_queues) {
        return {};
    }
    IdVector<YardBlockId, Millis> work(blocks.size());
    Millis all_work{};
    for (const JobId id : terminal_.jobs().ids()) {
        const Job& job = terminal_.jobs()[id];
        const Millis move = times.least_yard_handover(id) + times.least_work_at_bay(id);
        all_work += move;
        work[job.yard_block] += job.has_choice ? Millis{} : move;
    }
    Millis bound{};
    int all_cranes = 0;
    for (const YardBlockId block : blocks.ids()) {
        bound = std::max(bound, work[block] / blocks[block].gantry_cranes);
        all_cranes += blocks[block].gantry_cranes;
    }
    return std::max(bound, all_work / all_cranes);
}

/// The work shared out evenly among the vehicles that are ready before it is done.
Millis LowerBound::from_fleet(Millis work) const {
    std::int64_t sharing = 0;
    for (const Millis ready : ready_) {
        if (sharing > 0 && ready >= work / sharing) {
            break;
        }
        work += ready;
        ++sharing;
    }
    return work / sharing;
}

}  // namespace quaysim
