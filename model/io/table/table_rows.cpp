#include "model/io/table/table_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/file_kinds.hpp"
#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"

namespace quaysim {
namespace {

TableHeader checked_header(const TableText& table, const TableKind& kind, const TableFormat& format) {
    std::optional<TableHeader> header = TableHeader::best_in(table.text, kind, format, table.delimiter);
    if (!header || !header->score().first) {
        refuse_text_kinds(table.text, table.file);
        refuse_documents(table.text, table.file);
    }
    if (!header || (header->score().second == 0 && format.columns.empty())) {
        throw InputError(
            {{table.file, header ? 1 : 0},
             fmt::format("the {} {}", kind.name, header ? "has no header that is understood" : "is empty"),
             kind.example});
    }
    header->check(table.file);
    return std::move(*header);
}

/// As a filter compares it: 7.0 is 7, and letter case and spacing do not count.
std::string comparable(std::string_view text) {
    const auto number = parse_number(text);
    return number && text.size() < 16 ? fmt::format("{}", *number) : loosely(text);
}

template <class Setting>
const Setting* setting_for(const TableFormat::ByColumn<Setting>& settings, std::string_view column) {
    const auto found = settings.find(column);
    return found == settings.end() ? nullptr : &found->second;
}

}  // namespace

bool is_placeholder(std::string_view cell) {
    return cell.empty() || cell == "-" || cell == "\u2013" || cell == "\u2014" ||
           (cell.size() <= 4 &&
            std::string_view(" n/a na nan nat null none ").find(" " + lower_case(cell) + " ") !=
                std::string_view::npos);
}

TableRows::TableRows(const TableText& table, const TableKind& kind, const TableFormat& format)
    : table_(table), kind_(kind), format_(format), header_(checked_header(table, kind, format)) {
    for (const TableColumn& column : kind.columns) {
        defaults_.push_back(setting_for(format.defaults, column.name));
        patterns_.push_back(setting_for(format.patterns, column.name));
    }
    for (const auto& filter : format.only) {
        std::vector<std::string>& values = wanted_.emplace_back();
        std::transform(filter.second.begin(), filter.second.end(), std::back_inserter(values), comparable);
    }
    turned_away_.resize(wanted_.size());
}

void TableRows::for_each(std::size_t most, const Signs& signs, const std::function<void()>& read) {
    header_.warn_of_unused(table_.file, log_);
    check_length(most);
    std::size_t count = 0;
    CsvReader reader(table_.text, header_.delimiter());
    while (reader.next(row_)) {
        if (row_.line < header_.row().line) {
            // Sorting a sheet can move its header down among the rows.
            if (signs_in(row_, signs) >= std::min<std::size_t>(2, kind_.columns.size()) &&
                row_.cells.size() >= std::min<std::size_t>(3, header_.row().cells.size())) {
                error_at("", {{},
                              fmt::format("a {} stands above the header", kind_.row_name),
                              fmt::format("Move the header above all {}s", kind_.row_name)});
            }
        } else if (row_.cells != header_.row().cells && is_whole(signs) && passes_filters() &&
                   !is_note(signs)) {
            read();
            ++count;
        }
    }
    if (count == 0 && log_.error_count() == 0) {
        log_.error(no_rows());
    }
}

Problem TableRows::no_rows() const {
    const Origin origin{table_.file, header_.row().line};
    for (std::size_t filter = wanted_.size(); filter-- > 0;) {
        if (const std::vector<std::string>& seen = turned_away_[filter]; !seen.empty()) {
            return {origin, fmt::format("no row passes {}.only", kind_.section),
                    fmt::format("Under {} there are values such as {}", in_quotes(format_.only[filter].first),
                                listed(std::vector<std::string_view>(seen.begin(), seen.end()), "and"))};
        }
    }
    return {origin, fmt::format("there are no {}s below the header", kind_.row_name), "Add at least one"};
}

/// Rows are counted before they are read, so that too long a table is refused quickly and in little memory.
void TableRows::check_length(std::size_t most) const {
    if (static_cast<std::size_t>(std::count(table_.text.begin(), table_.text.end(), '\n')) < most) {
        return;
    }
    CsvReader reader(table_.text, header_.delimiter());
    std::size_t rows = 0;
    for (CsvRow row; reader.next(row);) {
        if (row.line > header_.row().line && ++rows > most) {
            throw InputError({{table_.file, row.line},
                              fmt::format("there are more {}s than the limit of {}", kind_.row_name, most),
                              "Split the file"});
        }
    }
}

void TableRows::error_at(std::string_view key, Problem problem, std::string_view distinct) {
    if (row_.line != spoiled_line_) {
        problem.origin = {table_.file, row_.line, std::string(key)};
        log_.error_in_row(std::move(problem), distinct);
    }
}

std::string TableRows::cut(std::size_t column, std::string_view text) {
    const Pattern* pattern = patterns_[column];
    if (pattern == nullptr || is_placeholder(text)) {
        return std::string(text);
    }
    const auto found = pattern->find(text);
    const std::string key = fmt::format("{}.patterns.{}", kind_.section, kind_.columns[column].name);
    if (pattern->gave_up()) {
        throw InputError({{table_.file, row_.line},
                          fmt::format("{} takes too long to search {}", key, in_quotes(text)),
                          "Simplify it, so that no repeat stands within another"});
    }
    if (!found) {
        error(column, {{},
                       fmt::format("{} finds nothing in {}", key, in_quotes(text)),
                       fmt::format("Widen the pattern, or leave such rows out with {}.only", kind_.section)});
        spoiled_line_ = row_.line;
    }
    return std::string(trimmed(found.value_or("")));
}

std::string TableRows::value_of(std::size_t column) {
    const std::vector<std::size_t>& positions = header_.positions(column);
    std::string value;
    for (const std::size_t position : positions) {
        if (const std::string_view text = row_.cell(position); positions.size() == 1) {
            value = cut(column, text);
        } else if (!is_placeholder(text)) {
            value.append(value.empty() ? "" : kind_.columns[column].joint).append(cut(column, text));
        }
    }
    return defaults_[column] != nullptr && is_placeholder(value) ? *defaults_[column] : value;
}

std::size_t TableRows::signs_in(const CsvRow& row, const Signs& signs) const {
    std::size_t count = 0;
    for (std::size_t column = 0; column < kind_.columns.size() && count < 2; ++column) {
        const std::string_view text = header_.has(column) ? row.cell(header_.positions(column).front()) : "";
        if (!text.empty()) {
            const Pattern* pattern = patterns_[column];
            count += static_cast<std::size_t>(
                signs(column, pattern == nullptr ? text : pattern->find(text).value_or("")));
        }
    }
    return count;
}

/// Two stray quotes can swallow the rows between them.
bool TableRows::hides_rows(const std::string& text, const Signs& signs) const {
    CsvReader reader(std::string_view(text).substr(std::min(text.find('\n'), text.size())),
                     header_.delimiter());
    for (CsvRow inner; reader.next(inner);) {
        if (inner.cells.size() > 1 && signs_in(inner, signs) > 0) {
            return true;
        }
    }
    return false;
}

bool TableRows::is_whole(const Signs& signs) {
    const std::size_t width = header_.row().cells.size();
    if (row_.fault) {
        error_at("", *row_.fault);
    } else if (row_.cells.size() > width) {
        error_at("", {{},
                      fmt::format("the row has {} cells, but the header has {}", row_.cells.size(), width),
                      fmt::format("Give each column a header, and put quotes around a value with '{}' in it",
                                  header_.delimiter())});
    } else if (std::any_of(row_.cells.begin(), row_.cells.end(),
                           [&](const std::string& text) { return hides_rows(text, signs); })) {
        error_at("", {{},
                      fmt::format("a quoted cell runs over what look like other {}s", kind_.row_name),
                      "Remove the stray quote"});
    } else {
        return true;
    }
    return false;
}

/// A row whose cells are parted by something else than the header's delimiter.
bool TableRows::is_other_dialect(std::string_view text, const Signs& signs) const {
    CsvRow row;
    return std::ranges::any_of(std::string_view(",;\t| "), [&](char delimiter) {
        return CsvReader(text, delimiter).next(row) && signs_in(row, signs) >= 2;
    });
}

/// A comment, a total or a ruled line is skipped with a warning, in case it was meant as data.
bool TableRows::is_note(const Signs& signs) {
    const std::string& first =
        *std::find_if(row_.cells.begin(), row_.cells.end(), [](const auto& text) { return !text.empty(); });
    const std::string word = squeezed(first);
    const auto sums = {"total", "sum",  "count",   "subtotal", "grandtotal",
                       "end",   "mean", "average", "合计",     "总计"};
    const bool is_sum =
        std::any_of(sums.begin(), sums.end(), [&word](const char* sum) { return word.starts_with(sum); });
    const bool is_alone = std::count(row_.cells.begin(), row_.cells.end(), "") + 1 == std::ssize(row_.cells);
    const bool is_blank = is_alone && is_placeholder(first) && kind_.columns.size() == 1;
    if (is_blank ||
        !(is_sum || word.empty() || first.starts_with('#') ||
          (is_alone && first.find(' ') != std::string::npos && !is_other_dialect(first, signs)))) {
        return false;
    }
    const std::size_t count = signs_in(row_, signs);
    if (first.starts_with("# ") && count > 0) {
        error_at("",
                 {{},
                  fmt::format("a {} has no comments, so this row would be a {}", kind_.name, kind_.row_name),
                  "Remove the row or the #"});
        return true;
    }
    // The one number in a row of totals is no sign.
    if (count > (std::find(sums.begin(), sums.end(), word) != sums.end() ? 1U : 0U)) {
        return false;
    }
    log_.warn_in_row({{table_.file, row_.line},
                      fmt::format("the row {} is not a {}, and is skipped", in_quotes(first), kind_.row_name),
                      "If it is one, fill in its cells"});
    return true;
}

bool TableRows::passes_filters() {
    for (std::size_t filter = 0; filter < wanted_.size(); ++filter) {
        const std::string_view text = row_.cell(*header_.filters()[filter]);
        if (std::find(wanted_[filter].begin(), wanted_[filter].end(), comparable(text)) ==
            wanted_[filter].end()) {
            std::vector<std::string>& seen = turned_away_[filter];
            if (seen.size() < 8 && std::find(seen.begin(), seen.end(), in_quotes(text)) == seen.end()) {
                seen.push_back(in_quotes(text));
            }
            return false;
        }
    }
    return true;
}

}  // namespace quaysim
