#include "tests/support/small_terminals.hpp"

#include <fmt/format.h>

#include <map>
#include <sstream>

#include "tests/support/audit.hpp"

namespace quaysim {
namespace {

Scenario one_discharge_each(const std::string& layout, int vehicles, const Overrides& overrides) {
    return parse_scenario(fmt::format("layout: {{{0}}}\n"
                                      "fleet: {{size: {1}, speed: 5, length: 15, gap: 5}}\n"
                                      "jobs: {{generate: {{count: {1}, discharge_share: 1}}}}\n"
                                      "crane_queues: false\n"
                                      "dispatch: {{policy: fifo}}\n",
                                      layout, vehicles),
                          overrides)
        .scenario;
}

}  // namespace

std::vector<double> Outcome::handover_starts() const {
    std::vector<double> starts;
    for (const Handover& handover : trace.handovers) {
        starts.push_back(in_seconds(handover.start));
    }
    return starts;
}

std::vector<double> Outcome::entries(std::string_view place) const {
    std::vector<double> times;
    for (const VehicleTrace& vehicle : trace.vehicles) {
        for (const Stay& stay : vehicle.stays.list()) {
            if (scenario.layout.name_of(stay.place) == place) {
                times.push_back(in_seconds(stay.enter));
            }
        }
    }
    std::sort(times.begin(), times.end());
    return times;
}

std::vector<double> Outcome::distances_at(double time) const {
    std::vector<double> distances;
    for (const VehiclePath& path : paths_of(trace)) {
        distances.push_back(path.distance_at(to_millis(Seconds{time})));
    }
    std::sort(distances.rbegin(), distances.rend());
    return distances;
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

double mean_makespan(Scenario scenario, std::uint32_t runs) {
    Simulation simulation(std::move(scenario));
    double sum = 0;
    for (std::uint32_t run = 0; run < runs; ++run) {
        sum += in_seconds(simulation.run(run, EngineKind::calendar).makespan);
    }
    return sum / runs;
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

Scenario sketch(const std::string& roads, int vehicles, const Overrides& overrides) {
    std::map<std::string, std::string> capacities;
    std::string edges;
    std::istringstream words(roads);
    for (std::string word; words >> word;) {
        const std::size_t sign = word.find_first_of("*>=");
        const std::string from = word.substr(0, sign);
        if (word[sign] == '*') {
            capacities[from] = word.substr(sign + 1);
            continue;
        }
        const std::size_t colon = word.find(':');
        const std::string to = word.substr(sign + 1, colon - sign - 1);
        capacities.emplace(from, "1");
        capacities.emplace(to, "1");
        edges += fmt::format("{{from: {}, to: {}, two_way: {}, length", from, to, word[sign] == '=');
        for (const char letter : word.substr(colon)) {
            edges += letter == ':' ? ": " : std::string{letter};
        }
        edges += "},";
    }
    std::string nodes;
    std::string parking;
    for (const auto& [id, capacity] : capacities) {
        nodes += fmt::format("{{id: {}, x: 0, y: 0, capacity: {}}},", id, capacity);
        parking += id.starts_with('p') ? id + "," : "";
    }
    return one_discharge_each(
        fmt::format("nodes: [{}], edges: [{}], parking: [{}], "
                    "quay_cranes: [{{id: QC1, nodes: [q]}}], yard_blocks: [{{id: B1, nodes: [y]}}]",
                    nodes, edges, parking),
        vehicles, overrides);
}

Scenario crossroads(const Overrides& overrides) {
    return one_discharge_each(R"(
  nodes: [{id: pw, x: 0, y: 0}, {id: ps, x: 100, y: -100}, {id: q, x: 200, y: 0, capacity: 2}],
  edges: [{from: pw, to: q}, {from: ps, to: q, via: [[100, 100]]},
          {from: q, to: pw, via: [[200, 150], [0, 150]]}, {from: q, to: ps, via: [[200, -100]]}],
  parking: [pw, ps], quay_cranes: [{id: QC1, nodes: [q]}], yard_blocks: [{id: B1, nodes: [q]}])",
                              2, overrides);
}

Scenario instant_port(int quay_cranes, const std::string& rest, const Overrides& overrides) {
    const std::string text =
        "layout: {generate: {yard_blocks: 3, quay_cranes: " + std::to_string(quay_cranes) +
        "}}\nfleet: {size: 12, speed: 1e6}\ntraffic: free\nquay_cranes: {cycle: 100}\n"
        "dispatch: {policy: inventory}\n" +
        rest;
    return parse_scenario(text, overrides).scenario;
}

Scenario shipped(const std::string& name, const Overrides& overrides) {
    return load_scenario(QUAYSIM_SOURCE_DIR "/scenarios/" + name + ".yaml", overrides).scenario;
}

}  // namespace quaysim
