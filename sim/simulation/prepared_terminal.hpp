#pragma once

#include "model/fleet_planning/lower_bound.hpp"
#include "model/terminal/energy.hpp"
#include "sim/dispatch/crane_demand.hpp"
#include "sim/dispatch/job_board.hpp"
#include "sim/traffic/roads.hpp"

namespace quaysim {

/// A terminal with all that its runs share, worked out once.
struct PreparedTerminal {
    explicit PreparedTerminal(Scenario scenario)
        : terminal(std::move(scenario)), fresh_board(terminal), demand(terminal), lower_bound(terminal) {
        if (terminal.scenario().traffic == TrafficModel::zones) {
            roads.emplace(terminal);
        }
        if (terminal.scenario().fleet.battery) {
            energy.emplace(terminal);
        }
    }

    Terminal terminal;
    /// Only in zones.
    std::optional<Roads> roads;
    /// Each run starts from a copy.
    JobBoard fresh_board;
    CraneDemand demand;
    LowerBound lower_bound;
    /// Only with batteries.
    std::optional<EnergyNeeds> energy;
};

}  // namespace quaysim
