// runs.csv and the files of machines. They are streamed from the journal, so their size costs no memory.

#include <algorithm>
#include <set>

#include "model/io/text/text.hpp"
#include "model/terminal/quay.hpp"
#include "sim/study/format/csv.hpp"
#include "sim/study/results/tables.hpp"

namespace quaysim::study {
namespace {

/// Appends the lines of one run, whose packed rows come next in the reader.
using LineWriter = std::function<void(const std::string& run, ByteReader& reader, std::string& text)>;

/// The machines of a group that any case has, in the order of their first appearance.
std::vector<std::string> ids_in_any_case(const Cases& cases, Group group) {
    std::vector<std::string> ids;
    std::set<std::string> known;
    for (std::size_t which = 0; which < cases.list.size(); ++which) {
        if (which == 0 || cases.list[which].base != cases.list[which - 1].base) {
            const std::vector<std::string> own = member_ids(*cases.list[which].base, group);
            std::copy_if(own.begin(), own.end(), std::back_inserter(ids),
                         [&known](const std::string& id) { return known.insert(id).second; });
        }
    }
    return ids;
}

/// The header, after the mark of UTF-8 if the file's `ids` or its varied keys and values need one.
std::string first_line(const std::vector<std::string>& header, const Cases& cases,
                       const std::vector<std::string>& ids) {
    const auto all_ascii = [](const auto& texts) {
        return std::all_of(texts.begin(), texts.end(), is_ascii);
    };
    const bool ascii = all_ascii(ids) && all_ascii(cases.keys) &&
                       std::all_of(cases.list.begin(), cases.list.end(),
                                   [&](const Case& one) { return all_ascii(one.values); });
    return std::string(ascii ? "" : utf8_mark) + csv_row(header);
}

/// The cells of the varied keys, each after a comma.
std::string varied_values(const Case& one) {
    std::string cells;
    for (const std::string& value : one.values) {
        cells += ',' + value_cell(value);
    }
    return cells;
}

std::string runs_header(const Runner& runner, const std::vector<std::string>& quay_cranes) {
    const Cases& cases = runner.cases();
    std::vector<std::string> cells = {"run", makespan_column, "fingerprint"};
    if (has_hindsight(runner.features())) {
        cells.emplace_back("optimal");
    }
    std::transform(cases.keys.begin(), cases.keys.end(), std::back_inserter(cells), name_cell);
    for (const Measure& measure : run_columns(runner.features())) {
        cells.push_back(measure.column());
    }
    for (const std::string& id : quay_cranes) {
        cells.push_back(name_cell(std::string(crane_column_prefix) + id));
    }
    return first_line(cells, cases, quay_cranes);
}

LineWriter run_lines(const Case& one, Features features, const std::vector<std::string>& quay_cranes) {
    std::map<std::string_view, QuayCraneId> by_name;
    for (const QuayCraneId crane : one.base->layout.quay_cranes.ids()) {
        by_name[one.base->layout.quay_cranes[crane].id] = crane;
    }
    std::vector<QuayCraneId> cranes(quay_cranes.size());
    std::transform(quay_cranes.begin(), quay_cranes.end(), cranes.begin(),
                   [&](const std::string& id) { return by_name[id]; });
    return [=, varied = varied_values(one), row = RunRow{}](const std::string& run, ByteReader& reader,
                                                            std::string& text) mutable {
        read_run_row(reader, row);
        text += run;
        append_thousandths(text, row.makespan.count());
        append_fingerprint(text += ',', row.fingerprint);
        text += has_hindsight(features) ? "," : "";
        if (row.optimal) {
            text += *row.optimal ? "true" : "false";
        }
        append_thousandths(text += varied, row.columns);
        for (const QuayCraneId crane : cranes) {
            if (crane.valid()) {
                append_thousandths(text, row.moves_per_hour[crane.index()]);
            } else {
                text += ',';
            }
        }
        text += '\n';
    };
}

std::string machines_header(const Runner& runner, Group group) {
    const Cases& cases = runner.cases();
    std::vector<std::string> cells = {"run"};
    std::transform(cases.keys.begin(), cases.keys.end(), std::back_inserter(cells), name_cell);
    cells.emplace_back(member_names[group]);
    std::vector<std::string> ids = ids_in_any_case(cases, group);
    if (group == Group::vessels) {
        cells.emplace_back(member_names[Group::berths]);
        for (const Case& one : cases.list) {
            for (const Berth& berth : one.base->layout.berths) {
                ids.push_back(berth.id);
            }
        }
    }
    for (const Measure& measure : measures_of(group, runner.features())) {
        cells.emplace_back(measure.name);
    }
    return first_line(cells, cases, ids);
}

LineWriter machine_lines(const Case& one, Group group) {
    std::vector<std::string> labels = member_ids(*one.base, group);
    for (std::string& label : labels) {
        label = varied_values(one) + ',' + name_cell(label);
    }
    std::vector<std::string> berths;
    for (const Berth& berth : berths_of(one.base->layout)) {
        berths.push_back(',' + name_cell(berth.id));
    }
    return [=, values = Values{}](const std::string& run, ByteReader& reader, std::string& text) mutable {
        for (const std::string& label : labels) {
            text.append(run).append(label);
            if (group == Group::vessels) {
                text += berths.at(reader.number<std::size_t>());
            }
            read_values(reader, values);
            append_thousandths(text, values);
            text += '\n';
        }
    };
}

}  // namespace

void stage_run_table(ResultFolder& folder, const StudyResult& result, Group group) {
    const Runner& runner = *result.runner;
    const std::vector<std::string> cranes = ids_in_any_case(runner.cases(), Group::quay_cranes);
    const std::unique_ptr<File> file = folder.stage(file_of(group));
    file->append(group == Group::run ? runs_header(runner, cranes) : machines_header(runner, group));
    std::string text;
    for (const RunSlice& slice : result.summary.slices()) {
        const Case& one = runner.cases().list[slice.which];
        const LineWriter write =
            group == Group::run ? run_lines(one, runner.features(), cranes) : machine_lines(one, group);
        runner.journal().read(slice, group_rows[group], [&](const Journal::Saved& saved) {
            text.clear();
            ByteReader reader(saved.bytes);
            for (std::uint32_t run = saved.runs.first; run < saved.runs.end; ++run) {
                write(std::to_string(run), reader, text);
            }
            file->append(text);
        });
    }
    file->close();
}

}  // namespace quaysim::study
