#include "model/io/table/table_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"

namespace quaysim {
namespace {

std::optional<double> seconds_in(const std::string& unit) {
    return unit.empty() || is_digit(unit.front()) ? std::nullopt
                                                  : parse_quantity("1 " + unit, Dimension::time);
}

}  // namespace

std::optional<TableHeader> TableHeader::best_in(std::string_view text, const TableKind& kind,
                                                const TableFormat& format, std::optional<char> delimiter) {
    std::optional<TableHeader> best;
    for (const char tried : delimiter ? std::string(1, *delimiter) : ",;\t|") {
        CsvReader reader(text, tried);
        CsvRow row;
        for (std::size_t rows = 0; rows < deepest_row && reader.next(row); ++rows) {
            // Where nothing fits, the widest row is most likely to help in a message.
            if (TableHeader header(row, tried, kind, format);
                !best || header.score() > best->score() ||
                (best->score().second == 0 && std::pair(row.cells.size(), -row.line) >
                                                  std::pair(best->row_.cells.size(), -best->row_.line))) {
                best = std::move(header);
            }
        }
    }
    // In a single column a comma is a decimal mark.
    if (best && !delimiter && best->row_.cells.size() == 1 && text.find(',') != std::string_view::npos) {
        best->delimiter_ = ';';
    }
    return best;
}

TableHeader::TableHeader(CsvRow row, char delimiter, const TableKind& kind, const TableFormat& format)
    : row_(std::move(row)),
      delimiter_(delimiter),
      kind_(&kind),
      format_(&format),
      positions_(kind.columns.size()),
      missing_(kind.columns.size()),
      is_doubled_(kind.columns.size()) {
    for (std::size_t at = 0; at < row_.cells.size(); ++at) {
        headings_.push_back(heading_of(row_.cells[at]));
        is_free_.push_back(!row_.cells[at].empty() &&
                           std::none_of(format.ignore.begin(), format.ignore.end(),
                                        [&](const std::string& name) { return closeness(at, name); }));
    }
    // Headers that the user has named are matched before the usual ones.
    for (const bool mapped : {true, false}) {
        for (std::size_t column = 0; column < kind.columns.size(); ++column) {
            if (is_mapped(column) == mapped) {
                assign(column);
            }
        }
    }
    for (const auto& filter : format.only) {
        filters_.push_back(best_position([&](std::size_t at) { return closeness(at, filter.first); }).first);
        if (filters_.back()) {
            is_free_[*filters_.back()] = false;
        }
    }
}

TableHeader::Heading TableHeader::heading_of(std::string_view cell) {
    const std::string text = narrowed(cell.substr(0, limits::id_bytes));
    std::size_t split = text.find_first_of("([");
    if (split == std::string::npos) {
        split = text.find_last_of(" _/-");
        split = split != std::string::npos && seconds_in(squeezed(text.substr(split))) ? split : text.size();
    }
    const std::string remark = text.substr(std::min(split + 1, text.size()));
    return {squeezed(text), squeezed(text.substr(0, split)),
            std::string(trimmed(remark.substr(0, remark.find_first_of(")]"))))};
}

std::optional<std::size_t> TableHeader::closeness(std::size_t at, const std::string& wanted) const {
    if (row_.cells[at] == wanted) {
        return 0;
    }
    const bool is_alike = !headings_[at].whole.empty() && headings_[at].whole == squeezed(wanted);
    return is_alike ? std::optional<std::size_t>(1) : std::nullopt;
}

std::optional<std::size_t> TableHeader::usual_rank(std::size_t at, std::size_t column) const {
    const std::string_view usual = kind_->columns[column].usual_headers;
    if (const std::size_t whole = usual.find(" " + headings_[at].whole + " ");
        whole != std::string_view::npos) {
        return 2 * whole;
    }
    const std::size_t stem = usual.find(" " + headings_[at].stem + " ");
    return stem == std::string_view::npos ? std::nullopt : std::optional(2 * stem + 1);
}

std::pair<std::optional<std::size_t>, bool> TableHeader::best_position(
    const std::function<std::optional<std::size_t>(std::size_t)>& rank) const {
    std::optional<std::size_t> position;
    std::optional<std::size_t> best;
    bool is_doubled = false;
    for (std::size_t at = 0; at < headings_.size(); ++at) {
        if (const auto candidate = rank(at); candidate && (!best || *candidate <= *best)) {
            is_doubled = candidate == best;
            position = is_doubled ? position : at;
            best = candidate;
        }
    }
    return {position, is_doubled};
}

void TableHeader::assign(std::size_t column) {
    const auto take = [&](const std::function<std::optional<std::size_t>(std::size_t)>& rank) {
        const auto [position, is_doubled] = best_position(rank);
        is_doubled_[column] =
            is_doubled_[column] || (is_doubled && kind_->columns[column].need < TableColumn::Need::extra);
        if (position) {
            positions_[column].push_back(*position);
            is_free_[*position] = false;
        }
        return position.has_value();
    };
    if (!is_mapped(column)) {
        take([&](std::size_t at) { return is_free_[at] ? usual_rank(at, column) : std::nullopt; });
        return;
    }
    // Several columns may be cut out of one cell, so a named header need not be free.
    for (const std::string& wanted : format_->columns.find(kind_->columns[column].name)->second) {
        const auto rank = [&](std::size_t at) -> std::optional<std::size_t> {
            const bool is_stem = !headings_[at].stem.empty() && headings_[at].stem == squeezed(wanted);
            const auto close = closeness(at, wanted);
            return close || !is_stem ? close : 2;
        };
        if (!take(rank)) {
            missing_[column] = wanted;
        }
    }
}

bool TableHeader::lacks(std::size_t column) const {
    return !has(column) && !format_->defaults.contains(kind_->columns[column].name) &&
           !(kind_->can_do_without && kind_->can_do_without(*this, column));
}

std::pair<bool, std::size_t> TableHeader::score() const {
    bool is_whole = true;
    auto named = static_cast<std::size_t>(std::count_if(
        filters_.begin(), filters_.end(), [](const auto& position) { return position.has_value(); }));
    for (std::size_t column = 0; column < positions_.size(); ++column) {
        is_whole = is_whole && !(kind_->columns[column].need == TableColumn::Need::required && lacks(column));
        named += positions_[column].size();
    }
    return {is_whole && named > 0, named};
}

std::vector<std::string_view> TableHeader::unused() const {
    std::vector<std::string_view> headers;
    for (std::size_t at = 0; at < headings_.size(); ++at) {
        if (is_free_[at] && !fault_as_name(row_.cells[at])) {
            headers.emplace_back(row_.cells[at]);
        }
    }
    return headers;
}

std::optional<Problem> TableHeader::fault_of(std::size_t column) const {
    const std::string_view name = kind_->columns[column].name;
    const std::string& section = kind_->section;
    if (is_doubled_[column]) {
        return Problem{{},
                       "two columns are headed like " + in_quotes(row_.cells[positions_[column].back()]),
                       "Rename one of them"};
    }
    if (!missing_[column].empty()) {
        return Problem{{},
                       fmt::format("no column is headed {}, as {}.{} says", in_quotes(missing_[column]),
                                   section, kind_->naming_key),
                       suggest(missing_[column], unused())};
    }
    if (kind_->columns[column].need == TableColumn::Need::required && lacks(column)) {
        return Problem{
            {},
            fmt::format("the header has no column for {}", name),
            fmt::format("Name it, as in {0}.columns: {{{1}: {2}}}, or give all rows one value with "
                        "{0}.defaults: {{{1}: ...}}",
                        section, name, in_quotes(likely_word(name, unused()).value_or("its header")))};
    }
    return std::nullopt;
}

void TableHeader::check(const std::string& file) const {
    std::vector<Problem> problems;
    for (std::size_t column = 0; column < positions_.size(); ++column) {
        if (auto problem = fault_of(column)) {
            problem->origin = {file, row_.line, std::string(kind_->columns[column].name)};
            problems.push_back(*problem);
        }
    }
    for (std::size_t filter = 0; filter < filters_.size(); ++filter) {
        if (const std::string& wanted = format_->only[filter].first; !filters_[filter]) {
            const std::vector<std::string_view> all(row_.cells.begin(), row_.cells.end());
            problems.push_back(
                {{file, row_.line},
                 fmt::format("no column is headed {}, as {}.only says", in_quotes(wanted), kind_->section),
                 suggest(wanted, all)});
        }
    }
    if (!problems.empty()) {
        throw InputError(problems);
    }
}

void TableHeader::warn_of_unused(const std::string& file, ProblemLog& log) const {
    const std::vector<std::string_view> others = unused();
    std::vector<std::string_view> missing;
    for (std::size_t column = 0; column < positions_.size(); ++column) {
        const TableColumn& about = kind_->columns[column];
        if (lacks(column) && (about.need == TableColumn::Need::expected ||
                              (about.need == TableColumn::Need::rare && likely_word(about.name, others)))) {
            missing.push_back(about.name);
        }
    }
    if (!missing.empty() && !others.empty()) {
        log.warn({{file, row_.line},
                  fmt::format("there is no column for {}, and these are not read: {}", listed(missing),
                              listed(others, "and")),
                  fmt::format("Name the ones to read under {0}.columns, and the rest under {0}.ignore",
                              kind_->section)});
    }
}

std::string_view TableHeader::heading(std::size_t column) const {
    return has(column) ? std::string_view(headings_[positions_[column].front()].whole) : "";
}

std::string TableHeader::remark(std::size_t column) const {
    return has(column) ? headings_[positions_[column].front()].remark : "";
}

std::optional<double> TableHeader::time_unit(std::size_t column) const {
    return seconds_in(squeezed(remark(column)));
}

void TableHeader::release(std::size_t column) {
    for (const std::size_t position : std::exchange(positions_[column], {})) {
        is_free_[position] = true;
    }
}

}  // namespace quaysim
