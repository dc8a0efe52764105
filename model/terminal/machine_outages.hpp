#pragma once

#include "model/random/outages.hpp"
#include "model/terminal/scenario.hpp"

namespace quaysim {

// When each machine is broken down in one run. Being a function of the streams, it is the same for all who
// ask.

inline Outages machine_outages(const std::optional<Breakdowns>& breakdowns, RandomStreams streams,
                               Purpose purpose, std::uint32_t machine) {
    return breakdowns ? Outages(breakdowns->time_between, breakdowns->repair, streams, purpose, machine)
                      : Outages();
}

inline Outages outages_of(VehicleId vehicle, const Scenario& scenario, RandomStreams streams) {
    return machine_outages(scenario.fleet.breakdowns, streams, Purpose::vehicle_breakdown, vehicle.index());
}

inline Outages outages_of(QuayCraneId crane, const Scenario& scenario, RandomStreams streams) {
    return machine_outages(scenario.quay_cranes.breakdowns, streams, Purpose::quay_breakdown, crane.index());
}

inline Outages outages_of(YardBlockId block, std::uint32_t gantry_crane, const Scenario& scenario,
                          RandomStreams streams) {
    return machine_outages(scenario.yard_cranes.breakdowns, streams, Purpose::yard_breakdown,
                           block.index() << 12U | gantry_crane);
}

}  // namespace quaysim
