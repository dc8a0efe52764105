#include "model/io/job_list/table_header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

constexpr int deepest_header_row = 100;

/// A header without a remark such as "(min)" or a unit such as "_s".
struct Heading {
    std::string whole;
    std::string stem;
    std::string remark;
};

std::optional<double> seconds_in(const std::string& unit) {
    return unit.empty() || is_digit(unit.front()) ? std::nullopt
                                                  : parse_quantity("1 " + unit, Dimension::time);
}

Heading heading_of(std::string_view cell) {
    const std::string text = narrowed(cell.substr(0, limits::id_bytes));
    std::size_t split = text.find_first_of("([");
    if (split == std::string::npos) {
        split = text.find_last_of(" _/-");
        split = split != std::string::npos && seconds_in(squeezed(text.substr(split))) ? split : text.size();
    }
    return {squeezed(text), squeezed(text.substr(0, split)), squeezed(text.substr(split))};
}

bool is_same_header(std::string_view cell, const Heading& heading, const std::string& wanted) {
    return cell == wanted || (!heading.whole.empty() && heading.whole == squeezed(wanted));
}

/// One row taken as the header.
class HeaderMatch {
public:
    HeaderMatch(const CsvRow& row, char delimiter, const TableKind& table, const TableFormat& format)
        : header_{row, delimiter},
          table_(&table),
          format_(&format),
          is_free_(row.cells.size(), true),
          is_doubled_(table.columns.size()) {
        header_.columns.resize(table.columns.size());
        for (std::size_t at = 0; at < row.cells.size(); ++at) {
            headings_.push_back(heading_of(row.cells[at]));
            is_free_[at] =
                !row.cells[at].empty() &&
                std::none_of(format.ignore.begin(), format.ignore.end(), [&](const std::string& name) {
                    return is_same_header(row.cells[at], headings_[at], name);
                });
        }
        // Headers named under `columns` are matched before the usual ones.
        for (const bool mapped : {true, false}) {
            for (std::size_t column = 0; column < header_.columns.size(); ++column) {
                if (wanted_header(column).empty() != mapped) {
                    assign(column);
                }
            }
        }
    }

    bool is_header() const {
        for (std::size_t column = 0; column < header_.columns.size(); ++column) {
            if (!header_[column] && table_->columns[column].need == Need::required) {
                return false;
            }
        }
        return true;
    }
    std::ptrdiff_t score() const {
        return std::count_if(header_.columns.begin(), header_.columns.end(),
                             [](const auto& found) { return found.has_value(); });
    }

    TableHeader settle(const std::string& file, ProblemLog& log) {
        std::vector<Problem> problems;
        for (std::size_t column = 0; column < header_.columns.size(); ++column) {
            if (auto problem = fault_of(column)) {
                problem->origin = {file, header_.row.line, std::string(table_->columns[column].name)};
                problems.push_back(*problem);
            }
        }
        if (!problems.empty()) {
            throw InputError(problems);
        }
        for (const std::string_view name : unused()) {
            header_.unused.emplace_back(name);
        }
        warn_of_unused({file, header_.row.line}, log);
        return header_;
    }

private:
    using Need = ColumnKind::Need;

    std::string wanted_header(std::size_t column) const {
        return format_->header_of(table_->columns[column].name);
    }

    /// How well a squeezed header fits a column: the lower the better, and nothing if it does not.
    std::optional<std::size_t> usual_rank(std::size_t column, const std::string& header) const {
        const std::size_t at = table_->columns[column].usual_headers.find(" " + header + " ");
        return at == std::string_view::npos ? std::nullopt : std::optional(at);
    }

    std::optional<std::size_t> rank(std::size_t column, std::size_t at) const {
        if (const std::string wanted = wanted_header(column); !wanted.empty()) {
            const std::size_t closeness = header_.row.cells[at] == wanted ? 0 : 1;
            return is_same_header(header_.row.cells[at], headings_[at], wanted) ? std::optional(closeness)
                                                                                : std::nullopt;
        }
        const auto whole = usual_rank(column, headings_[at].whole);
        const auto stem = usual_rank(column, headings_[at].stem);
        if (whole) {
            return 2 * *whole;
        }
        return stem ? std::optional(2 * *stem + 1) : std::nullopt;
    }

