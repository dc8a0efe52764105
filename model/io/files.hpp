#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/terminal/scenario.hpp"

// Layouts and scenarios as files. A reader reports every mistake that it finds in one InputError.

namespace quaysim {

/// Each is KEY=VALUE: a dotted key and a YAML value. A list's item is named by its number from 0, by its
/// id, or by `*` for all. Keys under `layout.` reach into the layout's own file.
using Overrides = std::vector<std::string>;

/// It has passed complete_scenario.
struct LoadedScenario {
    Scenario scenario;
    std::vector<Problem> warnings;
};

LoadedScenario load_scenario(const std::filesystem::path& file, const Overrides& overrides = {});
/// `name` stands for the file in messages, and relative paths start from its folder.
LoadedScenario parse_scenario(std::string_view text, const Overrides& overrides = {},
                              const std::filesystem::path& name = "scenario.yaml");

struct LoadedLayout {
    Layout layout;
    Findings findings;
};

/// The findings hold only warnings.
LoadedLayout load_layout(const std::filesystem::path& file, const Overrides& overrides = {});
LoadedLayout parse_layout(std::string_view text, const std::filesystem::path& name = "layout.yaml",
                          const Overrides& overrides = {});
/// As much of a layout as can be read, with its errors. Every id in it is valid. A scenario gives its
/// layout. It throws only if the file is not YAML at all, or has hundreds of mistakes.
LoadedLayout inspect_layout(const std::filesystem::path& file, const Overrides& overrides = {});

/// Whichever it is, from one reading of the file.
std::variant<LoadedLayout, LoadedScenario> load_layout_or_scenario(const std::filesystem::path& file,
                                                                   const Overrides& overrides = {});

enum class FileKind { layout, scenario, instance };

/// Judged by the keys at its top.
FileKind file_kind(const std::filesystem::path& file);

std::string layout_yaml(const Layout& layout);
/// Every setting, the layout and the jobs in one text, which reads back to exactly the same values.
/// It names no path, so equal inputs give equal bytes.
std::string scenario_yaml(const Scenario& scenario);

}  // namespace quaysim
