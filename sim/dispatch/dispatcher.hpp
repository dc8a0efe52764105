#pragma once

#include "sim/dispatch/crane_demand.hpp"
#include "sim/dispatch/policy.hpp"
#include "sim/engine/actor.hpp"

namespace quaysim {

/// Puts each free vehicle's request to the policy or, in a run that is stepped, to the caller.
class Dispatcher {
public:
    Dispatcher(const JobBoard& board, const CraneDemand& demand, std::unique_ptr<Policy> policy)
        : board_(board),
          demand_(demand),
          policy_(std::move(policy)),
          follows_plan_(policy_->follows_plan()),
          keeps_spares_(!follows_plan_ && demand.has_limits()) {}

    Policy& policy() { return *policy_; }
    /// The block for the job last offered.
    YardBlockId block_for(JobId job) const {
        return job == chosen_ ? policy_->block_for(job) : board_.progress(job).block;
    }
    /// Whether the vehicle may yet get a job.
    bool has_more_for(VehicleId vehicle) const { return policy_->has_more_for(vehicle); }

    /// Whether the vehicle must interrupt the run before it calls `offer`, so that the caller can decide.
    bool needs_caller(const FreeVehicle& vehicle) { return is_stepped_ && put_to_caller(vehicle); }
    /// The job that the vehicle should take now, or invalid. Nothing is settled until it is assigned.
    JobId offer(const FreeVehicle& vehicle, Actor& asker);

    /// Lets the vehicles that were turned away ask again.
    void call_idle_vehicles() {
        for (Actor* vehicle : turned_away_) {
            vehicle->wake();
        }
        turned_away_.clear();
        if (!spares_.empty()) {
            call_spare();
        }
    }
    /// Lets every resting vehicle look again, as at its battery.
    void call_spares() {
        for (const Spare& spare : std::exchange(spares_, {})) {
            spare.actor->wake();
        }
    }
    /// The vehicle rests without a job. If that is because the cranes have enough, it is called when they no
    /// longer do.
    void note_resting(const FreeVehicle& vehicle, Actor& actor);

    // For the caller of a stepped run.
    void set_stepped(bool is_stepped) { is_stepped_ = is_stepped; }
    const std::optional<FreeVehicle>& request() const { return request_; }
    void answer(JobId job);

private:
    struct Spare {
        Actor* actor;
        NodeId node;
    };

    bool is_needed(VehicleId vehicle) const {
        return has_more_for(vehicle) && board_.open_jobs() > 0 &&
               (!keeps_spares_ || demand_.crane_short_of(1, board_).valid());
    }
    void call_spare();
    bool put_to_caller(const FreeVehicle& vehicle);
    [[noreturn]] void refuse_choice() const;

    const JobBoard& board_;
    const CraneDemand& demand_;
    std::unique_ptr<Policy> policy_;
    bool follows_plan_;
    bool keeps_spares_;
    std::vector<Spare> spares_;
    std::vector<Actor*> turned_away_;
    bool is_stepped_ = false;
    std::optional<FreeVehicle> request_;
    std::optional<JobId> answer_;
    /// The last offer, if the policy made it and the job has a choice of blocks.
    JobId chosen_;
};

}  // namespace quaysim
