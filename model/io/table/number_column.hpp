#pragma once

#include "model/io/table/table_rows.hpp"
#include "model/io/text/units.hpp"

// Some columns are read as a whole, since one row can settle what another leaves open: 0,5 shows that 1,250
// has a decimal comma, and 13/04 that 03/04 is in April.

namespace quaysim {

/// The cells of one column that are not empty.
class WholeColumn {
public:
    struct Cell {
        int line = 0;
        std::string text;
    };

    template <class Column>
    WholeColumn(TableRows& rows, Column column) : rows_(rows), column_(static_cast<std::size_t>(column)) {}

    /// From the row that is being read.
    void add(std::string text) { cells_.push_back({rows_.line(), std::move(text)}); }

    const std::vector<Cell>& cells() const { return cells_; }
    const TableRows& rows() const { return rows_; }
    std::size_t column() const { return column_; }

    /// `what` follows the cell's text. A `$` in it or in the remedy stands for the key of the table's
    /// settings.
    void error(const Cell& cell, const std::string& what, const std::string& remedy) const;
    void warn(const Cell& cell, const std::string& what, const std::string& remedy) const;

private:
    Problem problem(const Cell& cell, const std::string& what, const std::string& remedy) const;

    TableRows& rows_;
    std::size_t column_;
    std::vector<Cell> cells_;
};

/// The quantity in each of some cells, or nothing, with an error. A bare number is multiplied by `unit`.
/// `expected` and `advice` are for a cell that is no such quantity: "a time".
std::vector<std::optional<double>> read_quantities(const WholeColumn& column,
                                                   const std::vector<const WholeColumn::Cell*>& cells,
                                                   Dimension dimension, double unit,
                                                   const std::string& expected, const std::string& advice);

}  // namespace quaysim
