#include "model/io/table/number_column.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// Whether the marks in a whole number stand between thousands.
bool is_grouped(std::string_view whole, char mark) {
    if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0') {
        return false;
    }
    for (std::size_t i = 0; i < whole.size(); ++i) {
        if ((whole.size() - i) % 4 == 0 ? whole[i] != mark : !is_digit(whole[i])) {
            return false;
        }
    }
    return true;
}

/// A quantity with this decimal mark. A bare number is in `unit`.
std::optional<double> quantity_with_mark(std::string_view typed, char decimal, Dimension dimension,
                                         double unit) {
    if (all_digits(typed)) {
        const auto whole = parse_number(typed);
        return whole ? std::optional(*whole * unit) : std::nullopt;
    }
    std::string text = replaced(narrowed(typed), "\u2019", "'");
    const char other = decimal == '.' ? ',' : '.';
    for (const char mark : {other, ' ', '\''}) {
        const std::size_t end =
            std::min(text.find_first_not_of(std::string("0123456789") + mark), text.size());
        const std::string whole(trimmed(std::string_view(text).substr(0, end)));
        if (is_grouped(whole, mark)) {
            text.replace(0, whole.size(), replaced(whole, std::string(1, mark), ""));
        }
    }
    if (text.find(other) != std::string::npos) {
        return std::nullopt;
    }
    std::replace(text.begin(), text.end(), ',', '.');
    const auto bare = parse_number(text);
    return bare ? *bare * unit : parse_quantity(text, dimension);
}

/// Nothing, and an error, if the mark matters and cannot be told.
std::optional<char> decimal_mark(const WholeColumn& column,
                                 const std::vector<const WholeColumn::Cell*>& cells, Dimension dimension) {
    const WholeColumn::Cell* in_doubt = nullptr;
    for (const WholeColumn::Cell* cell : cells) {
        const auto with_point = quantity_with_mark(cell->text, '.', dimension, 1);
        const auto with_comma = quantity_with_mark(cell->text, ',', dimension, 1);
        if (with_point.has_value() != with_comma.has_value()) {
            return with_point ? '.' : ',';
        }
        // In a comma-separated file, a point is a decimal point.
        const bool is_usual =
            column.rows().header().delimiter() == ',' && cell->text.find(',') == std::string::npos;
        in_doubt = in_doubt == nullptr && with_point != with_comma && !is_usual ? cell : in_doubt;
    }
    if (in_doubt == nullptr) {
        return '.';
    }
    column.error(*in_doubt, "could have a decimal mark or a thousands mark",
                 "Set $.decimal to point or comma");
    return std::nullopt;
}

}  // namespace

Problem WholeColumn::problem(const Cell& cell, const std::string& what, const std::string& remedy) const {
    const TableKind& kind = rows_.kind();
    return {{rows_.file(), cell.line, std::string(kind.columns[column_].name)},
            in_quotes(cell.text) + " " + replaced(what, "$", kind.section),
            replaced(remedy, "$", kind.section)};
}

void WholeColumn::error(const Cell& cell, const std::string& what, const std::string& remedy) const {
    rows_.log().error_in_row(problem(cell, what, remedy));
}

void WholeColumn::warn(const Cell& cell, const std::string& what, const std::string& remedy) const {
    rows_.log().warn_in_row(problem(cell, what, remedy));
}

std::vector<std::optional<double>> read_quantities(const WholeColumn& column,
                                                   const std::vector<const WholeColumn::Cell*>& cells,
                                                   Dimension dimension, double unit,
                                                   const std::string& expected, const std::string& advice) {
    std::vector<std::optional<double>> quantities(cells.size());
    const std::optional<char> given = column.rows().format().decimal;
    const std::optional<char> decimal = given ? given : decimal_mark(column, cells, dimension);
    for (std::size_t i = 0; decimal && i < cells.size(); ++i) {
        quantities[i] = quantity_with_mark(cells[i]->text, *decimal, dimension, unit);
        if (quantities[i]) {
            continue;
        }
        if (quantity_with_mark(cells[i]->text, *decimal == '.' ? ',' : '.', dimension, unit)) {
            column.error(*cells[i], fmt::format("does not fit the column's decimal mark '{}'", *decimal),
                         "Use one mark throughout, or check $.decimal");
        } else {
            column.error(*cells[i], "is not " + expected, advice);
        }
    }
    return quantities;
}

}  // namespace quaysim
