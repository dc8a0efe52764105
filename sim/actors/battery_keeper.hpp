#pragma once

#include "model/terminal/energy.hpp"
#include "sim/actors/chargers.hpp"
#include "sim/dispatch/dispatcher.hpp"
#include "sim/traffic/driver.hpp"

namespace quaysim {

/// Looks after one vehicle's battery: what is in it, when it is time to charge, and the charging itself.
class BatteryKeeper {
public:
    BatteryKeeper(RunContext& run, const EnergyNeeds& needs, std::vector<ChargingPlace>& places,
                  Dispatcher& dispatcher, Vehicle& vehicle, Driver& driver);

    /// Whether the vehicle should charge rather than take the job on offer, which may be none.
    bool wants_to_charge(const FreeVehicle& vehicle, JobId offer);
    bool has_charge_for(const FreeVehicle& vehicle, JobId job);
    Process charge();
    /// Until when the vehicle should leave a job alone, as waiting with it for its release would drain the
    /// battery.
    Millis not_before(const FreeVehicle& vehicle, JobId offer) const;

    /// Brings the charge up to date. A vehicle that `is_resting` has switched itself off at its reserve.
    void read_meter(bool is_resting = false);
    void end_run();

private:
    KilowattHours missing() const { return battery_.capacity - charge_; }
    KilowattHours to_add(const ChargingPlace& place) const;
    void tell_board() { run_.note_charge(vehicle_.id(), {charge_, is_charging_}); }
    bool is_lull(const FreeVehicle& vehicle, JobId offer, const ChargingPlace& place) const;
    ChargingPlace& best_place(NodeId from) const;
    Process wait_in_line(ChargingPlace& place);
    Process fill(ChargingPlace& place);
    void add_charge(KilowattHours energy);

    RunContext& run_;
    const Battery& battery_;
    const EnergyNeeds& needs_;
    std::vector<ChargingPlace>& places_;
    Dispatcher& dispatcher_;
    Vehicle& vehicle_;
    Driver& driver_;
    Actor& actor_;

    KilowattHours charge_;
    Millis read_at_{};
    KilowattHours used_for_driving_;
    bool in_lull_ = false;
    /// It charges for a job that it could not do otherwise.
    bool is_short_for_job_ = false;
    bool is_charging_ = false;
    /// The charger that it is plugged into, if it is.
    const Charger* plugged_into_ = nullptr;
    /// When it last left a charger full.
    Millis full_at_{-1};
};

}  // namespace quaysim
