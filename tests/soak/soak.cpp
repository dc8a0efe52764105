// Hunts for deadlocks and impossible traces on random terminals: soak LAYOUTS RUNS [FIRST_SEED [POLICY]].
// A failure prints its scenario, which `quaysim replay` can then run.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "model/io/scenario/scenario_file.hpp"
#include "model/terminal/lanes.hpp"
#include "sim/simulation/simulation.hpp"
#include "tests/support/audit.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/random_vessels.hpp"

namespace quaysim {
namespace {

/// The fault of the first run that has one, or nothing.
std::string soak_one(const Scenario& scenario, std::uint32_t runs, std::uint64_t& full_yards) {
    Simulation simulation(scenario);
    const Auditor auditor(scenario);
    Trace trace;
    for (std::uint32_t run = 0; run < runs; ++run) {
        try {
            const RunResult result = simulation.run(run, EngineKind::calendar, &trace);
            if (const Faults faults = auditor.faults(trace, paths_of(trace), result); !faults.empty()) {
                return fmt::format("run {} breaks a rule: {}", run, faults.front().text());
            }
        } catch (const RunStuck& stuck) {
            return fmt::format("run {} is stuck: {}", run, stuck.what());
        } catch (const InputError& refusal) {
            if (!is_full_yard(refusal)) {
                return fmt::format("run {} is refused: {}", run, refusal.what());
            }
            ++full_yards;
        }
    }
    return {};
}

/// How many terminals had each of the things that make traffic hard.
class Census {
public:
    void add(const Scenario& scenario) {
        const auto count = [this](const char* feature, bool has_it) { counts_[feature] += has_it ? 1 : 0; };
        const auto any = [](const auto& list, const auto& test) {
            return std::any_of(list.begin(), list.end(), test);
        };
        const Layout& layout = scenario.layout;
        count("edges shorter than a vehicle",
              any(layout.edges, [&](const Edge& edge) { return edge.length < scenario.fleet.length; }));
        count("chains of 5 or more edges joined into a lane",
              any(join_lanes(scenario), [](const Lane& lane) { return lane.edges.size() >= 5; }));
        count("two-way lanes", any(layout.edges, [](const Edge& edge) { return edge.opposite.valid(); }));
        count("written capacities of edges",
              any(layout.edges, [](const Edge& edge) { return edge.capacity.has_value(); }));
        count("crossings without a node", !RoadSurvey(scenario).crossings.empty());
        count("conflicts", !layout.conflicts.empty());
        count("closures",
              any(scenario.congestion.incidents, [](const Incident& incident) { return !incident.factor; }));
        count("breakdowns of vehicles", scenario.fleet.breakdowns.has_value());
        count("vessels", scenario.uses_berths());
        count("acceleration", scenario.fleet.acceleration.has_value());
        count("routing by congestion", scenario.routing == Routing::congestion);
    }

    void print() const {
        for (const auto& [feature, count] : counts_) {
            fmt::print("{:>7} had {}\n", count, feature);
        }
    }

private:
    std::map<std::string_view, int> counts_;
};

int soak(std::uint32_t layouts, std::uint32_t runs, std::uint32_t first_seed, const char* policy) {
    std::uint32_t refused = 0;
    std::uint64_t full_yards = 0;
    Census census;
    for (std::uint32_t seed = first_seed; seed - first_seed - refused < layouts; ++seed) {
        const std::optional<Scenario> scenario = random_scenario(seed, {.policy = policy, .vessels = 0.4});
        if (!scenario) {
            ++refused;
        } else if (const std::string fault = soak_one(*scenario, runs, full_yards); !fault.empty()) {
            fmt::print("{}", scenario_yaml(*scenario));
            fmt::print(stderr, "Seed {}: {}\n", seed, fault);
            return 1;
        } else {
            census.add(*scenario);
        }
    }
    fmt::print(
        "{} runs on {} layouts finished and passed the audit, and {} ended with a full yard. The checks "
        "refused {} more layouts.\n",
        std::uint64_t{layouts} * runs - full_yards, layouts, full_yards, refused);
    census.print();
    return 0;
}

}  // namespace
}  // namespace quaysim

int main(int count, char** arguments) try {
    const std::span words(arguments, static_cast<std::size_t>(count));
    const auto number = [&](std::size_t index, std::uint32_t usual) {
        return index < words.size() ? static_cast<std::uint32_t>(std::stoul(words[index])) : usual;
    };
    return quaysim::soak(number(1, 1000), number(2, 100), number(3, 1),
                         words.size() > 4 ? words[4] : nullptr);
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
