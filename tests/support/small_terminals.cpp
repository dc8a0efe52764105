#include "tests/support/small_terminals.hpp"

#include <fmt/core.h>

#include "tests/support/audit.hpp"

namespace quaysim {

std::vector<double> Outcome::handover_starts() const {
    std::vector<double> starts;
    for (const Handover& handover : trace.handovers) {
        starts.push_back(in_seconds(handover.start));
    }
    return starts;
}

Outcome simulate(const Scenario& scenario) {
    Outcome outcome{scenario};
    Simulation simulation(scenario);
    outcome.result = simulation.run(0, EngineKind::simgrid, &outcome.trace);
    if (simulation.run(0, EngineKind::calendar) != outcome.result) {
        throw std::logic_error("the engines disagree");
    }
    if (const std::vector<std::string> faults = audit(scenario, outcome.trace, outcome.result);
        !faults.empty()) {
        throw std::logic_error("the trace breaks a rule: " + faults.front());
    }
    return outcome;
}

Scenario ring(std::string_view jobs, Overrides overrides) {
    std::string list;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        list += fmt::format("{{id: J{}, kind: {}, quay_crane: QC1, yard_block: B1}},", i + 1,
                            jobs[i] == 'D' ? "discharge" : "load");
    }
    overrides.insert(overrides.begin(), {fmt::format("jobs=[{}]", list), "dispatch.policy=fifo"});
    return shipped("ring", overrides);
}

Scenario shipped(const std::string& name, const Overrides& overrides) {
    return load_scenario(QUAYSIM_SOURCE_DIR "/scenarios/" + name + ".yaml", overrides).scenario;
}

}  // namespace quaysim
