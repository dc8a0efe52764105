// Writes the JSON Schemas of layouts and scenarios. Each stands alone, so that it works wherever it is
// copied.

#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>

#include "model/io/layout/layout_parts.hpp"
#include "model/io/scenario/sections.hpp"
#include "sim/simulation/policy_registry.hpp"

namespace quaysim {
namespace {

using Json = nlohmann::ordered_json;

Json as_json(const Schema& schema) {
    return Json::parse("{" + schema.rules + "}");
}

/// The schema of a whole file, whose top also takes `format`, `$schema`, `encoding` and keys that hold
/// anchors.
Json file_schema(const char* title, const char* description, const Schema& keys) {
    Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
                {"title", title},
                {"description", description}};
    schema.update(as_json(keys));
    schema["properties"]["format"] = as_json(layout_schema())["properties"]["format"];
    schema["patternProperties"] = {{R"(^(x-|\$schema$|encoding$))", Json::object()}};
    schema["definitions"] = Json::parse(R"({
        "id": {"type": ["string", "number", "boolean"], "minLength": 1},
        "ids": {"anyOf": [{"$ref": "#/definitions/id"}, {"type": "array", "items": {"$ref": "#/definitions/id"}}]},
        "quantity": {"type": ["number", "string"], "minimum": 0, "pattern": "^\\s*\\+?[0-9.]"},
        "positive": {"type": ["number", "string"], "exclusiveMinimum": 0, "pattern": "^\\s*\\+?[0-9.]"},
        "coordinate": {"type": ["number", "string"], "pattern": "^\\s*[-+]?[0-9.]"},
        "share": {"type": ["number", "string"], "minimum": 0, "maximum": 1, "pattern": "^\\s*\\+?[0-9.]"}})");
    return schema;
}

void save(const Json& schema, const char* path) {
    std::ofstream file;
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file.open(path);
    file << schema.dump(2) << '\n';
    file.close();
}

void write_schemas(const char* layout_path, const char* scenario_path) {
    save(file_schema("quaysim layout", "A terminal's guide path and stations.", layout_schema()),
         layout_path);

    Json scenario =
        file_schema("quaysim scenario", "A vessel call to simulate.", scenario_keys(nullptr).schema());
    scenario["definitions"]["random"] = as_json(types::Random::definition());
    scenario["definitions"]["layout"] = as_json(layout_schema());
    // Examples and not an enum, since a program that uses the library may add policies.
    scenario["properties"]["dispatch"]["properties"]["policy"]["examples"] = policy_names();
    save(scenario, scenario_path);
}

}  // namespace
}  // namespace quaysim

int main(int count, char** arguments) {
    if (count != 3) {
        std::cerr << "Usage: write_schemas LAYOUT_SCHEMA SCENARIO_SCHEMA\n";
        return 2;
    }
    try {
        quaysim::write_schemas(arguments[1], arguments[2]);
    } catch (const std::exception& failure) {
        std::cerr << "write_schemas: " << failure.what() << '\n';
        return 1;
    }
    return 0;
}
