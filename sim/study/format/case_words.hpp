#pragma once

#include <string>
#include <vector>

// Varied keys and their values as a reader would say them.

namespace quaysim::study {

inline constexpr const char* fleet_key = "fleet.size";
/// Stands in for a key where whole cases have names.
inline constexpr const char* named_case_key = "case";

/// "chargers" for layout.generate.chargers.
std::string key_in_words(const std::string& key);

/// For each of one key's values a short text of its own: "none" for [], "north" for plans/north.yaml.
std::vector<std::string> values_in_words(const std::string& key, const std::vector<std::string>& values);

/// "6 AGVs", or "routing shortest". The value is in words.
std::string setting_in_words(const std::string& key, const std::string& value);

}  // namespace quaysim::study
