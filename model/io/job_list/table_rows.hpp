#pragma once

#include <functional>

#include "model/io/document/names.hpp"
#include "model/io/job_list/table_header.hpp"
#include "model/io/job_list/time_column.hpp"

namespace quaysim {

/// Empty, or a word such as n/a that stands for that.
bool is_placeholder(std::string_view cell);

/// Finds a thing by its id as it is typed or else, if only one fits, in any letter case and spacing.
class LooseNames {
public:
    template <class Things>
    LooseNames(const std::string& kind, const Things& things) : exact_(kind, things) {
        for (std::size_t index = 0; index < things.size(); ++index) {
            const auto [entry, is_new] = loose_.emplace(loosely(things.at(index).id), index);
            entry->second = is_new ? entry->second : std::nullopt;
        }
    }

    std::optional<std::size_t> find(const std::string& id) const;
    Problem unknown(const std::string& id) const { return exact_.unknown(id); }

private:
    static std::string loosely(const std::string& id);

    Names exact_;
    std::unordered_map<std::string, std::optional<std::size_t>> loose_;
};

/// Goes through the rows of a table, past titles, totals and repeated headers, and reports the broken ones.
class TableRows {
public:
    /// How much a row looks like an entry of the table: 0 not at all, 1 in part, and 2 in all that it needs.
    using Likeness = std::function<int(const CsvRow&)>;

    /// The text must outlive it.
    TableRows(std::string_view text, std::string file, const TableKind& table, const TableFormat& format);

    TableHeader& header() { return header_; }
    ProblemLog& log() { return log_; }
    const std::string& file() const { return file_; }

    void read_each(const Likeness& likeness, const std::function<void()>& read_row);

    // Of the row that is being read.
    int line() const { return row_.line; }
    template <class Column>
    std::string cell(Column column) const {
        return std::string(header_.cell(row_, column));
    }
    void error(std::string_view key, Problem problem);

    template <class Column>
    TimeColumn time_column(Column column) const {
        const std::optional<double> in_header = header_[column] ? header_[column]->time_unit : std::nullopt;
        return {table_, table_.columns[static_cast<std::size_t>(column)].name, file_, header_.delimiter,
                format_.time_unit ? format_.time_unit : in_header};
    }

private:
    void check_length() const;
    bool hides_entries(const std::string& cell, const Likeness& likeness) const;
    bool is_whole(const Likeness& likeness);
    bool is_note(const Likeness& likeness);

    std::string_view text_;
    std::string file_;
    const TableKind& table_;
    const TableFormat& format_;
    ProblemLog log_;
    TableHeader header_;
    CsvRow row_;
};

}  // namespace quaysim
