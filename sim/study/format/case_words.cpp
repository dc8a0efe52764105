#include "sim/study/format/case_words.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "model/io/text/text.hpp"

namespace quaysim::study {
namespace {

constexpr std::size_t longest_value = 40;

std::string value_in_words(const std::string& value) {
    const std::filesystem::path path(value);
    for (const char* ending : {".yaml", ".yml", ".json", ".csv", ".xlsx"}) {
        if (lower_case(path.extension().string()) == ending) {
            return path.stem().string();
        }
    }
    std::string words = value;
    std::erase_if(
        words, [](char letter) { return std::string_view("[]{}\"").find(letter) != std::string_view::npos; });
    words = trimmed(replaced(replaced(words, "dist: ", ""), ": ", " "));
    return words.empty() || words == "null" || words == "~" ? "none" : words;
}

}  // namespace

std::string key_in_words(const std::string& key) {
    std::string words = replaced("." + key, ".*.", ".");
    constexpr std::string_view vessels = ".vessels.";
    if (const std::size_t end = words.find('.', vessels.size());
        words.starts_with(vessels) && end != std::string::npos && !words.starts_with(".vessels.generate.") &&
        !words.starts_with(".vessels.lateness.")) {
        words = ".vessel." + words.substr(vessels.size(), end - vessels.size()) + "'s" + words.substr(end);
    }
    for (const char* aside :
         {".layout.generate.", ".generate.", ".dispatch.", ".layout.", ".congestion.incidents.0."}) {
        words = replaced(words, aside, std::string_view(aside).ends_with(".0.") ? ".incident." : ".");
    }
    words = replaced(replaced(words, ".quay_cranes.", ".quay_crane."), ".yard_cranes.", ".yard_crane.");
    return std::string(trimmed(replaced(replaced(words, ".", " "), "_", " ")));
}

std::vector<std::string> values_in_words(const std::string& key, const std::vector<std::string>& values) {
    if (key == named_case_key) {
        return values;
    }
    std::vector<std::string> words;
    std::map<std::string, std::size_t> uses;
    for (const std::string& value : values) {
        ++uses[words.emplace_back(value_in_words(value))];
    }
    for (std::size_t index = 0; index < words.size(); ++index) {
        const std::string& own = uses[words[index]] > 1 ? values[index] : words[index];
        words[index] = own.size() > longest_value ? "variant " + std::to_string(index + 1) : own;
    }
    return words;
}

std::string setting_in_words(const std::string& key, const std::string& value) {
    if (key == fleet_key) {
        return value + (value == "1" ? " AGV" : " AGVs");
    }
    return key == named_case_key ? value : key_in_words(key) + " " + value;
}

}  // namespace quaysim::study
