#pragma once

#include "sim/actors/agv.hpp"
#include "sim/actors/landside.hpp"
#include "sim/simulation/prepared_terminal.hpp"

namespace quaysim {

/// The actors of one run, from their start to its result.
class Run {
public:
    Run(const PreparedTerminal& prepared, RunContext& context, Dispatcher& dispatcher);

    /// Throws RunStuck.
    RunResult finish();

private:
    bool is_stuck() const;
    std::string describe_deadlock() const;

    RunContext& context_;
    Dispatcher& dispatcher_;
    Incidents incidents_;
    FinishedJobs finished_;
    Stations stations_;
    std::unique_ptr<Traffic> traffic_;
    std::vector<ChargingPlace> charging_places_;
    std::vector<std::unique_ptr<Agv>> fleet_;
    std::vector<std::unique_ptr<LandsideTraffic>> landside_;
};

}  // namespace quaysim
