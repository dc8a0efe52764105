#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/base/problem.hpp"

namespace quaysim {

struct CsvRow {
    /// The line on which the row starts.
    int line = 0;
    /// The cells, unquoted and trimmed, without the empty ones at the end.
    std::vector<std::string> cells;
    /// Why the row cannot be trusted, without an origin.
    std::optional<Problem> fault;

    std::string_view cell(std::size_t index) const {
        return index < cells.size() ? std::string_view(cells[index]) : "";
    }
};

/// Reads rows as spreadsheets write them, from text with \n line ends.
class CsvReader {
public:
    CsvReader(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

    /// Reads the next row that is not empty. False at the end of the text.
    bool next(CsvRow& row);

private:
    std::string take_cell(CsvRow& row);
    std::string take_quoted(CsvRow& row);
    std::string_view take_plain();

    std::string_view rest_;
    char delimiter_;
    int line_ = 1;
};

/// The text as a cell between commas.
std::string csv_cell(std::string_view text);

}  // namespace quaysim
