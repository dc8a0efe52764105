#include "tools/cli/run_study.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "sim/study/format/format.hpp"
#include "sim/study/results/results.hpp"
#include "sim/study/workers/signals.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/progress_bar.hpp"
#include "tools/cli/saved_answers.hpp"
#include "tools/report/study_report.hpp"

namespace quaysim::study {
namespace {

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

Execution execution_of(const ExecutionOptions& options) {
    return {options.engine == "simgrid" ? EngineKind::simgrid : EngineKind::calendar,
            options.engine == "calendar" ? EngineKind::calendar : EngineKind::simgrid,
            options.workers.value_or(usable_cores()), true};
}

std::string how_to_resume(const StudyOptions& options, const ResultFolder& folder) {
    std::vector<std::string> arguments = options.arguments();
    std::erase(arguments, "--overwrite");
    std::erase(arguments, "--resume");
    arguments.insert(arguments.begin(), "quaysim");
    if (options.execution().out.empty()) {
        arguments.insert(arguments.end(), {"--out", folder.path().string()});
    }
    return "The finished runs are saved. To go on:\n  " + shell_line(arguments) + " --resume";
}

std::string how_to_replay(const StudyOptions& options, const ResultFolder& folder, const CaseStuck& stuck) {
    std::vector<std::string> arguments =
        stuck.assignments ? options.replay_arguments(*stuck.assignments) : std::vector<std::string>{};
    if (arguments.empty()) {
        arguments = {"quaysim", "replay", folder.keep(stuck_name, scenario_yaml(*stuck.scenario))};
    }
    arguments.insert(arguments.end(),
                     {"--seed", std::to_string(stuck.scenario->seed), "--run", std::to_string(stuck.run)});
    return fmt::format(
        "To replay it{}:\n  {}",
        stuck.follows_other_plan ? ", with any plan made anew for the sources that were on" : "",
        shell_line(arguments));
}

std::unique_ptr<Journal> open_journal_in(ResultFolder& folder, const StudyOptions& options) {
    folder.open();
    set_interrupt_message("Interrupted. " + how_to_resume(options, folder));
    auto journal = std::make_unique<Journal>(folder.journal_path());
    if (journal->saved_runs() > 0) {
        fmt::print(stderr, "Resuming with {} saved.\n", counted(journal->saved_runs(), "run"));
    }
    return journal;
}

StudyResult with_progress_bar(Resources resources,
                              const std::function<StudyResult(const Resources&)>& study) {
    ProgressBar bar;
    resources.progress = &bar;
    return study(resources);
}

}  // namespace

void run_study(const StudyOptions& options, StudyKind kind, std::span<const Scenario> scenarios,
               Extent extent, const std::function<StudyResult(const Resources&)>& study) {
    Record record = options.record();
    record.files = result_names(kind, extent, scenarios);
    ResultFolder folder(options.execution().out, treatment_of_earlier(options.execution()), record,
                        scenarios);
    if (const std::optional<SavedStudy>& finished = folder.finished()) {
        print_warnings(folder.warnings());
        print_saved_answer(*finished);
        return;
    }
    const Resources resources{execution_of(options.execution()),
                              [&] { return open_journal_in(folder, options); }};
    try {
        write_results(folder, with_progress_bar(resources, study), report::write_study_report);
        if (const Rerun* rerun = options.rerun()) {
            tell_how_results_compare({rerun->folder, rerun->record}, folder.workplace());
        }
        folder.replace_earlier();
        print_saved_answer({folder.path(), folder.record()});
    } catch (const CaseStuck& stuck) {
        std::string advice = how_to_replay(options, folder, stuck);
        if (kind == StudyKind::replay) {
            write_stuck_trace(folder, stuck, resources.execution.trace_engine);
            advice.insert(0, "The trace up to that moment is in " + folder.workplace().string() + ". ");
        }
        throw RunStuck(fmt::format("{}\n{}", stuck.what(), advice));
    } catch (const InputError&) {
        // The same input would fail again, so there is nothing to resume.
        folder.abandon();
        throw;
    } catch (const StudyStopped& stopped) {
        throw StudyStopped(stopped.what() + (folder.is_open() ? " " + how_to_resume(options, folder) : ""));
    }
}

}  // namespace quaysim::study
