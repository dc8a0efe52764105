#include "model/io/text/text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <vector>

#include "model/io/text/limits.hpp"

namespace quaysim {
namespace {

constexpr std::array<std::string_view, 7> wide_spaces{"\u00a0", "\u2007", "\u2009", "\u202f",
                                                      "\u3000", "\u200b", "\ufeff"};

bool is_plain_space(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

bool is_high(char c) {
    return static_cast<unsigned char>(c) >= 0x80;
}

std::size_t space_at_front(std::string_view text) {
    if (!is_high(text.front())) {
        return is_plain_space(text.front()) ? 1 : 0;
    }
    const auto* space = std::find_if(wide_spaces.begin(), wide_spaces.end(),
                                     [text](std::string_view wide) { return text.starts_with(wide); });
    return space == wide_spaces.end() ? 0 : space->size();
}

std::size_t space_at_back(std::string_view text) {
    if (!is_high(text.back())) {
        return is_plain_space(text.back()) ? 1 : 0;
    }
    const auto* space = std::find_if(wide_spaces.begin(), wide_spaces.end(),
                                     [text](std::string_view wide) { return text.ends_with(wide); });
    return space == wide_spaces.end() ? 0 : space->size();
}

/// U+FF01 to U+FF5E repeat the printable ASCII characters.
std::optional<char> full_width_at_front(std::string_view text) {
    if (text.size() < 3 || text[0] != '\xef' || (text[1] != '\xbc' && text[1] != '\xbd')) {
        return std::nullopt;
    }
    const unsigned offset = (text[1] == '\xbd' ? 64U : 0U) + (static_cast<unsigned char>(text[2]) & 0x3fU);
    return offset >= 1 && offset <= 0x5e ? std::optional{static_cast<char>(offset + 0x20)} : std::nullopt;
}

/// Escapes in YAML and XML can make what no decoded file holds: lone bytes, surrogates, or more than Unicode.
bool is_valid_utf8(std::string_view text) {
    constexpr std::array<unsigned, 5> lowest_of_length{0, 0, 0x80, 0x800, 0x10000};
    while (!text.empty()) {
        const auto lead = static_cast<unsigned char>(text.front());
        const auto length = static_cast<std::size_t>(std::countl_one(lead));
        if (length == 1 || length > 4 || length > text.size()) {
            return false;
        }
        unsigned code = lead & (0x7fU >> length);
        for (std::size_t i = 1; i < length; ++i) {
            const auto next = static_cast<unsigned char>(text[i]);
            if (std::countl_one(next) != 1) {
                return false;
            }
            code = code << 6U | (next & 0x3fU);
        }
        if (code < lowest_of_length.at(length) || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
            return false;
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return true;
}

/// The edit distance, counting insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> before(b.size() + 1);
    std::vector<std::size_t> last(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        before.swap(last);
        last.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], before[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

bool is_ascii(std::string_view text) {
    return std::none_of(text.begin(), text.end(), is_high);
}

bool all_digits(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && space_at_front(text) > 0) {
        text.remove_prefix(space_at_front(text));
    }
    while (!text.empty() && space_at_back(text) > 0) {
        text.remove_suffix(space_at_back(text));
    }
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return lower;
}

std::string replaced(std::string_view text, std::string_view old_part, std::string_view new_part) {
    std::string result;
    for (auto at = text.find(old_part); at != std::string_view::npos; at = text.find(old_part)) {
        result.append(text.substr(0, at)).append(new_part);
        text.remove_prefix(at + old_part.size());
    }
    return result.append(text);
}

std::string narrowed(std::string_view text) {
    std::string narrow;
    while (!text.empty()) {
        std::size_t used = space_at_front(text);
        if (used > 0) {
            narrow += ' ';
        } else if (const auto plain = full_width_at_front(text); plain || text.starts_with("\u2212")) {
            narrow += plain.value_or('-');
            used = 3;
        } else {
            narrow += text.front();
            used = 1;
        }
        text.remove_prefix(used);
    }
    return narrow;
}

std::string as_keyword(std::string_view text) {
    std::string keyword = lower_case(narrowed(trimmed(text)));
    std::replace_if(
        keyword.begin(), keyword.end(), [](char c) { return c == ' ' || c == '-'; }, '_');
    return keyword;
}

std::string squeezed(std::string_view text) {
    std::string word = lower_case(narrowed(text));
    std::erase_if(word, [](char c) { return !is_high(c) && !is_letter(c) && !is_digit(c); });
    return word;
}

std::string loosely(std::string_view text) {
    std::string word = lower_case(narrowed(text));
    std::erase(word, ' ');
    return word;
}

bool is_naturally_before(std::string_view a, std::string_view b) {
    const auto take_number = [](std::string_view& text) {
        std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
        text.remove_prefix(digits.size());
        digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
        return std::pair(digits.size(), digits);
    };
    while (!a.empty() && !b.empty()) {
        if (is_digit(a[0]) && is_digit(b[0])) {
            if (const auto first = take_number(a), second = take_number(b); first != second) {
                return first < second;
            }
        } else if (a[0] != b[0]) {
            return static_cast<unsigned char>(a[0]) < static_cast<unsigned char>(b[0]);
        } else {
            a.remove_prefix(1);
            b.remove_prefix(1);
        }
    }
    return !b.empty();
}

std::string in_quotes(std::string_view text) {
    std::size_t shown = std::min<std::size_t>(text.size(), 60);
    while (shown > 0 && shown < text.size() && (static_cast<unsigned char>(text[shown]) & 0xc0U) == 0x80) {
        --shown;
    }
    std::string line(text.substr(0, shown));
    std::replace_if(
        line.begin(), line.end(), [](char c) { return static_cast<unsigned char>(c) < 0x20; }, ' ');
    return "'" + line + (shown < text.size() ? "...'" : "'");
}

std::optional<std::string> fault_as_name(std::string_view text) {
    if (text.empty()) {
        return "the name is empty";
    }
    if (text.size() > limits::id_bytes) {
        return "the name is longer than the limit of " + std::to_string(limits::id_bytes) + " bytes";
    }
    if (!is_valid_utf8(text)) {
        return "the name has an escape that is no character";
    }
    if (std::any_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0x20; })) {
        return "the name " + in_quotes(text) + " has a line break or a control character";
    }
    return std::nullopt;
}

std::string listed(std::span<const std::string_view> words, std::string_view last_joint) {
    const std::size_t shown = words.size() > 24 ? 12 : words.size();
    std::string list;
    for (std::size_t i = 0; i < shown; ++i) {
        if (i > 0) {
            list += i + 1 == words.size() ? " " + std::string(last_joint) + " " : ", ";
        }
        list += words[i];
    }
    if (shown < words.size()) {
        list += " " + std::string(last_joint) + " " + std::to_string(words.size() - shown) + " more";
    }
    return list;
}

std::optional<std::string_view> likely_word(std::string_view typed, std::span<const std::string_view> known) {
    constexpr std::size_t longest = 40;
    constexpr std::size_t most_compared = 5000;
    const std::string word = squeezed(typed);
    if (word.size() > longest) {
        return std::nullopt;
    }
    std::optional<std::string_view> best;
    // One wrong sign of two makes another name, not a slip: A2 is not meant for B2.
    std::size_t least = word.size() <= 2 ? 1 : (word.size() + 1) / 3 + 1;
    for (const std::string_view candidate : known.first(std::min(known.size(), most_compared))) {
        const std::string other = squeezed(candidate.substr(0, 2 * longest));
        const bool is_part = std::min(word.size(), other.size()) >= 4 &&
                             (word.find(other) != std::string::npos || other.find(word) != std::string::npos);
        const std::size_t distance = edit_distance(word, other);
        if (distance < least || (is_part && !best)) {
            least = std::min(least, distance);
            best = candidate;
        }
    }
    return best;
}

std::string suggest(std::string_view typed, std::span<const std::string_view> known) {
    if (const auto likely = likely_word(typed, known)) {
        return "Did you mean " + in_quotes(*likely) + "?";
    }
    return known.empty() ? "There are none to choose from" : "Use " + listed(known);
}

}  // namespace quaysim
