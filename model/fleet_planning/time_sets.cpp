#include "model/fleet_planning/time_sets.hpp"

#include <algorithm>

#include "model/solvers/common/rng.hpp"
#include "model/terminal/handling_times.hpp"

namespace quaysim::planning {
namespace {

/// Handover and cycle together are how long a move keeps its crane from the next.
JobTimes job_times(const Terminal& terminal, const HandlingTimes& handling, DriveTimes& drives, JobId job) {
    JobTimes times{{ticks(handling.pickup_handover(job)), ticks(handling.drop_handover(job))},
                   {ticks(handling.cycle_before_pickup(job)), ticks(handling.cycle_after_drop(job))},
                   ticks(drives.loaded_leg(job))};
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
        times.handover[yard] = ticks(handling.lift(job));
    }
    times.cycle[yard] = std::max(0.0, yard_move - times.handover[yard]);
    return times;
}

std::vector<std::optional<RandomStreams>> planning_runs(const Scenario& scenario, std::size_t samples) {
    std::vector<std::optional<RandomStreams>> runs;
    for (std::uint32_t sample = 0; sample < samples; ++sample) {
        runs.emplace_back(RandomStreams(scenario.seed, RandomStreams::first_planning_run + sample));
    }
    return runs;
}

}  // namespace

int racks_for(const Scenario& scenario, const Job& job) {
    return scenario.fleet.lift && scenario.crane_queues ? scenario.layout.yard_blocks[job.yard_block].racks
                                                        : 0;
}

TimeSets::TimeSets(const Terminal& terminal)
    : TimeSets(terminal, std::vector<std::optional<RandomStreams>>(1)) {}

TimeSets::TimeSets(const Terminal& terminal, std::size_t samples)
    : TimeSets(terminal, planning_runs(terminal.scenario(), samples)) {}

TimeSets::TimeSets(const Terminal& terminal, const std::vector<std::optional<RandomStreams>>& sets)
    : terminal_(terminal), sampled_(sets.front().has_value()), jobs_(terminal.jobs().size() * sets.size()) {
    for (std::size_t set = 0; set < sets.size(); ++set) {
        const HandlingTimes handling(terminal, sets[set]);
        DriveTimes& drives = sets_.emplace_back(terminal, sets[set]);
        for (const JobId job : terminal.jobs().ids()) {
            jobs_[job.index() * sets.size() + set] = job_times(terminal, handling, drives, job);
        }
    }
}

TimeSets TimeSets::blurred(const Terminal& terminal) {
    constexpr std::size_t sets = 3;
    TimeSets times(terminal, std::vector<std::optional<RandomStreams>>(sets));
    solvers::Rng rng(1);
    const auto blur = [&rng](double& time) { time *= 0.75 + rng.uniform() / 2; };
    for (JobTimes& job : times.jobs_) {
        std::for_each(job.handover.begin(), job.handover.end(), blur);
        std::for_each(job.cycle.begin(), job.cycle.end(), blur);
        blur(job.loaded);
    }
    return times;
}

std::size_t TimeSets::find_drive(NodeId from, JobId job) {
    const std::uint32_t to = sampled_ ? job.index() : terminal_.pickup_node(job).index();
    const std::size_t number = drive_numbers_.insert(std::uint64_t{from.index()} << 32U | to);
    if (number * size() == drives_.size()) {
        for (DriveTimes& set : sets_) {
            drives_.push_back(ticks(set.empty_leg(from, job)));
        }
    }
    return number;
}

}  // namespace quaysim::planning
