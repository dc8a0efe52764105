#pragma once

#include "model/io/table/table_format.hpp"
#include "model/io/text/csv.hpp"
#include "model/io/text/problem_log.hpp"

namespace quaysim {

/// One row of a table, taken as its header. The kind and the format must outlive it.
class TableHeader {
public:
    /// The row among the first, under any delimiter, that fits best. Nothing if the text has no rows.
    static std::optional<TableHeader> best_in(std::string_view text, const TableKind& kind,
                                              const TableFormat& format, std::optional<char> delimiter);
    static constexpr std::size_t deepest_row = 100;

    /// Whether it has all that is required, and then how many columns it names.
    std::pair<bool, std::size_t> score() const;
    /// Throws an InputError if it lacks a column, or leaves in doubt which is meant.
    void check(const std::string& file) const;
    void warn_of_unused(const std::string& file, ProblemLog& log) const;

    const CsvRow& row() const { return row_; }
    char delimiter() const { return delimiter_; }
    /// Where a column's cells are in a row.
    const std::vector<std::size_t>& positions(std::size_t column) const { return positions_[column]; }
    bool has(std::size_t column) const { return !positions_[column].empty(); }
    /// Whether the user has said which header it has.
    bool is_mapped(std::size_t column) const {
        return format_->columns.contains(kind_->columns[column].name);
    }
    /// The column's header, squeezed. Empty if it has none.
    std::string_view heading(std::size_t column) const;
    /// Its remark or unit, as it was typed: "min" of "release (min)" or "release_min".
    std::string remark(std::size_t column) const;
    /// Seconds in that unit, if it is one of time.
    std::optional<double> time_unit(std::size_t column) const;
    /// The position of each header of the format's `only`.
    const std::vector<std::optional<std::size_t>>& filters() const { return filters_; }

    /// Leaves a column unread.
    void release(std::size_t column);

private:
    /// A header without a remark such as "(min)" or a unit such as "_s".
    struct Heading {
        std::string whole;
        std::string stem;
        std::string remark;
    };

    TableHeader(CsvRow row, char delimiter, const TableKind& kind, const TableFormat& format);
    static Heading heading_of(std::string_view cell);
    std::optional<std::size_t> closeness(std::size_t at, const std::string& wanted) const;
    std::optional<std::size_t> usual_rank(std::size_t at, std::size_t column) const;
    /// The position that ranks lowest, and whether another ranks alike.
    std::pair<std::optional<std::size_t>, bool> best_position(
        const std::function<std::optional<std::size_t>(std::size_t)>& rank) const;
    void assign(std::size_t column);
    bool lacks(std::size_t column) const;
    std::vector<std::string_view> unused() const;
    std::optional<Problem> fault_of(std::size_t column) const;

    CsvRow row_;
    char delimiter_;
    const TableKind* kind_;
    const TableFormat* format_;
    std::vector<Heading> headings_;
    std::vector<bool> is_free_;
    std::vector<std::vector<std::size_t>> positions_;
    /// By column: a header that was named but is not there, and whether two fit alike.
    std::vector<std::string> missing_;
    std::vector<bool> is_doubled_;
    std::vector<std::optional<std::size_t>> filters_;
};

}  // namespace quaysim
