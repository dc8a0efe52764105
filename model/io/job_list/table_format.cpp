#include "model/io/job_list/table_format.hpp"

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

KeyDeclaration<TableFormat, 0> columns_key(const TableKind& table) {
    std::vector<schemas::Property> headers;
    Words names;
    for (const ColumnKind& column : table.columns) {
        headers.push_back({column.name, schemas::defined("id"), "The column's header."});
        names.push_back(column.name);
    }
    return custom_key<TableFormat>("columns", schemas::map_of(headers), "Headers that are not usual ones.")
        .read_by([names](const Value& map, TableFormat& format) {
            const Value columns = map["columns"].with_keys(names);
            for (const std::string_view name : names) {
                format.columns[name] = columns[name].text().value_or("");
            }
        });
}

void read_ignored_headers(const Value& map, TableFormat& format) {
    for (const Value header : map["ignore"].items(limits::stations)) {
        format.ignore.push_back(header.text().value_or(""));
    }
}

void read_start(const Value& map, TableFormat& format) {
    format.start = map["start"].name().value_or("");
    if (!format.start.empty() && !parse_date(format.start) && !parse_clock(format.start)) {
        map["start"].error(in_quotes(format.start) + " is neither a date nor a time of day",
                           "Write it like 2026-03-04 08:00 or 08:00");
    }
}

}  // namespace

Keys<TableFormat> table_keys(const TableKind& table) {
    using Format = TableFormat;
    const Schema text = schemas::of_type("string");
    const Words units{"ms", "s", "min", "h", "d"};
    return {custom_key<Format>("encoding", text, "Such as gbk or windows-1252.")
                .read_by([](const Value& map, Format& format) {
                    types::Name::read(map["encoding"], format.encoding);
                }),
            key("delimiter", &Format::delimiter, Mark{",;\t|", {"comma", "semicolon", "tab", "bar"}},
                "Between cells."),
            key("decimal", &Format::decimal, Mark{".,", {"point", "comma"}}, "The decimal mark."),
            columns_key(table),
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
            other_members(&Format::encoding, &Format::columns, &Format::ignore, &Format::time_unit,
                          &Format::start)};
}

}  // namespace quaysim
