#include "model/planning/time_sets.hpp"

namespace quaysim::planning {

TimeSets::TimeSets(const Terminal& terminal)
    : terminal_(terminal), sampled_(false), runs_{RunTimes(terminal)} {
    draw_jobs();
}

TimeSets::TimeSets(const Terminal& terminal, std::size_t samples) : terminal_(terminal), sampled_(true) {
    for (std::uint32_t sample = 0; sample < samples; ++sample) {
        runs_.emplace_back(terminal, Luck(terminal.scenario().seed, Luck::first_planning_run + sample));
    }
    draw_jobs();
}

void TimeSets::draw_jobs() {
    jobs_.reserve(terminal_.jobs().size() * size());
    for (const JobId job : terminal_.jobs().ids()) {
        for (const RunTimes& run : runs_) {
            jobs_.push_back({{ticks(run.pickup_handover(job)), ticks(run.drop_handover(job))},
                             {ticks(run.cycle_before_pickup(job)), ticks(run.cycle_after_drop(job))},
                             ticks(run.loaded_leg(job))});
        }
    }
}

std::size_t TimeSets::find_drive(NodeId from, JobId job) {
    const std::uint32_t to = sampled_ ? job.index() : terminal_.pickup_node(job).index();
    const std::size_t number = drive_numbers_.insert(std::uint64_t{from.index()} << 32U | to);
    if (number * size() == drives_.size()) {
        for (const RunTimes& run : runs_) {
            drives_.push_back(ticks(run.empty_leg(from, job)));
        }
    }
    return number;
}

}  // namespace quaysim::planning
