#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace quaysim::study {

/// The byte order mark. Excel needs it to read UTF-8, but plain scripts stumble on it, so ASCII files
/// have none.
inline constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// A user's name as a cell. One that a spreadsheet would take for a formula gets an apostrophe in front.
std::string name_cell(std::string_view name);

/// A varied value as a cell: a number as it is, and anything else like a name.
std::string value_cell(std::string_view value);

/// With at most `decimals`, and no trailing zeros. Empty if it is unknown.
std::string number_cell(double number, int decimals = 6);

/// Appends for each count of thousandths a comma and a decimal: 1500 gives ",1.5".
void append_thousandths(std::string& row, std::span<const std::int64_t> counts);
inline void append_thousandths(std::string& row, std::int64_t count) {
    append_thousandths(row, std::span(&count, 1));
}

/// The cell starts with letters, or a spreadsheet would round a fingerprint that looks like a number.
void append_fingerprint(std::string& row, std::uint64_t fingerprint);

/// The cells with commas between them, and a line end.
std::string csv_row(const std::vector<std::string>& cells);

}  // namespace quaysim::study
