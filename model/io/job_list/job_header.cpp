#include "model/io/job_list/job_header.hpp"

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
    HeaderMatch(const CsvRow& row, char delimiter, const JobListFormat& format)
        : header_{row, delimiter}, format_(&format), is_free_(row.cells.size(), true) {
        for (std::size_t at = 0; at < row.cells.size(); ++at) {
            headings_.push_back(heading_of(row.cells[at]));
            is_free_[at] =
                !row.cells[at].empty() &&
                std::none_of(format.ignore.begin(), format.ignore.end(), [&](const std::string& name) {
                    return is_same_header(row.cells[at], headings_[at], name);
                });
        }
        // Headers named in `jobs.columns` are matched before the usual ones.
        for (const bool mapped : {true, false}) {
            for (std::size_t column = 0; column < column_names.size(); ++column) {
                if (format.columns.at(column).empty() != mapped) {
                    assign(column);
                }
            }
        }
    }

    bool is_header() const { return header_.has(Column::kind) && header_.has(Column::quay_crane); }
    std::ptrdiff_t score() const {
        return std::count_if(header_.positions.begin(), header_.positions.end(),
                             [](const auto& position) { return position.has_value(); });
    }

    JobHeader settle(const std::string& file, ProblemLog& log) {
        std::vector<Problem> problems;
        for (std::size_t column = 0; column < column_names.size(); ++column) {
            if (auto problem = fault_of(column)) {
                problem->origin = {file, header_.row.line, std::string(column_names.at(column))};
                problems.push_back(*problem);
            }
        }
        if (!problems.empty()) {
            throw InputError(problems);
        }
        if (const auto release = header_.position(Column::release)) {
            header_.time_unit = seconds_in(headings_[*release].remark);
        }
        warn_of_unused({file, header_.row.line}, log);
        return header_;
    }

private:
    std::optional<std::size_t> rank(std::size_t column, std::size_t at) const {
        if (const std::string& wanted = format_->columns.at(column); !wanted.empty()) {
            const std::size_t closeness = header_.row.cells[at] == wanted ? 0 : 1;
            return is_same_header(header_.row.cells[at], headings_[at], wanted) ? std::optional(closeness)
                                                                                : std::nullopt;
        }
        const auto whole = header_rank(static_cast<Column>(column), headings_[at].whole);
        const auto stem = header_rank(static_cast<Column>(column), headings_[at].stem);
        if (whole) {
            return 2 * *whole;
        }
        return stem ? std::optional(2 * *stem + 1) : std::nullopt;
    }

    void assign(std::size_t column) {
        std::optional<std::size_t> best;
        for (std::size_t at = 0; at < headings_.size(); ++at) {
            const auto candidate = is_free_[at] ? rank(column, at) : std::nullopt;
            if (candidate && (!best || *candidate <= *best)) {
                is_doubled_.at(column) = candidate == best;
                best = candidate;
                header_.positions.at(column) = at;
            }
        }
        if (best) {
            is_free_[*header_.positions.at(column)] = false;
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
        const std::string_view name = column_names.at(column);
        const std::string& wanted = format_->columns.at(column);
        const auto position = header_.positions.at(column);
        if (is_doubled_.at(column)) {
            return Problem{{},
                           "two columns are headed like " + in_quotes(header_.row.cells[*position]),
                           "Rename one of them"};
        }
        if (!position && !wanted.empty()) {
            return Problem{{},
                           "no column is headed " + in_quotes(wanted) + ", as jobs.columns says",
                           suggest(wanted, unused())};
        }
        if (!position && (name == "kind" || name == "quay_crane")) {
            return Problem{{},
                           fmt::format("the header has no column for {}", name),
                           fmt::format("Name it in the scenario: jobs: {{file: ..., columns: {{{}: {}}}}}",
                                       name, in_quotes(likely_word(name, unused()).value_or("its header")))};
        }
        return std::nullopt;
    }

    /// Extra columns are harmless, unless one of them was meant for a column that is missing.
    void warn_of_unused(const Origin& origin, ProblemLog& log) const {
        std::vector<std::string_view> missing;
        for (const Column column : {Column::id, Column::yard_block, Column::release}) {
            if (!header_.has(column)) {
                missing.push_back(column_names.at(static_cast<std::size_t>(column)));
            }
        }
        if (!header_.has(Column::sequence) && likely_word("sequence", unused())) {
            missing.emplace_back("sequence");
        }
        if (!missing.empty() && !unused().empty()) {
            log.warn({origin,
                      fmt::format("there is no column for {}, and these are not read: {}", listed(missing),
                                  listed(unused(), "and")),
                      "Name the ones to read under jobs.columns, and the rest under jobs.ignore"});
        }
    }

    JobHeader header_;
    const JobListFormat* format_;
    std::vector<Heading> headings_;
    std::vector<bool> is_free_;
    std::array<bool, column_names.size()> is_doubled_{};
};

}  // namespace

JobHeader find_job_header(std::string_view text, const std::string& file, const JobListFormat& format,
                          ProblemLog& log) {
    std::optional<HeaderMatch> best;
    const auto is_better = [&best](const HeaderMatch& match) {
        return !best ||
               std::pair(match.is_header(), match.score()) > std::pair(best->is_header(), best->score());
    };
    for (const char delimiter : format.delimiter ? std::string(1, *format.delimiter) : ",;\t|") {
        CsvReader reader(text, delimiter);
        CsvRow row;
        for (int rows = 0; rows < deepest_header_row && reader.next(row); ++rows) {
            if (HeaderMatch match(row, delimiter, format); is_better(match)) {
                best = std::move(match);
            }
        }
    }
    if (!best || best->score() == 0) {
        throw InputError(
            {{file, best ? 1 : 0},
             best ? "the job list has no header that is understood" : "the job list is empty",
             "Start it with id,kind,quay_crane,yard_block, or name its headers under jobs.columns"});
    }
    return best->settle(file, log);
}

}  // namespace quaysim
