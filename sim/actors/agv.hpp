#pragma once

#include "sim/actors/battery_keeper.hpp"
#include "sim/actors/relief.hpp"
#include "sim/actors/stations.hpp"

namespace quaysim {

/// An automated guided vehicle, which carries one container at a time.
class Agv final : public Actor {
public:
    Agv(RunContext& run, Incidents& incidents, Traffic& traffic, Dispatcher& dispatcher, Stations& stations,
        VehicleId id);

    std::string name() const override { return vehicle_name(vehicle_.id()); }
    void fit_battery(const EnergyNeeds& needs, std::vector<ChargingPlace>& places);

    void join(Relief& relief) { relief_ = &relief; }
    NodeId next_node() const { return driver_->next_node(); }
    /// Invalid unless it stands idle.
    NodeId resting_at() const {
        return vehicle_.activity() == Activity::idle ? driver_->free_at() : NodeId{};
    }
    /// False if it lacks the charge or a route for the other's job.
    bool take_over_from(Agv& broken, const FreeVehicle& self);

    /// Where it is and what it waits for, for the report of a stuck run.
    std::string predicament() const;
    void end_run();

private:
    Process live() override;
    /// At its transfer point or, if its job has been taken over, at the next node.
    bool has_stopped() const {
        return driver_->arrived_at().valid() || (!move_ && driver_->free_at().valid());
    }
    [[gnu::always_inline]] void advance_job(JobStage if_empty, JobStage if_loaded, NodeId point) {
        run_.advance_job(move_->job(), vehicle_.cargo() == Cargo::empty ? if_empty : if_loaded, vehicle_.id(),
                         point);
    }
    Pause look_for_job();
    void pass_on_call();
    Pause stand_by(Millis until);
    Pause await_release();

    RunContext& run_;
    Dispatcher& dispatcher_;
    Stations& stations_;
    Vehicle vehicle_;
    std::unique_ptr<Driver> driver_;
    std::optional<BatteryKeeper> battery_;
    Relief* relief_ = nullptr;
    std::optional<Move> move_;
    bool needs_charge_ = false;
    bool is_standing_by_ = false;
};

}  // namespace quaysim
