#pragma once

#include "model/io/job_list/table_format.hpp"
#include "model/io/text/csv.hpp"
#include "model/io/text/problem_log.hpp"

namespace quaysim {

/// The header of a table, and what it says of the rows below it. A `Column` is an enumeration of the table's
/// columns, in their order.
struct TableHeader {
    struct Found {
        /// Among the cells of a row.
        std::size_t position;
        /// Seconds in the unit of a header such as "release (min)".
        std::optional<double> time_unit;
    };

    CsvRow row;
    char delimiter = ',';
    std::vector<std::optional<Found>> columns;
    /// The headers that are neither read nor ignored.
    std::vector<std::string> unused;

    template <class Column>
    const std::optional<Found>& operator[](Column column) const {
        return columns.at(static_cast<std::size_t>(column));
    }
    template <class Column>
    std::string_view cell(const CsvRow& data, Column column) const {
        return (*this)[column] ? data.cell((*this)[column]->position) : "";
    }
};

/// The row, under any delimiter, that names the most columns, the required ones among them. Throws an
/// InputError if there is none, or if it leaves in doubt which column is meant.
TableHeader find_header(std::string_view text, const std::string& file, const TableKind& table,
                        const TableFormat& format, ProblemLog& log);

/// Without an origin.
Problem missing_column(const TableKind& table, std::string_view name,
                       std::span<const std::string_view> unused);

}  // namespace quaysim
