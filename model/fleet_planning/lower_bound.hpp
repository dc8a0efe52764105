#pragma once

#include "model/fleet_planning/least_travel.hpp"
#include "model/terminal/drive_times.hpp"
#include "model/terminal/handling_times.hpp"

namespace quaysim {

/// A makespan that no dispatcher can beat, under any routing and with all equipment. docs/policies.md has the
/// argument.
class LowerBound {
public:
    explicit LowerBound(const Terminal& terminal);

    /// For the run with these times and streams.
    Millis of_run(const HandlingTimes& times, RandomStreams streams) const;

private:
    /// What a job needs at the least, in one run.
    struct Needs {
        /// The soonest start of its handover at the quay, and the time from the end of that to its own end.
        Millis head;
        Millis tail;
        Millis of_vehicle;
    };

    /// The times of one run, and what its jobs have been found to need of the fleet.
    struct RunTimes {
        const HandlingTimes& handling;
        DriveTimes drives;
        RandomStreams streams;
        Millis fleet_work;
    };

    Needs needs_of(JobId id, RunTimes& run) const;
    Millis from_queue(WorkQueueId queue, RunTimes& run) const;
    Millis from_yard(const HandlingTimes& times) const;
    Millis from_fleet(Millis work) const;

    const Terminal& terminal_;
    planning::LeastTravel travel_;
    /// Where a loaded drive can take only one route, its own random time counts.
    bool draws_loaded_drives_;
    /// In listed order, or else by release.
    IdVector<WorkQueueId, std::vector<JobId>> queues_;
    /// Rising.
    std::vector<Millis> ready_;
};

}  // namespace quaysim
