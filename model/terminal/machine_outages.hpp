#pragma once

#include "model/random/outages.hpp"
#include "model/terminal/scenario.hpp"

namespace quaysim {

// When each machine is broken down in one run. Being a function of the streams, it is the same for all who
// ask.

inline Outages machine_outages(const std::optional<Breakdowns>& breakdowns, RandomStreams streams,
                               Purpose purpose, std::uint32_t machine, std::size_t alike, const Jobs& jobs) {
    return breakdowns ? Outages(breakdowns->time_between, breakdowns->repair, streams, purpose, machine,
                                Outages::share_of_limit(alike, jobs.size()))
                      : Outages();
}

inline Outages outages_of(VehicleId vehicle, const Scenario& scenario, RandomStreams streams) {
    return machine_outages(scenario.fleet.breakdowns, streams, Purpose::vehicle_breakdown, vehicle.index(),
                           static_cast<std::size_t>(scenario.fleet.size), scenario.jobs);
}

inline Outages outages_of(QuayCraneId crane, const Scenario& scenario, RandomStreams streams) {
    return machine_outages(scenario.quay_cranes.breakdowns, streams, Purpose::quay_breakdown, crane.index(),
                           scenario.layout.quay_cranes.size(), scenario.jobs);
}

inline Outages outages_of(YardBlockId block, std::uint32_t gantry_crane, const Scenario& scenario,
                          RandomStreams streams) {
    const auto& blocks = scenario.layout.yard_blocks;
    return machine_outages(scenario.yard_cranes.breakdowns, streams, Purpose::yard_breakdown,
                           block.index() << 12U | gantry_crane,
                           blocks.size() * static_cast<std::size_t>(blocks[block].gantry_cranes),
                           scenario.jobs);
}

}  // namespace quaysim
