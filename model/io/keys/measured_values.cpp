#include "model/io/keys/measured_values.hpp"

#include <fmt/format.h>

#include "model/io/keys/table_keys.hpp"
#include "model/io/table/number_column.hpp"
#include "model/io/table/table_file.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

struct MeasuredSource : TableSource {};

Keys<MeasuredSource> measured_keys() {
    using Source = MeasuredSource;
    return {custom_key<Source>("dist", schemas::one_word_of({"empirical"}), "Each value is equally likely.")
                .required(),
            custom_key<Source>("file", schemas::of_type("string"), "A table of measured values.").required(),
            custom_key<Source>("column", schemas::defined("id"), "The header of the values.").required(),
            table_source_keys().inherited_by<Source>()};
}

std::vector<double> values_in(TableRows& rows, const types::Number& number) {
    WholeColumn column(rows, 0);
    const auto is_value = [&number](std::size_t /*column*/, std::string_view text) {
        return parse_quantity(replaced(text, ",", "."), number.dimension) ? 1 : 0;
    };
    rows.for_each(limits::rows, is_value, [&] {
        if (std::string text = rows.cell(0); !is_placeholder(text)) {
            column.add(std::move(text));
        }
    });
    std::vector<const WholeColumn::Cell*> cells;
    for (const WholeColumn::Cell& cell : column.cells()) {
        cells.push_back(&cell);
    }
    const std::string remark = rows.header().remark(0);
    const auto unit = remark.empty() ? 1 : parse_quantity("1 " + remark, number.dimension);
    if (!unit) {
        rows.log().warn(
            {{rows.file(), rows.header().row().line},
             fmt::format("{} in the header is no unit that fits here, so numbers are read as they stand",
                         in_quotes(remark)),
             quantity_advice(number.dimension)});
    }
    const auto quantities = read_quantities(column, cells, number.dimension, unit.value_or(1),
                                            "a number that fits here", quantity_advice(number.dimension));
    std::vector<double> values;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (quantities[i] && (*quantities[i] < number.range.min || *quantities[i] > number.range.max)) {
            column.error(*cells[i], "is out of range",
                         fmt::format("Give a value from {} to {}{}", number.range.min, number.range.max,
                                     base_unit(number.dimension)));
        }
        values.push_back(quantities[i].value_or(0));
    }
    if (values.empty() && rows.log().error_count() == 0) {
        rows.log().error(
            {{rows.file(), rows.header().row().line}, "the column has no values", "Name another"});
    }
    return values;
}

}  // namespace

std::optional<std::vector<double>> read_measured_values(const Value& map, const types::Number& number) {
    const std::size_t errors_before = map.error_count();
    MeasuredSource source;
    measured_keys().read(map, source);
    const auto path = map["file"].path();
    const auto header = map.required("column").text();
    if (!path || !header || map.error_count() > errors_before) {
        return std::nullopt;
    }
    const std::string section = map.origin().key;
    const TableKind kind{.section = section,
                         .name = "table",
                         .row_name = "value",
                         .columns = {{*header, TableColumn::Need::required}},
                         .example = "Start it with a row of headers",
                         .naming_key = "column"};
    const TableFormat format{source, {{*header, {*header}}}};
    std::vector<double> values;
    try {
        map.report(read_table(read_bytes(*path, map["file"].origin()), path->string(), kind, format,
                              [&](const TableText& table) {
                                  TableRows rows(table, kind, format);
                                  values = values_in(rows, number);
                                  return TableOutcome{rows.log().findings()};
                              }));
    } catch (const InputError& refusal) {
        map.report({refusal.problems()});
    }
    return map.error_count() == errors_before ? std::optional(values) : std::nullopt;
}

Schema measured_values_schema() {
    return measured_keys().schema();
}

}  // namespace quaysim
