#include "model/io/keys/schema.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/text.hpp"

namespace quaysim::schemas {
namespace {

std::string json_text(std::string_view text) {
    return '"' + replaced(replaced(text, "\"", "\\\""), "\t", "\\t") + '"';
}

}  // namespace

Schema defined(std::string_view name) {
    return {fmt::format(R"("$ref": "#/definitions/{}")", name)};
}

Schema of_type(std::string_view json_type) {
    return {R"("type": )" + json_text(json_type)};
}

Schema one_word_of(const Words& words) {
    std::vector<std::string> items(words.size());
    std::transform(words.begin(), words.end(), items.begin(), json_text);
    return {fmt::format(R"("enum": [{}])", fmt::join(items, ", "))};
}

Schema list_of(const Schema& item) {
    return {R"("type": "array", "items": {)" + item.rules + "}", item.note};
}

Schema any_of(const std::vector<Schema>& forms) {
    std::string list;
    for (const Schema& form : forms) {
        list += (list.empty() ? "{" : ", {") + form.rules + "}";
    }
    return {R"("anyOf": [)" + list + "]"};
}

Schema map_of(const std::vector<Property>& properties) {
    std::vector<std::string> entries;
    std::vector<std::string> required;
    for (const auto& [name, schema, help, is_required, default_in_words] : properties) {
        const std::string usual = default_in_words.value_or(schema.usual);
        std::string description = help + (schema.note.empty() ? "" : " " + schema.note);
        description += usual.empty() ? "" : " Default: " + usual + ".";
        entries.push_back(
            fmt::format(R"("{}": {{"description": {}, {}}})", name, json_text(description), schema.rules));
        if (is_required) {
            required.push_back(json_text(name));
        }
    }
    return {fmt::format(
        R"("type": "object", "additionalProperties": false, "required": [{}], "properties": {{{}}})",
        fmt::join(required, ", "), fmt::join(entries, ", "))};
}

Schema with_either(Schema map, std::string_view first, std::string_view second) {
    map.rules += fmt::format(R"(, "oneOf": [{{"required": ["{}"]}}, {{"required": ["{}"]}}])", first, second);
    return map;
}

}  // namespace quaysim::schemas
