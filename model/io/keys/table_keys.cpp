#include "model/io/keys/table_keys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// The value type of a punctuation mark, given as itself or by its name.
struct Mark {
    std::string_view marks;
    Words names;

    bool read(const Value& value, char& target) const {
        if (const auto typed = value.is_scalar() ? value.text() : std::nullopt) {
            // Trimming leaves nothing of a tab.
            const std::string mark = typed->empty() || *typed == "\\t" ? "\t" : *typed;
            if (mark.size() == 1 && marks.find(mark) != std::string_view::npos) {
                target = mark.front();
                return true;
            }
        }
        const auto position = value.choice(names);
        target = marks[position.value_or(0)];
        return position.has_value();
    }
    Schema schema() const {
        Words spellings = names;
        for (std::size_t i = 0; i < marks.size(); ++i) {
            spellings.push_back(marks.substr(i, 1));
        }
        return schemas::one_word_of(spellings);
    }
};

std::vector<std::string> texts_of(const Value& value) {
    std::vector<std::string> texts;
    for (const Value item : value.items(limits::columns)) {
        texts.push_back(item.text().value_or(""));
    }
    return texts;
}

/// The columns that the user has keys for.
std::vector<TableColumn> named_columns(const TableKind& table) {
    std::vector<TableColumn> columns = table.columns;
    std::erase_if(columns,
                  [](const TableColumn& column) { return column.need == TableColumn::Need::implicit; });
    return columns;
}

Words names_of(const std::vector<TableColumn>& columns) {
    Words names(columns.size());
    std::transform(columns.begin(), columns.end(), names.begin(),
                   [](const TableColumn& column) { return column.name; });
    return names;
}

Schema headers_schema(const TableKind& table) {
    std::vector<schemas::Property> headers;
    for (const TableColumn& column : named_columns(table)) {
        headers.push_back(
            {column.name, schemas::defined(column.joint.empty() ? "id" : "ids"), "The column's header."});
    }
    return schemas::map_of(headers);
}

Schema texts_schema(const TableKind& table) {
    return {fmt::format(R"("type": "object", "propertyNames": {{{}}}, "additionalProperties": {{{}}})",
                        schemas::one_word_of(names_of(named_columns(table))).rules,
                        schemas::defined("id").rules)};
}

/// A key whose value is a map from the table's columns to settings.
template <class Read>
KeyDeclaration<TableFormat, 0> by_column_key(std::string_view name, const TableKind& table,
                                             const Schema& schema, const std::string& help,
                                             const Read& read) {
    const std::vector<TableColumn> columns = named_columns(table);
    const Words names = names_of(columns);
    return custom_key<TableFormat>(name, schema, help).read_by([=](const Value& map, TableFormat& format) {
        const Value settings = map[name].with_keys(names);
        for (const TableColumn& column : columns) {
            if (const Value setting = settings[column.name]) {
                read(setting, column, format);
            }
        }
    });
}

void read_headers(const Value& value, const TableColumn& column, TableFormat& format) {
    std::vector<std::string> headers =
        column.joint.empty() ? std::vector{value.text().value_or("")} : texts_of(value);
    std::erase(headers, "");
    if (!headers.empty()) {
        format.columns[std::string(column.name)] = headers;
    }
}

void read_default(const Value& value, const TableColumn& column, TableFormat& format) {
    format.defaults[std::string(column.name)] = value.text().value_or("");
}

void read_pattern(const Value& value, const TableColumn& column, TableFormat& format) {
    try {
        if (value.is_scalar()) {
            format.patterns.emplace(column.name, Pattern(*value.text()));
        } else {
            value.error("expected a regular expression", "Put it in single quotes");
        }
    } catch (const InputError& refusal) {
        value.error(refusal.problems().front().what, refusal.problems().front().remedy);
    }
}

void read_filters(const Value& map, TableSource& source) {
    if (map["only"] && !map["only"].is_map()) {
        map["only"].error("expected a map from headers to values", "Write it like {Move Kind: Discharge}");
    }
    for (const Value entry : map["only"].entries()) {
        if (entry) {
            source.only.emplace_back(trimmed(entry.typed_key()), texts_of(entry));
        } else if (!entry.is_null()) {
            entry.error("the value is missing", "Give one, or '' for the rows that are empty there");
        }
    }
}

void read_ignored_headers(const Value& map, TableFormat& format) {
    format.ignore = texts_of(map["ignore"]);
}

void read_start(const Value& map, TableFormat& format) {
    format.start = map["start"].name().value_or("");
    if (!format.start.empty() && !parse_date(format.start) && !parse_clock(format.start)) {
        map["start"].error(in_quotes(format.start) + " is neither a date nor a time of day",
                           "Write it like 2026-03-04 08:00 or 08:00");
    }
}

}  // namespace

Keys<TableSource> table_source_keys() {
    using Source = TableSource;
    const Schema filters{R"("type": "object", "additionalProperties": {)" +
                         schemas::any_of({schemas::defined("ids"), schemas::of_type("string")}).rules + "}"};
    return {
        key("encoding", &Source::encoding, types::Name{}, "Such as gbk or windows-1252.").default_is(""),
        key("sheet", &Source::sheet, types::Name{}, "Of a workbook.")
            .default_is("the first whose header fits"),
        key("delimiter", &Source::delimiter, Mark{",;\t|", {"comma", "semicolon", "tab", "bar"}},
            "Between cells."),
        key("decimal", &Source::decimal, Mark{".,", {"point", "comma"}}, "The decimal mark."),
        custom_key<Source>("only", filters, "Reads only the rows that have these values under these headers.")
            .read_by(read_filters),
        other_members(&Source::only)};
}

Keys<TableFormat> table_keys(const TableKind& table) {
    using Format = TableFormat;
    const Schema text = schemas::of_type("string");
    const Words units{"ms", "s", "min", "h", "d"};
    return {table_source_keys().inherited_by<Format>(),
            by_column_key("columns", table, headers_schema(table), "Headers that are not usual ones.",
                          read_headers),
            by_column_key("defaults", table, texts_schema(table),
                          "Values for columns that the file lacks, and for empty cells.", read_default),
            by_column_key("patterns", table, texts_schema(table),
                          "Regular expressions, whose first group is a column's value.", read_pattern),
            custom_key<Format>("ignore", schemas::defined("ids"),
                               "The headers of columns that are not to be read.")
                .read_by(read_ignored_headers),
            custom_key<Format>("time_unit", schemas::one_word_of(units), "The unit of bare numbers.")
                .read_by([units](const Value& map, Format& format) {
                    if (const auto unit = map["time_unit"].choice(units)) {
                        format.time_unit = std::array{0.001, 1.0, 60.0, 3600.0, 86400.0}.at(*unit);
                    }
                }),
            key("date_order", &Format::date_order, types::Choice{{"dmy", "mdy", "ymd"}},
                "Of day, month and year."),
            custom_key<Format>("start", text, "The date or time of day at which a run starts.")
                .read_by(read_start),
            other_members(&Format::columns, &Format::defaults, &Format::patterns, &Format::ignore,
                          &Format::time_unit, &Format::start)};
}

}  // namespace quaysim
