#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

// Small tools for UTF-8 text that people typed.

namespace quaysim {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool is_ascii(std::string_view text);
/// False for an empty text.
bool all_digits(std::string_view text);

/// Without the spaces around it, including no-break, ideographic and zero-width ones.
std::string_view trimmed(std::string_view text);

std::string lower_case(std::string_view text);

std::string replaced(std::string_view text, std::string_view old_part, std::string_view new_part);

/// Full-width letters, digits and signs, the minus sign and all kinds of space become ASCII.
std::string narrowed(std::string_view text);

/// "Quay-Cranes" is the keyword quay_cranes.
std::string as_keyword(std::string_view text);

/// Lower case, without spaces and punctuation: "Job No." and "job_no" are both "jobno".
std::string squeezed(std::string_view text);

/// Lower case and without spaces, as the names in a table are compared.
std::string loosely(std::string_view text);

/// Whether `a` comes first when digits count as numbers: QC2 before QC10.
bool is_naturally_before(std::string_view a, std::string_view b);

/// In quotes for a message: on one line, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// Why the text cannot be an id, or nothing.
std::optional<std::string> fault_as_name(std::string_view text);

/// "a, b or c", cut short if there are many.
std::string listed(std::span<const std::string_view> words, std::string_view last_joint = "or");

/// The known word that `typed` is probably a slip for.
std::optional<std::string_view> likely_word(std::string_view typed, std::span<const std::string_view> known);

/// "Did you mean 'x'?", or else "Use a, b or c".
std::string suggest(std::string_view typed, std::span<const std::string_view> known);

}  // namespace quaysim
