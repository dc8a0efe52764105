#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace quaysim {

/// Writes all of the text or nothing, and makes the folder if need be. An empty path is standard output.
void write_new_file(const std::filesystem::path& path, std::string_view text, bool may_replace);

struct NewFile {
    std::filesystem::path path;
    std::string text;
};

/// The same for several files, none of which is replaced until all are written.
void write_new_files(const std::vector<NewFile>& files, bool may_replace);

}  // namespace quaysim
