#pragma once

#include "sim/dispatch/policy.hpp"
#include "sim/engine/actor.hpp"

namespace quaysim {

using Routes = IdVector<VehicleId, std::vector<JobId>>;

/// Gives out jobs, by a plan or by a live policy.
class Dispatcher {
public:
    Dispatcher(JobBoard board, const Routes& routes);
    Dispatcher(JobBoard board, const PolicyMaker& make_policy);

    JobBoard& board() { return board_; }

    /// The job that the vehicle should take now, or invalid. Nothing is settled until it is assigned.
    JobId offer(const FreeVehicle& vehicle, Actor& asker);
    void assign(JobId job, const FreeVehicle& vehicle);
    /// Whether the vehicle may yet get a job.
    bool has_more_for(VehicleId vehicle) const;
    /// Lets the vehicles that were turned away ask again.
    void call_idle_vehicles() {
        for (Actor* vehicle : turned_away_) {
            vehicle->wake();
        }
        turned_away_.clear();
    }

private:
    [[noreturn]] void refuse_choice() const;

    JobBoard board_;
    const Routes* routes_ = nullptr;
    IdVector<VehicleId, std::size_t> jobs_taken_;
    std::unique_ptr<Policy> policy_;
    std::vector<Actor*> turned_away_;
};

}  // namespace quaysim
