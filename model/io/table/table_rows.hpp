#pragma once

#include "model/io/table/table_header.hpp"

namespace quaysim {

/// A table that is decoded: a file of text, or a sheet of a workbook.
struct TableText {
    std::string_view text;
    /// For messages.
    std::string file;
    std::optional<char> delimiter;
};

/// Whether a cell is empty, or says so: -, n/a, NaN or null.
bool is_placeholder(std::string_view cell);

/// Goes through the rows below a table's header, and gives their cells by column, after the format's filters,
/// patterns and defaults. No row is passed over silently, unless it is empty, a header or filtered out.
/// `Column` is an enumeration in the order of the kind's columns.
class TableRows {
public:
    /// How much a text in this column says that its row is one of data: 0 not at all, 1 in part, or 2 for
    /// sure.
    using Signs = std::function<int(std::size_t column, std::string_view text)>;

    /// Throws an InputError if no row fits as the header. All arguments must outlive it.
    TableRows(const TableText& table, const TableKind& kind, const TableFormat& format);

    /// Calls `read` at each row. Throws an InputError if there are more than `most`.
    void for_each(std::size_t most, const Signs& signs, const std::function<void()>& read);

    TableHeader& header() { return header_; }
    const TableHeader& header() const { return header_; }
    const std::string& file() const { return table_.file; }
    const TableKind& kind() const { return kind_; }
    const TableFormat& format() const { return format_; }
    ProblemLog& log() { return log_; }
    int line() const { return row_.line; }

    /// Whether the header has it, or the format a default for it.
    template <class Column>
    bool has(Column column) const {
        const auto index = static_cast<std::size_t>(column);
        return header_.has(index) || defaults_[index] != nullptr;
    }
    /// Empty, with an error, if its pattern finds nothing. Each call works it out anew.
    template <class Column>
    std::string cell(Column column) {
        return value_of(static_cast<std::size_t>(column));
    }
    /// What the column's pattern, if it has one, finds in a text.
    std::string cut(std::size_t column, std::string_view text);
    bool has_pattern(std::size_t column) const { return patterns_[column] != nullptr; }

    /// About this row. Rows with the same mistake share one message, unless they differ in `distinct`.
    template <class Column>
    void error(Column column, Problem problem, std::string_view distinct = {}) {
        error_at(kind_.columns[static_cast<std::size_t>(column)].name, std::move(problem), distinct);
    }
    void error_at(std::string_view key, Problem problem, std::string_view distinct = {});

private:
    std::string value_of(std::size_t column);
    void check_length(std::size_t most) const;
    std::size_t signs_in(const CsvRow& row, const Signs& signs) const;
    bool hides_rows(const std::string& text, const Signs& signs) const;
    bool is_whole(const Signs& signs);
    bool is_other_dialect(std::string_view text, const Signs& signs) const;
    bool is_note(const Signs& signs);
    bool passes_filters();
    Problem no_rows() const;

    const TableText& table_;
    const TableKind& kind_;
    const TableFormat& format_;
    TableHeader header_;
    ProblemLog log_;
    /// By column, or null.
    std::vector<const std::string*> defaults_;
    std::vector<const Pattern*> patterns_;
    /// For each filter, its values as they are compared, and some that it turned away.
    std::vector<std::vector<std::string>> wanted_;
    std::vector<std::vector<std::string>> turned_away_;
    CsvRow row_;
    /// The last row on which a pattern failed. Its other mistakes would only follow from that.
    int spoiled_line_ = 0;
};

}  // namespace quaysim
