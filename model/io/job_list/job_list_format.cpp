#include "model/io/job_list/job_list.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// A mark may be given as itself or by its name.
std::optional<char> read_mark(const Value& value, std::string_view marks, Words names) {
    if (const auto typed = value.is_scalar() ? value.text() : std::nullopt) {
        // Trimming leaves nothing of a tab.
        const std::string mark = typed->empty() || *typed == "\\t" ? "\t" : *typed;
        if (mark.size() == 1 && marks.find(mark) != std::string_view::npos) {
            return mark.front();
        }
    }
    const auto position = value.choice(names);
    return position ? std::optional(marks[*position]) : std::nullopt;
}

void read_kind_words(const Value& list, JobKind kind, JobListFormat& format) {
    for (const Value item : list.items()) {
        if (const auto word = item.name();
            word && format.kinds.emplace(kind_word(*word), kind).first->second != kind) {
            item.error(in_quotes(*word) + " is given for both kinds", "Keep it under one");
        }
    }
}

}  // namespace

JobListFormat read_job_list_format(const Value& map) {
    JobListFormat format;
    format.encoding = map["encoding"].name().value_or("");
    format.delimiter = read_mark(map["delimiter"], ",;\t|", {"comma", "semicolon", "tab", "bar"});
    format.decimal = read_mark(map["decimal"], ".,", {"point", "comma"});
    const Value columns =
        map["columns"].with_keys({"id", "kind", "quay_crane", "yard_block", "bay", "release", "sequence"});
    for (std::size_t column = 0; column < column_names.size(); ++column) {
        format.columns.at(column) = columns[column_names.at(column)].text().value_or("");
    }
    for (const Value header : map["ignore"].items(limits::stations)) {
        format.ignore.push_back(header.text().value_or(""));
    }
    const Value kinds = map["kinds"].with_keys({"discharge", "load"});
    read_kind_words(kinds["discharge"], JobKind::discharge, format);
    read_kind_words(kinds["load"], JobKind::load, format);
    if (const auto unit = map["time_unit"].choice({"ms", "s", "min", "h", "d"})) {
        format.time_unit = std::array{0.001, 1.0, 60.0, 3600.0, 86400.0}.at(*unit);
    }
    if (const auto order = map["date_order"].choice({"dmy", "mdy", "ymd"})) {
        format.date_order = static_cast<DateOrder>(*order);
    }
    format.start = map["start"].name().value_or("");
    if (!format.start.empty() && !parse_date(format.start) && !parse_clock(format.start)) {
        map["start"].error(in_quotes(format.start) + " is neither a date nor a time of day",
                           "Write it like 2026-03-04 08:00 or 08:00");
    }
    return format;
}

}  // namespace quaysim
