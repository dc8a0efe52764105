#include "model/io/job_list/job_list.hpp"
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

void read_kind_words(const Value& list, JobKind kind, JobListFormat& format) {
    for (const Value item : list.items()) {
        if (const auto word = item.name();
            word && format.kinds.emplace(kind_word(*word), kind).first->second != kind) {
            item.error(in_quotes(*word) + " is given for both kinds", "Keep it under one");
        }
    }
}

KeyDeclaration<JobListFormat, 0> kinds_key() {
    const Schema words = schemas::defined("ids");
    const Schema schema =
        schemas::map_of({{"discharge", words, "Its words."}, {"load", words, "Its words."}});
    return custom_key<JobListFormat>("kinds", schema, "The list's own words for the kinds of job.")
        .read_by([](const Value& map, JobListFormat& format) {
            const Value kinds = map["kinds"].with_keys({"discharge", "load"});
            read_kind_words(kinds["discharge"], JobKind::discharge, format);
            read_kind_words(kinds["load"], JobKind::load, format);
        });
}

KeyDeclaration<JobListFormat, 0> columns_key() {
    std::vector<schemas::Property> headers;
    headers.reserve(column_names.size());
    for (const std::string_view name : column_names) {
        headers.push_back({name, schemas::defined("id"), "The column's header."});
    }
    return custom_key<JobListFormat>("columns", schemas::map_of(headers), "Headers that are not usual ones.")
        .read_by([](const Value& map, JobListFormat& format) {
            const Value columns = map["columns"].with_keys(Words(column_names.begin(), column_names.end()));
            for (std::size_t column = 0; column < column_names.size(); ++column) {
                format.columns.at(column) = columns[column_names.at(column)].text().value_or("");
            }
        });
}

void read_ignored_headers(const Value& map, JobListFormat& format) {
    for (const Value header : map["ignore"].items(limits::stations)) {
        format.ignore.push_back(header.text().value_or(""));
    }
}

void read_start(const Value& map, JobListFormat& format) {
    format.start = map["start"].name().value_or("");
    if (!format.start.empty() && !parse_date(format.start) && !parse_clock(format.start)) {
        map["start"].error(in_quotes(format.start) + " is neither a date nor a time of day",
                           "Write it like 2026-03-04 08:00 or 08:00");
    }
}

}  // namespace

Keys<JobListFormat> job_list_keys() {
    using Format = JobListFormat;
    const Schema text = schemas::of_type("string");
    const Words units{"ms", "s", "min", "h", "d"};
    return {custom_key<Format>("encoding", text, "Such as gbk or windows-1252.")
                .read_by([](const Value& map, Format& format) {
                    types::Name::read(map["encoding"], format.encoding);
                }),
            key("delimiter", &Format::delimiter, Mark{",;\t|", {"comma", "semicolon", "tab", "bar"}},
                "Between cells."),
            key("decimal", &Format::decimal, Mark{".,", {"point", "comma"}}, "The decimal mark."),
            columns_key(),
            custom_key<Format>("ignore", schemas::defined("ids"),
                               "The headers of columns that are not to be read.")
                .read_by(read_ignored_headers),
            kinds_key(),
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
            other_members(&Format::encoding, &Format::columns, &Format::ignore, &Format::kinds,
                          &Format::time_unit, &Format::start)};
}

}  // namespace quaysim
