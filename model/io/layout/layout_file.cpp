#include "model/io/layout/layout_file.hpp"

#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"
#include "model/terminal/checks.hpp"

namespace quaysim {

bool reaches_under(const std::string& assignment, std::string_view key) {
    const std::string start = lower_case(trimmed(assignment));
    return start.starts_with(key) && start.find_first_of(".=") == key.size() && start[key.size()] == '.';
}

LoadedLayout layout_in(Document document, const Overrides& overrides, const NamesOfJobs& names) {
    for (const std::string& assignment : overrides) {
        document.set(assignment, reaches_under(assignment, "layout") ? 1 : 0);
    }
    if (document.kind() == FileKind::scenario && document.root()["layout"]) {
        throw InputError(
            {{document.file()}, "this is a scenario, not a layout", "Give the layout's own file"});
    }
    Layout layout = read_layout(document, names);
    return {std::move(layout), document.findings()};
}

LoadedLayout with_checks(LoadedLayout loaded) {
    if (loaded.findings.errors.empty()) {
        append(loaded.findings, check_layout(loaded.layout));
    }
    return loaded;
}

LoadedLayout sound_layout_in(Document document, const Overrides& overrides) {
    LoadedLayout loaded = within_memory(
        std::string(document.file()), [&] { return with_checks(layout_in(std::move(document), overrides)); });
    loaded.findings.throw_errors();
    return loaded;
}

LoadedLayout load_layout(const std::filesystem::path& file, const Overrides& overrides) {
    return sound_layout_in(Document::from_file(file), overrides);
}

LoadedLayout parse_layout(std::string_view text, const std::filesystem::path& name,
                          const Overrides& overrides) {
    return sound_layout_in(Document::from_text(text, name), overrides);
}

}  // namespace quaysim
