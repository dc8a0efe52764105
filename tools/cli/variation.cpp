#include <algorithm>
#include <cmath>

#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"
#include "sim/study/format/case_words.hpp"
#include "sim/study/format/csv.hpp"
#include "tools/cli/study_options.hpp"

namespace quaysim::study {
namespace {

std::vector<std::string> split_at_outer_commas(std::string_view text) {
    std::vector<std::string> parts(1);
    int depth = 0;
    char quote = 0;
    for (const char letter : text) {
        // As in YAML, an apostrophe inside a word opens nothing.
        const std::string_view before = trimmed(parts.back());
        const bool starts_value =
            before.empty() || std::string_view("[{,:='").find(before.back()) != std::string_view::npos;
        if (quote != 0) {
            quote = letter == quote ? '\0' : quote;
        } else if ((letter == '"' || letter == '\'') && starts_value) {
            quote = letter;
        } else if (letter == ',' && depth == 0) {
            parts.emplace_back();
            continue;
        } else {
            depth += static_cast<int>(letter == '[' || letter == '{') -
                     static_cast<int>(letter == ']' || letter == '}');
        }
        parts.back() += letter;
    }
    return parts;
}

/// The value itself if it is no range, such as the path ../a.yaml.
std::vector<std::string> values_of_range(const std::string& flag, std::string_view text) {
    const std::size_t dots = text.find("..");
    const std::size_t colon = text.find(':');
    const auto first =
        dots == std::string_view::npos ? std::nullopt : parse_number(trimmed(text.substr(0, dots)));
    if (!first) {
        return {std::string(text)};
    }
    const auto last = parse_number(trimmed(text.substr(dots + 2, colon - dots - 2)));
    const auto step = colon == std::string_view::npos ? 1 : parse_number(trimmed(text.substr(colon + 1)));
    const bool whole = last && *first == std::floor(*first) && *last == std::floor(*last);
    if (!last || !step || *last < *first || *step < 1e-9 || (!whole && colon == std::string_view::npos)) {
        refuse_option(flag, in_quotes(text) + " is not a range",
                      "Write the lower end first, as in 2..8, and give fractions a step, as in 1..2:0.25");
    }
    const double steps = std::floor((*last - *first) / *step + 1e-9);
    if (steps >= most_cases) {
        refuse_too_many_cases();
    }
    std::vector<std::string> values;
    for (int taken = 0; taken <= static_cast<int>(steps); ++taken) {
        values.push_back(number_cell(*first + taken * *step, 9));
    }
    return values;
}

}  // namespace

Variation parse_variation(const std::string& flag, const std::string& given) {
    constexpr const char* form = "Write KEY=A,B,C, such as fleet.size=4,6,8 or fleet.size=2..8";
    const std::size_t equals = given.find('=');
    Variation variation{std::string(trimmed(std::string_view(given).substr(0, equals)))};
    if (equals == std::string::npos || variation.key.empty()) {
        refuse_option(flag, in_quotes(given) + " is not a key with values", form);
    }
    for (const std::string& part : split_at_outer_commas(std::string_view(given).substr(equals + 1))) {
        if (trimmed(part).empty()) {
            refuse_option(flag, in_quotes(given) + " has an empty value", form);
        }
        const std::vector<std::string> values = values_of_range(flag, trimmed(part));
        variation.values.insert(variation.values.end(), values.begin(), values.end());
    }
    return variation;
}

void add_named_case(const std::string& given, std::vector<Variation>& variations) {
    constexpr const char* form =
        "Write 'NAME: KEY=VALUE, KEY=VALUE', or only a name for the scenario as it is";
    const std::size_t colon = given.find(':');
    const std::string name(trimmed(std::string_view(given).substr(0, colon)));
    if (name.empty() || name.find('=') != std::string::npos) {
        refuse_option("--case", in_quotes(given) + " does not begin with a name", form);
    }
    if (variations.empty() || variations.front().settings.empty()) {
        variations.insert(variations.begin(), {named_case_key});
    }
    Variation& named = variations.front();
    if (std::ranges::count(named.values, name) > 0) {
        refuse_option("--case", "two cases are named " + in_quotes(name), "Give each a name of its own");
    }
    named.values.push_back(name);
    std::vector<std::string>& settings = named.settings.emplace_back();
    const std::string_view rest =
        colon == std::string::npos ? "" : trimmed(std::string_view(given).substr(colon + 1));
    for (const std::string& part : rest.empty() ? std::vector<std::string>{} : split_at_outer_commas(rest)) {
        if (part.find('=') == std::string::npos) {
            refuse_option("--case", in_quotes(trimmed(part)) + " is not KEY=VALUE", form);
        }
        settings.emplace_back(trimmed(part));
    }
}

KeyCost parse_key_cost(const std::string& given) {
    const std::size_t equals = given.find('=');
    KeyCost cost{std::string(trimmed(std::string_view(given).substr(0, equals)))};
    if (equals == std::string::npos || cost.key.empty()) {
        refuse_option("--cost", in_quotes(given) + " is not a key with a cost",
                      "Write KEY=C, such as layout.generate.chargers=25");
    }
    for (const std::string& part : split_at_outer_commas(std::string_view(given).substr(equals + 1))) {
        cost.amounts.push_back(Command::parse_number("--cost", std::string(trimmed(part)), 0, most_cost));
    }
    return cost;
}

}  // namespace quaysim::study
