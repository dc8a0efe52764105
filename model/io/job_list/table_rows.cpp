#include "model/io/job_list/table_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// An entry whose cells are parted by something else than the header's delimiter.
bool is_other_dialect(std::string_view text, const TableRows::Likeness& likeness) {
    CsvRow row;
    return std::ranges::any_of(std::string_view(",;\t| "), [&](char delimiter) {
        return CsvReader(text, delimiter).next(row) && likeness(row) == 2;
    });
}

}  // namespace

bool is_placeholder(std::string_view cell) {
    return cell.empty() || cell == "-" || cell == "\u2013" || cell == "\u2014" ||
           (cell.size() <= 4 &&
            std::string_view(" n/a na nan nat null none ").find(" " + lower_case(cell) + " ") !=
                std::string_view::npos);
}

std::optional<std::size_t> LooseNames::find(const std::string& id) const {
    if (const auto index = exact_.find(id)) {
        return index;
    }
    const auto entry = loose_.find(loosely(id));
    return entry == loose_.end() ? std::nullopt : entry->second;
}

std::string LooseNames::loosely(const std::string& id) {
    return replaced(lower_case(narrowed(id)), " ", "");
}

TableRows::TableRows(std::string_view text, std::string file, const TableKind& table,
                     const TableFormat& format)
    : text_(text),
      file_(std::move(file)),
      table_(table),
      format_(format),
      header_(find_header(text, file_, table, format, log_)) {}

void TableRows::read_each(const Likeness& likeness, const std::function<void()>& read_row) {
    check_length();
    bool is_empty = true;
    CsvReader reader(text_, header_.delimiter);
    while (reader.next(row_)) {
        if (row_.line < header_.row.line) {
            // Sorting a sheet can move its header down among the entries.
            if (likeness(row_) == 2) {
                error("", {{},
                           fmt::format("a {} stands above the header", table_.row),
                           fmt::format("Move the header above all {}", table_.key)});
            }
        } else if (row_.cells != header_.row.cells && is_whole(likeness) && !is_note(likeness)) {
            is_empty = false;
            read_row();
        }
    }
    if (is_empty && log_.error_count() == 0) {
        log_.error({{file_, header_.row.line},
                    fmt::format("there are no {} below the header", table_.key),
                    "Add at least one"});
    }
}

void TableRows::error(std::string_view key, Problem problem) {
    problem.origin = {file_, row_.line, std::string(key)};
    log_.error(std::move(problem));
}

/// Rows are counted before they are read, so that too long a table is refused quickly and in little memory.
void TableRows::check_length() const {
    if (std::count(text_.begin(), text_.end(), '\n') < table_.most_rows) {
        return;
    }
    CsvReader reader(text_, header_.delimiter);
    int rows = 0;
    for (CsvRow row; reader.next(row);) {
        if (row.line > header_.row.line && ++rows > table_.most_rows) {
            throw InputError(
                {{file_, row.line},
                 fmt::format("there are more {} than the limit of {}", table_.key, table_.most_rows),
                 "Split the study"});
        }
    }
}

/// Two stray quotes can swallow the rows between them.
bool TableRows::hides_entries(const std::string& cell, const Likeness& likeness) const {
    CsvReader reader(std::string_view(cell).substr(std::min(cell.find('\n'), cell.size())),
                     header_.delimiter);
    for (CsvRow inner; reader.next(inner);) {
        if (inner.cells.size() > 1 && likeness(inner) > 0) {
            return true;
        }
    }
    return false;
}

bool TableRows::is_whole(const Likeness& likeness) {
    if (row_.fault) {
        error("", *row_.fault);
    } else if (row_.cells.size() > header_.row.cells.size()) {
        error("", {{},
                   fmt::format("the row has {} cells, but the header has {}", row_.cells.size(),
                               header_.row.cells.size()),
                   fmt::format("Give each column a header, and put quotes around a value with '{}' in it",
                               header_.delimiter)});
    } else if (std::any_of(row_.cells.begin(), row_.cells.end(),
                           [&](const auto& text) { return hides_entries(text, likeness); })) {
        error("", {{},
                   fmt::format("a quoted cell runs over what look like other {}", table_.key),
                   "Remove the stray quote"});
    } else {
        return true;
    }
    return false;
}

/// A comment, a total or a ruled line is skipped with a warning, in case it was meant as an entry.
bool TableRows::is_note(const Likeness& likeness) {
    const std::string& first =
        *std::find_if(row_.cells.begin(), row_.cells.end(), [](const auto& text) { return !text.empty(); });
    if (likeness(row_) > 0) {
        if (first.starts_with("# ")) {
            error("",
                  {{},
                   fmt::format("a {} has no comments, so this row would be a {}", table_.title, table_.row),
                   "Remove the row or the #"});
        }
        return first.starts_with("# ");
    }
    const std::string word = squeezed(first);
    const bool is_alone = std::count(row_.cells.begin(), row_.cells.end(), "") + 1 == std::ssize(row_.cells);
    const auto sums = {"total", "sum", "count", "subtotal", "grandtotal", "end", "合计", "总计"};
    const bool is_sum =
        std::any_of(sums.begin(), sums.end(), [&word](const char* sum) { return word.starts_with(sum); });
    if (!(is_sum || word.empty() || first.starts_with('#') ||
          (is_alone && first.find(' ') != std::string::npos && !is_other_dialect(first, likeness)))) {
        return false;
    }
    log_.warn({{file_, row_.line},
               fmt::format("the row {} is not a {}, and is skipped", in_quotes(first), table_.row),
               "If it is one, fill in its other cells"});
    return true;
}

}  // namespace quaysim
