#pragma once

#include "model/io/scenario/scenario_file.hpp"
#include "sim/simulation/simulation.hpp"
#include "tools/api/quaysim/quaysim.hpp"

namespace quaysim {

struct api::Scenario::Contents {
    quaysim::Scenario scenario;
    std::vector<std::string> warnings;
    std::filesystem::path file;
    Overrides overrides;
};

struct api::ScenarioAccess {
    using Contents = Scenario::Contents;

    static const Contents& contents(const Scenario& scenario) { return *scenario.contents_; }
    static Scenario holding(Contents contents) {
        return Scenario(std::make_shared<const Contents>(std::move(contents)));
    }
};

/// Reads it and checks it. Throws the private InputError.
api::ScenarioAccess::Contents read_scenario_contents(const std::filesystem::path& file,
                                                     const Overrides& overrides);

/// Private exceptions become public ones.
template <class Action>
auto with_public_errors(const Action& action) {
    try {
        return action();
    } catch (const InputError& error) {
        throw api::InputError(error.what());
    } catch (const RunStuck& error) {
        throw api::RunError(error.what());
    }
}

}  // namespace quaysim
