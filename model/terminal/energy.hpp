#pragma once

#include "model/terminal/handling_times.hpp"

namespace quaysim {

/// What a vehicle's battery holds at the start of a run. The scenario must have batteries.
KilowattHours initial_charge(VehicleId vehicle, const Scenario& scenario, RandomStreams streams);

/// What work is expected to take from a battery. The scenario must have one, and chargers.
class EnergyNeeds {
public:
    explicit EnergyNeeds(const Terminal& terminal);

    KilowattHours to_drive(NodeId from, NodeId to, Cargo cargo) const;
    KilowattHours to_reach_charger(NodeId from) const;
    /// To do the job, reach a charger afterwards and still have the reserve.
    KilowattHours to_take(NodeId from, JobId job, Terminal::Ends ends) const;

private:
    const Terminal& terminal_;
    const Battery& battery_;
    HandlingTimes expected_;
    mutable IdVector<NodeId, std::optional<KilowattHours>> to_charger_;
};

/// Reports a battery that is too small for the layout and its jobs.
void check_battery(const Terminal& terminal, Findings& findings);

}  // namespace quaysim
