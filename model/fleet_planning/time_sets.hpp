#pragma once

#include <array>

#include "model/solvers/common/key_index.hpp"
#include "model/terminal/drive_times.hpp"

namespace quaysim::planning {

/// A job's two handovers. Arrays of two are indexed by it.
enum Step : std::uint8_t { pickup, drop };

inline Step quay_step(const Job& job) {
    return job.kind == JobKind::discharge ? pickup : drop;
}
inline Step yard_step(const Job& job) {
    return job.kind == JobKind::discharge ? drop : pickup;
}

/// The racks that a job can use at its block.
int racks_for(const Scenario& scenario, const Job& job);

/// In milliseconds, as are all plain numbers of time in planning.
struct JobTimes {
    std::array<double, 2> handover;
    /// The crane's work alone: before the pickup, and after the drop.
    std::array<double, 2> cycle;
    double loaded;
};

/// The times that a plan is made for: the expected ones, or those of some runs kept for planning.
class TimeSets {
public:
    explicit TimeSets(const Terminal& terminal);
    TimeSets(const Terminal& terminal, std::size_t samples);

    /// The expected times, each off by up to a quarter. It has nothing to do with the scenario's
    /// distributions, and only tells apart the plans that need every second to hold.
    static TimeSets blurred(const Terminal& terminal);

    std::size_t size() const { return sets_.size(); }
    const JobTimes& job(JobId job, std::size_t set) const { return jobs_[job.index() * size() + set]; }

    /// Numbers an empty drive. Of all those possible, only the ones asked for are ever drawn.
    std::size_t find_drive(NodeId from, JobId job);
    double drive(std::size_t number, std::size_t set) const { return drives_[number * size() + set]; }
    std::size_t drives_drawn() const { return drives_.size(); }

private:
    TimeSets(const Terminal& terminal, const std::vector<std::optional<RandomStreams>>& sets);

    const Terminal& terminal_;
    bool sampled_;
    std::vector<DriveTimes> sets_;
    std::vector<JobTimes> jobs_;
    solvers::KeyIndex<std::uint64_t> drive_numbers_;
    std::vector<double> drives_;
};

inline double ticks(Millis time) {
    return static_cast<double>(time.count());
}

}  // namespace quaysim::planning
