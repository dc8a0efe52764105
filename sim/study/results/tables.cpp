#include "sim/study/results/tables.hpp"

#include "model/io/text/text.hpp"
#include "sim/study/format/csv.hpp"

namespace quaysim::study {
namespace {

/// The cells of a row, and the names of their columns.
struct NamedCells {
    std::vector<std::string> names;
    std::vector<std::string> cells;

    void add(std::string name, std::string cell) {
        names.push_back(std::move(name));
        cells.push_back(std::move(cell));
    }
};

NamedCells varied_cells(const std::vector<std::string>& keys, const std::vector<std::string>& values) {
    NamedCells row;
    for (std::size_t key = 0; key < keys.size(); ++key) {
        row.add(name_cell(keys[key]), value_cell(values[key]));
    }
    return row;
}

NamedCells case_cells(const Summary& summary, const CaseSummary& one) {
    NamedCells row = varied_cells(summary.keys, one.values);
    const auto add = [&row](const std::string& name, double value) { row.add(name, number_cell(value)); };
    const auto add_estimate = [&add](const std::string& name, const char* unit, const Estimate& estimate) {
        add(name + unit, estimate.value);
        add(name + "_low" + unit, estimate.low);
        add(name + "_high" + unit, estimate.high);
    };
    const Description& stats = one.stats;
    add("mean_s", stats.mean.value);
    add("min_s", stats.min);
    add("max_s", stats.max);
    add_estimate("diff", "_s", one.from_first);
    row.add("runs", std::to_string(stats.runs));
    add("mean_low_s", stats.mean.low);
    add("mean_high_s", stats.mean.high);
    add("sd_s", stats.sd);
    add("p50_s", stats.percentile(50).value);
    add("p95_s", stats.percentile(95).value);
    add_estimate("from_best", "_s", one.from_best);
    if (stats.late) {
        add_estimate("miss_chance", "", *stats.late);
    }
    if (one.on_time) {
        add("on_time", one.on_time->value);
        add("on_time_low", one.on_time->low);
    }
    if (one.cost) {
        add_estimate("cost", "", *one.cost);
    }
    if (summary.measure != makespan_column) {
        add(makespan_column, one.makespan.mean.value);
    }
    for (const auto& [name, value] : one.measures) {
        row.add(name, number_cell(value, 3));
    }
    return row;
}

std::string cases_csv(const Summary& summary) {
    std::string table = csv_row(case_cells(summary, summary.cases.front()).names);
    for (const CaseSummary& one : summary.cases) {
        table += csv_row(case_cells(summary, one).cells);
    }
    return table;
}

std::string blocking_csv(const Runner& runner, const Summary& summary) {
    const Cases& cases = runner.cases();
    std::vector<std::string> cells = varied_cells(cases.keys, cases.list.front().values).names;
    cells.insert(cells.end(), {"place", "blocked_s"});
    std::string table = csv_row(cells);
    for (const RunSlice& slice : summary.slices()) {
        const Layout& layout = cases.list[slice.which].base->layout;
        for (const auto& [place, seconds] : runner.means(slice).blocked) {
            cells = varied_cells(cases.keys, cases.list[slice.which].values).cells;
            cells.insert(cells.end(), {name_cell(layout.name_of(place)), number_cell(seconds)});
            table += csv_row(cells);
        }
    }
    return table;
}

std::string sources_csv(const Summary& summary) {
    constexpr int decimals = 9;
    std::string table = csv_row({"source", "delay_s", "variance_share", "delay_low_s", "delay_high_s",
                                 "variance_share_low", "variance_share_high"});
    for (std::size_t source = 0; source < summary.sources.size(); ++source) {
        const auto& [delay, variance] = summary.attribution->shares[source];
        table += csv_row({std::string(summary.sources[source].name), number_cell(delay.value, decimals),
                          number_cell(variance.value, decimals), number_cell(delay.low, decimals),
                          number_cell(delay.high, decimals), number_cell(variance.low, decimals),
                          number_cell(variance.high, decimals)});
    }
    return table;
}

}  // namespace

void stage_csv(ResultFolder& folder, const std::string& name, const std::string& text) {
    const std::unique_ptr<File> file = folder.stage(name);
    file->append(is_ascii(text) ? "" : utf8_mark);
    file->append(text);
    file->close();
}

void stage_tables(ResultFolder& folder, const StudyResult& result) {
    const Summary& summary = result.summary;
    for (const Group group : groups) {
        if (has_table(group, result.runner->cases().extent, result.runner->features())) {
            stage_run_table(folder, result, group);
        }
    }
    stage_csv(folder, "blocking.csv", blocking_csv(*result.runner, summary));
    if (!summary.keys.empty()) {
        stage_csv(folder, "cases.csv", cases_csv(summary));
    }
    if (summary.attribution) {
        stage_csv(folder, "sources.csv", sources_csv(summary));
    }
}

}  // namespace quaysim::study
