#include "sim/observers/fleet_meter.hpp"

#include <algorithm>

#include "model/terminal/energy.hpp"
#include "model/terminal/machine_outages.hpp"

namespace quaysim {

FleetMeter::FleetMeter(const Terminal& terminal, RandomStreams streams, RunResult& result)
    : terminal_(terminal), result_(result) {
    const Scenario& scenario = terminal.scenario();
    states_.reserve(static_cast<std::size_t>(scenario.fleet.size));
    result.vehicles.reserve(states_.capacity());
    for (const VehicleId vehicle : terminal.vehicles()) {
        const KilowattHours charge =
            scenario.fleet.battery ? initial_charge(vehicle, scenario, streams) : KilowattHours{};
        result.vehicles.add({.initial_charge = charge, .lowest_charge = charge});
        states_.add({.position = {.node = terminal.start_node(vehicle)},
                     .breakdowns = outages_of(vehicle, scenario, streams)});
    }
    if (scenario.traffic == TrafficModel::zones || !scenario.congestion.incidents.empty() ||
        scenario.fleet.breakdowns) {
        result.blocked.resize(scenario.layout.place_count());
    }
}

PlaceId FleetMeter::place_at(Position position) const {
    if (position.node.valid()) {
        return Layout::place(position.node);
    }
    const Layout& layout = terminal_.layout();
    return layout.place(edge_at(terminal_.lanes()[position.lane], position.offset, layout));
}

void FleetMeter::on(const event::BatteryChanged& battery) {
    VehicleMeasures& measures = result_.vehicles[battery.vehicle];
    measures.energy_used += battery.used;
    measures.energy_charged += battery.gained;
    measures.final_charge = battery.charge;
    measures.lowest_charge = std::min(measures.lowest_charge, battery.charge);
}

void FleetMeter::on(const event::RunEnded& end) {
    for (const VehicleId vehicle : states_.ids()) {
        count_until(vehicle, end.makespan);
    }
}

}  // namespace quaysim
