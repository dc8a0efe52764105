#include "model/io/text/csv.hpp"

#include <algorithm>

#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {

bool CsvReader::next(CsvRow& row) {
    while (!rest_.empty()) {
        row.line = line_;
        row.cells.clear();
        row.fault.reset();
        for (std::size_t column = 0;; ++column) {
            if (std::string cell = take_cell(row); !cell.empty() && column < limits::columns) {
                row.cells.resize(column);
                row.cells.push_back(std::move(cell));
            } else if (!cell.empty() && !row.fault) {
                row.fault =
                    Problem{{}, "the row has more columns than the limit of 16384", "Check the line ends"};
            }
            const bool goes_on = rest_.starts_with(delimiter_);
            rest_.remove_prefix(rest_.empty() ? 0 : 1);
            if (!goes_on) {
                break;
            }
        }
        ++line_;
        if (!row.cells.empty() || row.fault) {
            return true;
        }
    }
    return false;
}

std::string_view CsvReader::take_plain() {
    const auto* end =
        std::find_if(rest_.begin(), rest_.end(), [this](char c) { return c == delimiter_ || c == '\n'; });
    const std::string_view plain = rest_.substr(0, static_cast<std::size_t>(end - rest_.begin()));
    rest_.remove_prefix(plain.size());
    return trimmed(plain);
}

std::string CsvReader::take_cell(CsvRow& row) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    std::string cell = rest_.starts_with('"') ? take_quoted(row) : std::string(take_plain());
    // The two ways to stop a spreadsheet from making a number or a formula of a name.
    if (cell.size() >= 3 && cell.starts_with("=\"") && cell.ends_with('"')) {
        return cell.substr(2, cell.size() - 3);
    }
    if (cell.size() >= 2 && cell[0] == '\'' &&
        std::string_view("=+-@").find(cell[1]) != std::string_view::npos) {
        return cell.substr(1);
    }
    return cell;
}

std::string CsvReader::take_quoted(CsvRow& row) {
    std::size_t end = rest_.find('"', 1);
    while (end != std::string_view::npos && rest_.substr(end).starts_with("\"\"")) {
        end = rest_.find('"', end + 2);
    }
    if (end == std::string_view::npos) {
        row.fault = Problem{{}, "a quote is never closed", "Close it, or write a quote within quotes twice"};
        return std::string(take_plain());
    }
    std::string cell = replaced(rest_.substr(1, end - 1), "\"\"", "\"");
    rest_.remove_prefix(end + 1);
    const auto line_breaks = static_cast<int>(std::count(cell.begin(), cell.end(), '\n'));
    line_ += line_breaks;
    const std::string_view after = take_plain();
    if (line_breaks > 0 && !after.empty()) {
        row.fault = Problem{{}, "a stray quote runs on into later rows", "Write a quote within quotes twice"};
    }
    return std::string(trimmed(cell.append(after)));
}

std::string csv_cell(std::string_view text) {
    if (text.find_first_of(",\"\n") == std::string_view::npos) {
        return std::string(text);
    }
    return '"' + replaced(text, "\"", "\"\"") + '"';
}

}  // namespace quaysim
