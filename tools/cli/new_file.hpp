#pragma once

#include <filesystem>
#include <string_view>

namespace quaysim {

/// Throws an InputError if something is there already.
void require_unused(const std::filesystem::path& path);

/// Writes all of the text or nothing, and makes the folder if need be. An empty path is standard output.
void write_new_file(const std::filesystem::path& path, std::string_view text, bool may_replace);

}  // namespace quaysim
