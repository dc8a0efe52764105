#include "sim/study/results/results.hpp"

#include <algorithm>
#include <set>

#include "sim/study/results/tables.hpp"

namespace quaysim::study {
namespace {

/// Does each of the summary's replays once, whether or not the report asks for its trace.
void replay_into_report(ResultFolder& folder, const StudyResult& result, std::string_view json,
                        const ReportWriter& write_report) {
    const Summary& summary = result.summary;
    const RunSlice& slice = summary.featured_case().slice;
    std::set<std::uint32_t> unchecked;
    for (const Replay& replay : summary.replays) {
        unchecked.insert(replay.run);
    }
    const auto trace_of = [&](std::uint32_t run, std::size_t most_entries) {
        Trace trace{.most_entries = most_entries};
        result.runner->replay(slice.which, run, &trace);
        unchecked.erase(run);
        return trace;
    };
    std::optional<Trace> whole;
    if (summary.kind == StudyKind::replay) {
        whole = trace_of(slice.runs.first, Trace::no_limit);
        stage_trace(folder, summary.scenario, *whole);
    }
    const std::unique_ptr<File> page = folder.stage("report.html");
    std::vector<double> values;
    for (const RunSlice& member : summary.featured_case().pool) {
        const std::vector<double> own = result.runner->values(member);
        values.insert(values.end(), own.begin(), own.end());
    }
    write_report({summary, json, std::move(values), whole ? &*whole : nullptr, trace_of}, *page);
    page->close();
    for (const std::uint32_t run : unchecked) {
        result.runner->replay(slice.which, run, nullptr);
    }
}

}  // namespace

std::vector<std::string> result_names(StudyKind kind, Extent extent, std::span<const Scenario> scenarios) {
    std::vector<std::string> names = {"report.html", "summary.json", file_of(Group::run)};
    if (kind == StudyKind::compare || kind == StudyKind::size) {
        names.emplace_back("cases.csv");
    } else if (kind == StudyKind::attribute) {
        names.emplace_back("sources.csv");
    } else if (kind == StudyKind::replay) {
        names.insert(names.end(), trace_table_names.begin(), trace_table_names.end());
    }
    Features features = 0;
    for (const Scenario& scenario : scenarios) {
        features |= features_of(scenario);
    }
    for (const Group group : groups) {
        if (group != Group::run && has_table(group, extent, features)) {
            names.push_back(file_of(group));
        }
    }
    if (kind == StudyKind::replay && scenarios.front().uses_berths()) {
        names.emplace_back(stock_table_name);
    }
    names.emplace_back("blocking.csv");
    return names;
}

bool details_fit_spreadsheet(std::span<const Scenario> scenarios) {
    std::uint64_t rows = 0;
    for (const Scenario& one : scenarios) {
        rows += one.runs * std::max({static_cast<std::size_t>(one.fleet.size), one.layout.quay_cranes.size(),
                                     one.layout.yard_blocks.size()});
    }
    return rows <= 1'000'000;
}

void write_results(ResultFolder& folder, const StudyResult& result, const ReportWriter& write_report) {
    const std::string json = summary_json(result.summary, folder.record().command);
    replay_into_report(folder, result, json, write_report);
    stage_tables(folder, result);
    // summary.json appears last, so that a script can wait for it.
    folder.stage("summary.json", json);
    const std::string text = summary_text(result.summary);
    folder.publish();
    folder.finish(text, result.runner->journal().was_synced());
}

void write_stuck_trace(ResultFolder& folder, const CaseStuck& stuck, EngineKind engine) {
    Trace trace;
    try {
        Simulation(*stuck.scenario).run(stuck.run, engine, &trace);
    } catch (const RunStuck&) {
        stage_trace(folder, *stuck.scenario, trace);
        folder.publish();
        return;
    }
    throw std::logic_error("run " + std::to_string(stuck.run) + " got stuck, but its replay did not");
}

}  // namespace quaysim::study
