// Hunts for deadlocks and impossible traces on random terminals: soak LAYOUTS RUNS [FIRST_SEED].
// A failure prints its scenario, which `quaysim replay` can then run.

#include <fmt/core.h>

#include <span>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/simulation/simulation.hpp"
#include "tests/support/audit.hpp"
#include "tests/support/random_scenario.hpp"

namespace quaysim {
namespace {

/// The fault of the first run that has one, or nothing.
std::string soak_one(const Scenario& scenario, std::uint32_t runs) {
    Simulation simulation(scenario);
    Trace trace;
    for (std::uint32_t run = 0; run < runs; ++run) {
        try {
            const RunResult result = simulation.run(run, EngineKind::calendar, &trace);
            if (const std::vector<std::string> faults = audit(scenario, trace, result); !faults.empty()) {
                return fmt::format("run {} breaks a rule: {}", run, faults.front());
            }
        } catch (const RunStuck& stuck) {
            return fmt::format("run {} is stuck: {}", run, stuck.what());
        }
    }
    return {};
}

int soak(std::uint32_t layouts, std::uint32_t runs, std::uint32_t first_seed) {
    std::uint32_t refused = 0;
    for (std::uint32_t seed = first_seed; seed - first_seed - refused < layouts; ++seed) {
        const std::optional<Scenario> scenario = random_scenario(seed);
        if (!scenario) {
            ++refused;
        } else if (const std::string fault = soak_one(*scenario, runs); !fault.empty()) {
            fmt::print("{}", scenario_yaml(*scenario));
            fmt::print(stderr, "Seed {}: {}\n", seed, fault);
            return 1;
        }
    }
    fmt::print("{} runs on {} layouts finished and passed the audit. The checks refused {} more layouts.\n",
               std::uint64_t{layouts} * runs, layouts, refused);
    return 0;
}

}  // namespace
}  // namespace quaysim

int main(int count, char** arguments) try {
    const std::span words(arguments, static_cast<std::size_t>(count));
    const auto number = [&](std::size_t index, std::uint32_t usual) {
        return index < words.size() ? static_cast<std::uint32_t>(std::stoul(words[index])) : usual;
    };
    return quaysim::soak(number(1, 1000), number(2, 100), number(3, 1));
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
