#include "tools/cli/carry_out.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "sim/study/results/tables.hpp"
#include "sim/study/results/words.hpp"
#include "sim/study/runs/signals.hpp"
#include "tools/cli/commands.hpp"
#include "tools/report/report.hpp"

namespace quaysim::study {
namespace {

std::vector<std::string> result_names(const StudyPlan& plan) {
    std::vector<std::string> names = table_names(plan.kind, plan.cases.details);
    names.insert(names.begin(), {"report.html", "summary.json"});
    return names;
}

/// Does each of the summary's replays once. A trace is large, so the report gets one at a time.
void replay_into_report(ResultFolder& folder, Runner& runner, const Summary& summary, std::string_view json) {
    const Stretch& stretch = summary.featured_case().stretch;
    const bool writes_trace = summary.kind == StudyKind::replay;
    std::set<std::uint32_t> unchecked;
    const auto trace_of = [&](std::uint32_t run, std::size_t most_entries) {
        Trace trace{.most_entries = most_entries};
        runner.replay(stretch.which, run, &trace);
        unchecked.erase(run);
        return trace;
    };
    report::Study study{json,    answer_in_words(summary), &summary.scenario, runner.makespans(stretch), {},
                        trace_of};
    Trace written;
    for (const Replay& replay : summary.replays) {
        unchecked.insert(replay.run);
        if (writes_trace) {
            written = trace_of(replay.run, Trace::no_limit);
            stage_trace(folder, summary.scenario, written);
        }
        study.replays.push_back(
            {replay.run, to_millis(Seconds{replay.makespan}), writes_trace ? &written : nullptr});
    }
    const std::unique_ptr<File> page = folder.stage("report.html");
    report::write_report(std::move(study), [&page](std::string_view piece) { page->append(piece); });
    page->close();
    for (const std::uint32_t run : unchecked) {
        runner.replay(stretch.which, run, nullptr);
    }
}

/// Writes every file of `result_names`. summary.json appears last, so that a script can wait for it.
void stage_results(ResultFolder& folder, Runner& runner, const Summary& summary) {
    const std::string json = summary_json(summary);
    replay_into_report(folder, runner, summary, json);
    stage_tables(folder, runner, summary);
    folder.stage("summary.json", json);
}

EarlierStudy treatment_of_earlier(const ExecutionOptions& options) {
    if (options.resume && options.overwrite) {
        refuse_option("--resume", "it cannot go with --overwrite", "Give one of the two");
    }
    if (options.resume && options.out.empty()) {
        refuse_option("--resume", "it needs the folder of the study", "Add --out DIR");
    }
    if (options.resume) {
        return EarlierStudy::resume;
    }
    return options.overwrite ? EarlierStudy::overwrite : EarlierStudy::refuse;
}

Execution execution_of(const ExecutionOptions& options, const StudyPlan& plan) {
    std::size_t workers = options.workers.value_or(usable_cores());
    if (plan.kind == StudyKind::run || plan.kind == StudyKind::replay) {
        workers =
            std::min<std::size_t>(workers, plan.kind == StudyKind::run ? plan.scenarios.front().runs : 1);
    }
    return {options.engine == "simgrid" ? EngineKind::simgrid : EngineKind::calendar,
            options.engine == "calendar" ? EngineKind::calendar : EngineKind::simgrid, workers};
}

std::string how_to_resume(const StudyOptions& options, const ResultFolder& folder) {
    std::vector<std::string> words = options.arguments();
    std::erase(words, "--overwrite");
    std::erase(words, "--resume");
    words.insert(words.begin(), "quaysim");
    if (options.execution().out.empty()) {
        words.insert(words.end(), {"--out", folder.path().string()});
    }
    return "The finished runs are saved. To go on:\n  " + shell_line(words) + " --resume";
}

std::string how_to_replay(const StudyOptions& options, const StudyPlan& plan, const ResultFolder& folder,
                          const CaseStuck& stuck) {
    const Case& one = plan.cases.list[stuck.which];
    std::vector<std::string> words = options.replay_words(plan.cases.assignments(stuck.which));
    if (words.empty() || one.change) {
        words = {"quaysim", "replay", folder.keep("stuck.yaml", scenario_yaml(one.scenario()))};
    }
    words.insert(words.end(), {"--seed", std::to_string(one.base->seed), "--run", std::to_string(stuck.run)});
    const bool other_plan = plan.cases.planned.value_or(stuck.which) != stuck.which;
    return fmt::format("To replay it{}:\n  {}",
                       other_plan ? ", with any plan made anew for the sources that were on" : "",
                       shell_line(words));
}

std::string keep_trace_so_far(Runner& runner, ResultFolder& folder, std::uint32_t run, EngineKind engine) {
    Trace trace;
    Simulation& simulation = runner.prepare(0);
    try {
        simulation.run(run, engine, &trace);
    } catch (const RunStuck&) {
        stage_trace(folder, simulation.scenario(), trace);
        folder.publish();
        return "The trace up to that moment is in " + folder.path().string() + ".";
    }
    throw std::logic_error(fmt::format("run {} got stuck, but its replay did not", run));
}

void print_results(const std::string& text, const ResultFolder& folder) {
    std::string names;
    for (const std::string& name : folder.record().files) {
        names += (names.empty() ? "" : ", ") + name;
    }
    fmt::print("{}\nResults are in {}: {}\n", text, folder.path().string(), names);
}

void warn_of_flat_batteries(const Summary& summary) {
    for (const CaseSummary& one : summary.cases) {
        if (one.flat_battery_runs > 0) {
            print_warnings({{{"", 0, one.label},
                             fmt::format("a battery fell below 0 in {} of {}, and its AGV drove on, so the "
                                         "makespan is too hopeful",
                                         one.flat_battery_runs, counted(one.makespan.runs, "run")),
                             "Raise fleet.battery.reserve or fleet.battery.capacity"}});
        }
    }
}

std::string answer_and_write(const StudyPlan& plan, Runner& runner, ResultFolder& folder) {
    runner.open_journal(folder.journal_path());
    if (const std::uint64_t saved = runner.journal().saved_runs(); saved > 0) {
        fmt::print(stderr, "Resuming with {} saved.\n", counted(saved, "run"));
    }
    Summary summary = plan.ask(runner);
    summary.command = folder.record().command;
    warn_of_flat_batteries(summary);
    stage_results(folder, runner, summary);
    std::string text = summary_text(summary);
    folder.publish();
    folder.finish(text, runner.journal().was_synced());
    return text;
}

}  // namespace

void carry_out(const StudyOptions& options, const StudyPlan& plan) {
    Record record = options.record();
    record.files = result_names(plan);
    ResultFolder folder(options.execution().out, treatment_of_earlier(options.execution()), record,
                        plan.scenarios);
    if (const std::optional<std::string> text = folder.finished_text()) {
        print_results(*text, folder);
        return;
    }
    const Execution execution = execution_of(options.execution(), plan);
    Runner runner(plan.cases, execution);
    if (plan.cases.list.size() == 1 || plan.cases.planned) {
        runner.prepare(plan.cases.planned.value_or(0));
    }
    folder.open();
    set_parting_words("Interrupted. " + how_to_resume(options, folder));
    try {
        print_results(answer_and_write(plan, runner, folder), folder);
    } catch (const CaseStuck& stuck) {
        const std::string advice = how_to_replay(options, plan, folder, stuck);
        const bool replaying = plan.kind == StudyKind::replay;
        throw RunStuck(fmt::format(
            "{}\n{}{}", stuck.what(),
            replaying ? keep_trace_so_far(runner, folder, stuck.run, execution.trace_engine) + " " : "",
            advice));
    } catch (const InputError&) {
        // The same input would fail again, so there is nothing to resume.
        folder.abandon();
        throw;
    } catch (const StudyStopped& stopped) {
        throw StudyStopped(fmt::format("{} {}", stopped.what(), how_to_resume(options, folder)));
    }
}

double detail_rows(const Scenario& scenario) {
    return static_cast<double>(
        std::max({static_cast<std::size_t>(scenario.fleet.size), scenario.layout.quay_cranes.size(),
                  scenario.layout.yard_blocks.size()}));
}

}  // namespace quaysim::study
