#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/io/document/document.hpp"
#include "model/io/layout/layout_file.hpp"
#include "model/terminal/scenario.hpp"

// Scenarios as files. A reader reports every mistake that it finds in one InputError.

namespace quaysim {

/// A scenario that has passed the checks of complete_scenario.
struct LoadedScenario {
    Scenario scenario;
    std::vector<Problem> warnings;
};

LoadedScenario load_scenario(const std::filesystem::path& file, const Overrides& overrides = {});
/// `name` stands for the file in messages, and relative paths start from its folder.
LoadedScenario parse_scenario(std::string_view text, const Overrides& overrides = {},
                              const std::filesystem::path& name = "scenario.yaml");

/// As much of a layout as can be read, with its errors. Every id in it is valid. A scenario gives its
/// layout. It throws only if the file is not YAML at all, or has hundreds of mistakes.
LoadedLayout inspect_layout(const std::filesystem::path& file, const Overrides& overrides = {});

/// The layout of a scenario, or nothing if it takes its names from the jobs. Throws its errors.
std::optional<Layout> layout_before_jobs(std::string_view text, const Overrides& overrides);

/// Loads a layout or a scenario, whichever the file holds, and reads the file only once.
std::variant<LoadedLayout, LoadedScenario> load_layout_or_scenario(const std::filesystem::path& file,
                                                                   const Overrides& overrides = {});

/// Every setting, the layout and the jobs in one text, which reads back to exactly the same values.
/// It names no path, so equal inputs give equal bytes.
std::string scenario_yaml(const Scenario& scenario);

}  // namespace quaysim
