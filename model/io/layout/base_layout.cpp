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

std::string flow_text(const Value& value) {
    if (!value.is_list()) {
        return value.text().value_or("null");
    }
    std::string items;
    for (const Value item : value.items()) {
        items += (items.empty() ? "" : ", ") + flow_text(item);
    }
    return "[" + items + "]";
}

void add_assignments(const Value& value, const std::string& key, Overrides& assignments) {
    if (!value.is_map()) {
        assignments.push_back(key + "=" + flow_text(value));
        return;
    }
    for (const Value entry : value.entries()) {
        add_assignments(entry, key + "." + entry.typed_key(), assignments);
    }
}

}  // namespace

std::optional<Layout> read_base_layout(const Value& top, const NamesOfJobs& names) {
    const Value base = top["base"];
    Overrides of_recipe;
    if (const Value recipe = top["generate"]; recipe && recipe.is_override()) {
        add_assignments(recipe, "generate", of_recipe);
    }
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
        loaded = layout_in(Document::from_text(read_bytes(*path, base.origin()), *path), of_recipe, names);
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
