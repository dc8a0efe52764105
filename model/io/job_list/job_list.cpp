#include "model/io/job_list/job_list.hpp"

#include "model/io/job_list/job_rows.hpp"
#include "model/io/keys/table_keys.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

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

}  // namespace

Keys<JobListFormat> job_list_keys(const TableKind& table) {
    return {table_keys(table).inherited_by<JobListFormat>(), kinds_key(),
            other_members(&JobListFormat::kinds, &JobListFormat::schedule_start)};
}

JobList read_job_list(std::string_view bytes, const std::string& file, const JobListFormat& format,
                      const Layout& layout) {
    JobList list;
    Findings findings = read_table(bytes, file, job_table(), format, [&](const TableText& table) {
        list = {};
        list = read_job_rows(table, format, layout);
        return TableOutcome{list.findings, first_foreign_id(list.rows, table.file)};
    });
    list.findings = std::move(findings);
    return list;
}

}  // namespace quaysim
