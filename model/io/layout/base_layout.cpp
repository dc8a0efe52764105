#include <algorithm>

#include "model/io/layout/layout_edits.hpp"
#include "model/io/text/encoding.hpp"

namespace quaysim {
namespace {

/// Far more than anyone stacks up, and few enough for the stack.
constexpr int most_bases = 16;

/// Counts the bases that are being read, one within the other.
class BaseDepth {
public:
    BaseDepth() { ++depth(); }
    BaseDepth(const BaseDepth&) = delete;
    BaseDepth& operator=(const BaseDepth&) = delete;
    ~BaseDepth() { --depth(); }

    static int& depth() {
        thread_local int count = 0;
        return count;
    }
};

}  // namespace

std::optional<Layout> read_base_layout(const Value& base, const NamesOfJobs& names) {
    const std::optional<std::filesystem::path> path = base.path();
    if (!path) {
        return std::nullopt;
    }
    const BaseDepth within;
    if (BaseDepth::depth() > most_bases) {
        base.error(
            "layouts build on each other in a circle, or more than " + std::to_string(most_bases) + " deep",
            "Let the last of them list or generate its parts");
        return std::nullopt;
    }
    LoadedLayout loaded;
    try {
        loaded = layout_in(Document::from_text(read_bytes(*path, base.origin()), *path), {}, names);
    } catch (const InputError& refusal) {
        loaded.findings.errors = refusal.problems();
    }
    base.report(loaded.findings);
    if (!loaded.findings.errors.empty()) {
        return std::nullopt;
    }
    // Later findings name this file, in which the base's own lines mean nothing.
    set_lines(loaded.layout, base.line());
    return std::move(loaded.layout);
}

}  // namespace quaysim
