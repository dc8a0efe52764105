#pragma once

#include <functional>

#include "model/random/remaining_time.hpp"
#include "sim/context/run_context.hpp"
#include "sim/engine/actor.hpp"

namespace quaysim {

class Agv;

/// Finds other vehicles for the jobs of those that break down before their pickup. A job stays with its
/// vehicle until another has a way to do it, so giving it back cannot lock a run up.
class Relief final : public Actor {
public:
    using Fleet = std::vector<std::unique_ptr<Agv>>;

    /// It gives up when `is_stuck` holds, or it would keep a stuck run going for ever.
    Relief(RunContext& run, const Fleet& fleet, std::function<bool()> is_stuck);

    std::string name() const override { return "relief"; }

    /// Lets a free vehicle take over a job that it can reach before the repair is expected to end.
    bool put_to_work(Agv& substitute, const FreeVehicle& where);

private:
    struct Failure {
        VehicleId vehicle;
        Outages::Span outage;
    };

    Process live() override;
    /// Invalid if the vehicle has none, or has reached its pickup.
    JobId job_to_give_back(VehicleId vehicle) const;
    void call_idle_vehicles(JobId job);

    RunContext& run_;
    const Fleet& fleet_;
    std::function<bool()> is_stuck_;
    RemainingTime repair_;
    std::vector<Failure> given_back_;
};

}  // namespace quaysim
