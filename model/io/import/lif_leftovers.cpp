#include "model/io/import/lif_leftovers.hpp"

#include <algorithm>

#include "model/io/import/lif_fields.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// Empty for a field that is a sort by itself.
std::string sort_of_field(std::string_view key) {
    if (key == "theta" || key.find("rotation") != std::string_view::npos ||
        key.find("orientation") != std::string_view::npos) {
        return "orientation and rotation";
    }
    return key.ends_with("name") || key.ends_with("description") || key.ends_with("descriptor")
               ? "names and descriptions"
               : "";
}

}  // namespace

void LifLeftovers::add(const Value& map, const Words& used, const std::string& id) {
    for (const Value entry : map.entries()) {
        if (is_given(entry) && std::find(used.begin(), used.end(), entry.key()) == used.end()) {
            const std::string field = fault_as_name(entry.typed_key()) ? "other keys" : entry.typed_key();
            const std::string name = sort_of_field(entry.key());
            Sort& sort = sorts_[name.empty() ? field : name];
            if (!name.empty()) {
                sort.fields.insert(field);
            }
            if (sort.ids_and_lines.empty() || sort.ids_and_lines.back().first != id) {
                sort.ids_and_lines.emplace_back(id, entry.line());
            }
        }
    }
}

void LifLeftovers::note_in(Plant& plant) const {
    for (const auto& [name, sort] : sorts_) {
        const Words fields(sort.fields.begin(), sort.fields.end());
        const std::string what =
            "not carried over: " + name + (fields.empty() ? "" : " (" + listed(fields, "and") + ")") + " of";
        const char* remedy = name == "loadRestriction" ? "Loaded and empty vehicles may both go there" : "";
        for (const auto& [id, line] : sort.ids_and_lines) {
            plant.note(what, remedy, id, line);
        }
    }
}

}  // namespace quaysim
