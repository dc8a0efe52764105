#pragma once

#include "model/io/document/document.hpp"

namespace quaysim {

/// The map's `name`, or else that of its file.
std::string read_title(const Value& map, const std::filesystem::path& file);

/// A path is relative to the file that names it. One on the command line is first tried as it stands.
std::optional<std::filesystem::path> read_path(const Value& value, const std::filesystem::path& named_in);

}  // namespace quaysim
