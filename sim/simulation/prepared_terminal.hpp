#pragma once

#include "model/fleet_planning/berth_bound.hpp"
#include "model/fleet_planning/lower_bound.hpp"
#include "model/terminal/energy.hpp"
#include "sim/dispatch/crane_demand.hpp"
#include "sim/dispatch/job_board.hpp"
#include "sim/ships/port.hpp"
#include "sim/traffic/roads.hpp"

namespace quaysim {

/// A terminal with all that its runs share, worked out once.
struct PreparedTerminal {
    explicit PreparedTerminal(Scenario scenario)
        : terminal(std::move(scenario)), fresh_board(terminal), demand(terminal) {
        if (terminal.scenario().uses_berths()) {
            port.emplace(terminal);
        } else {
            single_call_bound.emplace(terminal);
        }
        if (terminal.scenario().traffic == TrafficModel::zones) {
            roads.emplace(terminal);
        }
        if (terminal.scenario().fleet.battery) {
            energy.emplace(terminal);
        }
    }

    Millis lower_bound(const HandlingTimes& times, RandomStreams streams) const {
        return port ? bound_from_calls(terminal.scenario(), port->quay, port->calls, times, streams)
                    : single_call_bound->of_run(times, streams);
    }

    Terminal terminal;
    /// Only in zones.
    std::optional<Roads> roads;
    /// Each run starts from a copy.
    JobBoard fresh_board;
    CraneDemand demand;
    /// With berths the first, and otherwise the second.
    std::optional<Port> port;
    std::optional<LowerBound> single_call_bound;
    /// Only with batteries.
    std::optional<EnergyNeeds> energy;
};

}  // namespace quaysim
