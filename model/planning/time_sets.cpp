#include "model/planning/time_sets.hpp"

#include <algorithm>

#include "model/schedule/dice.hpp"

namespace quaysim::planning {
namespace {

/// Handover and cycle together are how long a move keeps its crane from the next.
JobTimes job_times(const Terminal& terminal, const RunTimes& run, JobId job) {
    JobTimes times{{ticks(run.pickup_handover(job)), ticks(run.drop_handover(job))},
                   {ticks(run.cycle_before_pickup(job)), ticks(run.cycle_after_drop(job))},
                   ticks(run.loaded_leg(job))};
    const Scenario& scenario = terminal.scenario();
    if (!scenario.crane_queues) {
        return times;
    }
    const Step quay = quay_step(scenario.jobs[job]);
    const Step yard = yard_step(scenario.jobs[job]);
    if (scenario.has_platforms()) {
        times.cycle[quay] = std::max(0.0, times.cycle[quay] - times.handover[quay]);
    }
    const double landside = scenario.yard_cranes.landside ? scenario.yard_cranes.landside->share : 0;
    const double yard_move = (times.handover[yard] + times.cycle[yard]) / (1 - landside);
    if (racks_for(scenario, scenario.jobs[job]) > 0) {
        times.handover[yard] = ticks(run.lift(job));
    }
    times.cycle[yard] = std::max(0.0, yard_move - times.handover[yard]);
    return times;
}

}  // namespace

int racks_for(const Scenario& scenario, const Job& job) {
    return scenario.fleet.lift && scenario.crane_queues ? scenario.layout.yard_blocks[job.yard_block].racks
                                                        : 0;
}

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

TimeSets TimeSets::blurred(const Terminal& terminal) {
    constexpr std::size_t sets = 3;
    TimeSets times(terminal);
    while (times.size() < sets) {
        times.runs_.emplace_back(terminal);
    }
    times.draw_jobs();
    schedule::Dice dice(1);
    const auto blur = [&dice](double& time) { time *= 0.75 + dice.uniform() / 2; };
    for (JobTimes& job : times.jobs_) {
        std::for_each(job.handover.begin(), job.handover.end(), blur);
        std::for_each(job.cycle.begin(), job.cycle.end(), blur);
        blur(job.loaded);
    }
    return times;
}

void TimeSets::draw_jobs() {
    jobs_.clear();
    jobs_.reserve(terminal_.jobs().size() * size());
    for (const JobId job : terminal_.jobs().ids()) {
        for (const RunTimes& run : runs_) {
            jobs_.push_back(job_times(terminal_, run, job));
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
