#include "model/io/document/paths.hpp"

#include <algorithm>

#include "model/io/text/text.hpp"

namespace quaysim {

namespace fs = std::filesystem;

std::string read_title(const Value& map, const fs::path& file) {
    const std::string stem(trimmed(file.stem().string()));
    return (map["name"] ? map["name"].name() : std::nullopt).value_or(fault_as_name(stem) ? "unnamed" : stem);
}

std::optional<fs::path> read_path(const Value& value, const fs::path& named_in) {
    const auto text = value.text();
    if (!text) {
        return std::nullopt;
    }
    std::vector<fs::path> candidates;
    for (const std::string& spelling : {*text, replaced(*text, "\\", "/")}) {
        if (value.is_override()) {
            candidates.emplace_back(spelling);
        }
        candidates.push_back(named_in.parent_path() / spelling);
    }
    const auto found = std::find_if(candidates.begin(), candidates.end(), [](const fs::path& path) {
        std::error_code unreadable;
        return fs::exists(path, unreadable);
    });
    return found == candidates.end() ? candidates.front() : *found;
}

}  // namespace quaysim
