#pragma once

#include "model/io/document/document.hpp"

// Parts of JSON Schemas (draft 7), as text.

namespace quaysim {

struct Schema {
    /// The members of the schema's JSON object, without the braces.
    std::string rules;
    /// A sentence on unit and range, which follows the help of a key.
    std::string note;
    /// The default, as the help shows it.
    std::string usual;
};

namespace schemas {

/// One of the `definitions` that tools/schemas gives every schema, such as "id" or "ids".
Schema defined(std::string_view name);
Schema of_type(std::string_view json_type);
Schema one_word_of(const Words& words);
Schema list_of(const Schema& item);
Schema any_of(const std::vector<Schema>& forms);

struct Property {
    std::string_view name;
    Schema schema;
    std::string help;
    bool is_required = false;
    /// Takes the place of the schema's default.
    std::optional<std::string> default_in_words;
};

/// A map that has no other keys than these.
Schema map_of(const std::vector<Property>& properties);
/// The map, which must have exactly one of the two keys.
Schema with_either(Schema map, std::string_view first, std::string_view second);

}  // namespace schemas
}  // namespace quaysim
