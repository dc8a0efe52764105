#pragma once

#include "sim/actors/move.hpp"
#include "sim/dispatch/dispatcher.hpp"

namespace quaysim {

/// The quay cranes and yard blocks of a run.
class Stations {
public:
    Stations(RunContext& run, Dispatcher& dispatcher, FinishedJobs& finished);

    QuayCrane& crane(QuayCraneId id) { return *quay_cranes_[id]; }
    YardStation& block(YardBlockId id) { return *blocks_[id]; }
    void list_actors(std::vector<Actor*>& actors) const;
    /// Whether a crane has a container to move.
    bool are_at_work() const;

    /// Gives the vehicle the job, and tells the stations that it concerns.
    Move assign(JobId job, const FreeVehicle& vehicle);

    void end_run();

private:
    void announce_loads_after(JobId job);
    void announce_coming_jobs();

    RunContext& run_;
    const Jobs& jobs_;
    Dispatcher& dispatcher_;
    IdVector<QuayCraneId, std::unique_ptr<QuayCrane>> quay_cranes_;
    IdVector<YardBlockId, std::unique_ptr<YardStation>> blocks_;
};

}  // namespace quaysim
