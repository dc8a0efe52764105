#include <cmath>

#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"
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
            before.empty() || std::string_view("[{,:'").find(before.back()) != std::string_view::npos;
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
std::vector<std::string> values_of_range(std::string_view text) {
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
        refuse_option("--vary", in_quotes(text) + " is not a range",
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

Variation parse_variation(const std::string& given) {
    constexpr const char* form = "Write KEY=A,B,C, such as fleet.size=4,6,8 or fleet.size=2..8";
    const std::size_t equals = given.find('=');
    Variation variation{std::string(trimmed(std::string_view(given).substr(0, equals)))};
    if (equals == std::string::npos || variation.key.empty()) {
        refuse_option("--vary", in_quotes(given) + " is not a key with values", form);
    }
    for (const std::string& part : split_at_outer_commas(std::string_view(given).substr(equals + 1))) {
        if (trimmed(part).empty()) {
            refuse_option("--vary", in_quotes(given) + " has an empty value", form);
        }
        const std::vector<std::string> values = values_of_range(trimmed(part));
        variation.values.insert(variation.values.end(), values.begin(), values.end());
    }
    return variation;
}

}  // namespace quaysim::study
