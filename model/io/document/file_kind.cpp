#include "model/io/document/file_kind.hpp"

#include <algorithm>

#include "model/io/document/document.hpp"

namespace quaysim {

FileKind kind_of(const Value& top) {
    const auto count = [&top](Words keys) {
        return std::count_if(keys.begin(), keys.end(),
                             [&top](std::string_view key) { return bool(top[key]); });
    };
    const auto layout = count({"nodes", "edges", "generate", "yard_blocks", "parking"});
    const auto scenario = count({"layout", "fleet", "jobs", "yard_cranes", "dispatch", "runs"});
    const auto instance = count({"vehicles", "duration", "approach", "empty"});
    if (instance > std::max(layout, scenario)) {
        return FileKind::instance;
    }
    return layout > scenario ? FileKind::layout : FileKind::scenario;
}

FileKind file_kind(const std::filesystem::path& file) {
    return kind_of(Document::from_file(file).root());
}

}  // namespace quaysim