    void assign(std::size_t column) {
        std::optional<std::size_t> best;
        for (std::size_t at = 0; at < headings_.size(); ++at) {
            const auto candidate = is_free_[at] ? rank(column, at) : std::nullopt;
            if (candidate && (!best || *candidate < *best)) {
                is_doubled_.at(column) = false;
                best = candidate;
                header_.columns.at(column) = {at, seconds_in(headings_[at].remark)};
            } else if (candidate && candidate == best) {
                is_doubled_.at(column) = table_->columns[column].need != Need::extra;
            }
        }
        if (best) {
            is_free_[header_[column]->position] = false;
        }
    }

    std::vector<std::string_view> unused() const {
        std::vector<std::string_view> headers;
        for (std::size_t at = 0; at < headings_.size(); ++at) {
            if (is_free_[at] && !fault_as_name(header_.row.cells[at])) {
                headers.emplace_back(header_.row.cells[at]);
            }
        }
        return headers;
    }

    std::optional<Problem> fault_of(std::size_t column) const {
        const std::string_view name = table_->columns[column].name;
        const std::string wanted = wanted_header(column);
        const auto& found = header_[column];
        if (is_doubled_.at(column)) {
            return Problem{{},
                           "two columns are headed like " + in_quotes(header_.row.cells[found->position]),
                           "Rename one of them"};
        }
        if (!found && !wanted.empty()) {
            return Problem{
                {},
                fmt::format("no column is headed {}, as {}.columns says", in_quotes(wanted), table_->key),
                suggest(wanted, unused())};
        }
        if (!found && table_->columns[column].need == Need::required) {
            return missing_column(*table_, name, unused());
        }
        return std::nullopt;
    }

    /// Extra columns are harmless, unless one of them was meant for a column that is missing.
    void warn_of_unused(const Origin& origin, ProblemLog& log) const {
        std::vector<std::string_view> missing;
        for (std::size_t column = 0; column < header_.columns.size(); ++column) {
            const auto& [name, need, usual_headers] = table_->columns[column];
            if (!header_[column] &&
                (need == Need::usual || (need == Need::optional && likely_word(name, unused())))) {
                missing.push_back(name);
            }
        }
        if (!missing.empty() && !unused().empty()) {
            log.warn({origin,
                      fmt::format("there is no column for {}, and these are not read: {}", listed(missing),
                                  listed(unused(), "and")),
                      fmt::format("Name the ones to read under {0}.columns, and the rest under {0}.ignore",
                                  table_->key)});
        }
    }

    TableHeader header_;
    const TableKind* table_;
    const TableFormat* format_;
    std::vector<Heading> headings_;
    std::vector<bool> is_free_;
    std::vector<bool> is_doubled_;
};

}  // namespace

Problem missing_column(const TableKind& table, std::string_view name,
                       std::span<const std::string_view> unused) {
    return {{},
            fmt::format("the header has no column for {}", name),
            fmt::format("Name it in the scenario: {}: {{file: ..., columns: {{{}: {}}}}}", table.key, name,
                        in_quotes(likely_word(name, unused).value_or("its header")))};
}

TableHeader find_header(std::string_view text, const std::string& file, const TableKind& table,
                        const TableFormat& format, ProblemLog& log) {
    std::optional<HeaderMatch> best;
    const auto is_better = [&best](const HeaderMatch& match) {
        return !best ||
               std::pair(match.is_header(), match.score()) > std::pair(best->is_header(), best->score());
    };
    for (const char delimiter : format.delimiter ? std::string(1, *format.delimiter) : ",;\t|") {
        CsvReader reader(text, delimiter);
        CsvRow row;
        for (int rows = 0; rows < deepest_header_row && reader.next(row); ++rows) {
            if (HeaderMatch match(row, delimiter, table, format); is_better(match)) {
                best = std::move(match);
            }
        }
    }
    if (!best || best->score() == 0) {
        throw InputError(
            {{file, best ? 1 : 0},
             fmt::format("the {} {}", table.title, best ? "has no header that is understood" : "is empty"),
             fmt::format("Start it with {}, or name its headers under {}.columns", table.example,
                         table.key)});
    }
    return best->settle(file, log);
}

}  // namespace quaysim
