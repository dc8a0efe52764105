#include "sim/study/results/tables.hpp"

#include <algorithm>

#include "sim/study/results/table_file.hpp"
#include "sim/study/runs/csv.hpp"

namespace quaysim::study {
namespace {

/// Each with the name of its column.
using NamedCells = std::vector<std::pair<std::string, std::string>>;

std::string file_of(Group group) {
    return std::string(group_names[group]) + ".csv";
}

/// It goes piece by piece from the journal, so its size costs no memory.
void stage_saved_rows(ResultFolder& folder, const Runner& runner, const Summary& summary,
                      const std::string& name, const std::string& header, Part part) {
    const std::unique_ptr<File> file = folder.stage(name);
    file->append(header);
    for (const CaseSummary& one : summary.cases) {
        runner.journal().read(one.stretch, part, [&file](std::string_view rows) { file->append(rows); });
    }
    file->close();
}

NamedCells varied_cells(const Summary& summary, const CaseSummary& one) {
    NamedCells cells;
    for (std::size_t key = 0; key < summary.keys.size(); ++key) {
        cells.emplace_back(name_cell(summary.keys[key]), value_cell(one.values[key]));
    }
    return cells;
}

std::vector<std::string> one_side(const NamedCells& cells, std::string NamedCells::value_type::*side) {
    std::vector<std::string> picked(cells.size());
    std::transform(cells.begin(), cells.end(), picked.begin(),
                   [side](const auto& cell) { return cell.*side; });
    return picked;
}

NamedCells case_cells(const Summary& summary, const CaseSummary& one) {
    NamedCells cells = varied_cells(summary, one);
    const auto add = [&cells](const std::string& name, double value) {
        cells.emplace_back(name, number_cell(value));
    };
    const auto add_estimate = [&add](const std::string& name, const char* unit, const Estimate& estimate) {
        add(name + unit, estimate.value);
        add(name + "_low" + unit, estimate.low);
        add(name + "_high" + unit, estimate.high);
    };
    const Description& makespan = one.makespan;
    add("mean_s", makespan.mean.value);
    add("min_s", makespan.min);
    add("max_s", makespan.max);
    add_estimate("diff", "_s", one.from_first);
    cells.emplace_back("runs", std::to_string(makespan.runs));
    add("mean_low_s", makespan.mean.low);
    add("mean_high_s", makespan.mean.high);
    add("sd_s", makespan.sd);
    add("p50_s", makespan.percentile(50).value);
    add("p95_s", makespan.percentile(95).value);
    add_estimate("from_best", "_s", one.from_best);
    if (makespan.late) {
        add_estimate("miss_chance", "", *makespan.late);
    }
    if (one.on_time) {
        add("on_time", one.on_time->value);
        add("on_time_low", one.on_time->low);
    }
    if (one.cost) {
        add_estimate("cost", "", *one.cost);
    }
    for (const auto& [name, value] : one.measures) {
        cells.emplace_back(name, number_cell(value, 3));
    }
    return cells;
}

void stage_cases(ResultFolder& folder, const Summary& summary) {
    TableFile table(one_side(case_cells(summary, summary.cases.front()), &NamedCells::value_type::first));
    for (const CaseSummary& one : summary.cases) {
        table.add(one_side(case_cells(summary, one), &NamedCells::value_type::second));
    }
    table.stage(folder, "cases.csv");
}

void stage_blocking(ResultFolder& folder, const Runner& runner, const Summary& summary) {
    std::vector<std::string> cells =
        one_side(varied_cells(summary, summary.cases.front()), &NamedCells::value_type::first);
    cells.insert(cells.end(), {"place", "blocked_s"});
    TableFile table(cells);
    for (const CaseSummary& one : summary.cases) {
        const Layout& layout = runner.cases().list[one.stretch.which].base->layout;
        for (const auto& [place, seconds] : runner.means(one.stretch).blocked) {
            cells = one_side(varied_cells(summary, one), &NamedCells::value_type::second);
            cells.insert(cells.end(), {name_cell(layout.name_of(place)), number_cell(seconds)});
            table.add(cells);
        }
    }
    table.stage(folder, "blocking.csv");
}

void stage_sources(ResultFolder& folder, const Summary& summary) {
    constexpr int decimals = 9;
    TableFile table({"source", "delay_s", "variance_share", "delay_low_s", "delay_high_s",
                     "variance_share_low", "variance_share_high"});
    for (std::size_t source = 0; source < summary.sources.size(); ++source) {
        const auto& [delay, variance] = summary.attribution->shares[source];
        table.add({std::string(summary.sources[source].name), number_cell(delay.value, decimals),
                   number_cell(variance.value, decimals), number_cell(delay.low, decimals),
                   number_cell(delay.high, decimals), number_cell(variance.low, decimals),
                   number_cell(variance.high, decimals)});
    }
    table.stage(folder, "sources.csv");
}

}  // namespace

std::vector<std::string> table_names(StudyKind kind, bool details) {
    std::vector<std::string> names = {"runs.csv"};
    if (kind == StudyKind::compare || kind == StudyKind::size) {
        names.emplace_back("cases.csv");
    } else if (kind == StudyKind::attribute) {
        names.emplace_back("sources.csv");
    } else if (kind == StudyKind::replay) {
        names.insert(names.end(), trace_table_names.begin(), trace_table_names.end());
    }
    if (details) {
        std::transform(groups.begin(), groups.end(), std::back_inserter(names), file_of);
    }
    names.emplace_back("blocking.csv");
    return names;
}

void stage_tables(ResultFolder& folder, const Runner& runner, const Summary& summary) {
    stage_saved_rows(folder, runner, summary, "runs.csv", runner.columns().runs_header(), Part::run_rows);
    if (runner.cases().details) {
        for (const Group group : groups) {
            stage_saved_rows(folder, runner, summary, file_of(group), runner.columns().group_header(group),
                             group_rows[group]);
        }
    }
    stage_blocking(folder, runner, summary);
    if (!summary.keys.empty()) {
        stage_cases(folder, summary);
    }
    if (summary.attribution) {
        stage_sources(folder, summary);
    }
}

}  // namespace quaysim::study
