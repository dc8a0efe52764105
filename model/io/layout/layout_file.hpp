#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "model/terminal/layout.hpp"

// Layouts as files. A reader reports every mistake that it finds in one InputError.

namespace quaysim {

/// Each is KEY=VALUE: a dotted key and a YAML value. A list's item is named by its number from 0, by its
/// id, or by `*` for all. Keys under `layout.` reach into the layout's own file.
using Overrides = std::vector<std::string>;

struct LoadedLayout {
    Layout layout;
    Findings findings;
};

/// These throw on errors, so the findings hold only warnings.
LoadedLayout load_layout(const std::filesystem::path& file, const Overrides& overrides = {});
LoadedLayout parse_layout(std::string_view text, const std::filesystem::path& name = "layout.yaml",
                          const Overrides& overrides = {});

std::string layout_yaml(const Layout& layout);

}  // namespace quaysim
