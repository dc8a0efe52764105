#pragma once

#include "sim/actors/quay_crane.hpp"
#include "sim/actors/yard_station.hpp"
#include "sim/dispatch/dispatcher.hpp"

namespace quaysim {

/// The quay cranes and yard blocks of a run. It passes each step of a job on to those that it concerns.
class Stations {
public:
    Stations(RunContext& run, Dispatcher& dispatcher, Tally& tally);

    YardStation& block(YardBlockId id) { return *blocks_[id]; }
    void list_actors(std::vector<Actor*>& actors) const;
    /// Whether a crane has a container to move.
    bool are_at_work() const;

    void assign(JobId job, const FreeVehicle& vehicle);

    // `cargo` is what the vehicle arrives with, and so tells the pickup from the drop.
    void note_arrival(JobId job, Cargo cargo, NodeId node);
    void receive(Rendezvous& vehicle, Cargo cargo);
    void dismiss(JobId job, Cargo cargo, NodeId node);
    std::string name_for(JobId job, Cargo cargo) const;

    void end_run();

private:
    QuayCrane& quay_crane(JobId job) const { return *quay_cranes_[jobs_[job].quay_crane]; }
    bool is_at_quay(JobId job, Cargo cargo) const {
        return (jobs_[job].kind == JobKind::discharge) == (cargo == Cargo::empty);
    }
    void announce_loads_after(JobId job);

    RunContext& run_;
    const Jobs& jobs_;
    Dispatcher& dispatcher_;
    IdVector<QuayCraneId, std::unique_ptr<QuayCrane>> quay_cranes_;
    IdVector<YardBlockId, std::unique_ptr<YardStation>> blocks_;
};

}  // namespace quaysim
