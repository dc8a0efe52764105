#include <fmt/format.h>

#include "model/io/job_list/move_log_file.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"
#include "sim/study/format/csv.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/store/file.hpp"
#include "tools/calibrate/calibration_page.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/new_file.hpp"

namespace quaysim {
namespace {

struct CalibrateOptions {
    std::string log;
    std::string out;
    std::string layout;
    Overrides settings;
    bool overwrite = false;
};

/// The settings under `jobs` say how to read the log. The others are for the scenario.
JobListFormat take_log_format(Overrides& settings) {
    Document document = Document::from_text("{}", "command line");
    std::erase_if(settings, [&document](const std::string& setting) {
        const std::string key = as_keyword(setting.substr(0, setting.find_first_of(".=[")));
        if (key == "vessels") {
            throw InputError({{"command line", 0, key},
                              "the vessels are those of the log",
                              "Change them in the scenario afterwards"});
        }
        if (key == "jobs") {
            document.set(setting);
        }
        return key == "jobs";
    });
    JobListFormat format;
    move_log_keys().read(document.root()["jobs"], format);
    document.findings().throw_errors();
    return format;
}

std::filesystem::path unused_result_folder() {
    for (int number = 1;; ++number) {
        if (const std::string folder = fmt::format("results/calibrate-{:03}", number);
            !study::is_there(folder)) {
            return folder;
        }
    }
}

CraneFit fit_to_all(const MoveLog& log) {
    CallSample calls;
    for (const LoggedCall& call : log.calls) {
        calls.push_back(&call);
    }
    std::optional<CraneFit> fit = fit_calls(log, calls);
    if (!fit) {
        throw InputError(
            {{log.file},
             fmt::format("there are fewer than {} cycles from one move of a crane to its next", least_gaps),
             "Give a longer log, and check that its times and vessels are read as you mean them"});
    }
    return std::move(*fit);
}

std::string marked_if_foreign(const std::string& csv) {
    return is_ascii(csv) ? csv : std::string(study::utf8_mark) + csv;
}

std::vector<NewFile> files_of(const calibrate::Calibration& calibration, const calibrate::LoggedJobs& jobs,
                              const std::filesystem::path& folder) {
    std::vector<NewFile> files{
        {folder / "scenario.yaml", calibration.scenario.yaml},
        {folder / "jobs.csv", marked_if_foreign(calibrate::jobs_csv(jobs, calibration.log))},
        {folder / "backtest.csv", marked_if_foreign(calibrate::backtest_csv(calibration))},
        {folder / "report.html", calibrate::calibration_page(calibration)}};
    if (!calibration.scenario.layout.empty()) {
        files.push_back({folder / "layout.yaml", calibration.scenario.layout});
    }
    return files;
}

/// What was read is never written over. A layout that is already in its place stays as the user wrote it.
void spare_inputs(std::vector<NewFile>& files, const std::string& log, const std::optional<Layout>& layout,
                  const Overrides& settings) {
    std::error_code missing;
    const auto is_file = [&missing](const NewFile& file, const std::string& input) {
        return std::filesystem::equivalent(file.path, input, missing);
    };
    const auto changes_layout = [](const std::string& setting) { return reaches_under(setting, "layout"); };
    if (layout && files.back().path.filename() == "layout.yaml" && is_file(files.back(), layout->file) &&
        std::none_of(settings.begin(), settings.end(), changes_layout)) {
        files.pop_back();
    }
    for (const NewFile& file : files) {
        if (is_file(file, log) || (layout && is_file(file, layout->file))) {
            throw InputError(
                {{file.path.string()}, "this is a file that is being read", "Give --out another folder"});
        }
    }
}

/// The trial had only some of the jobs.
std::vector<Problem> mistakes_in(const std::filesystem::path& scenario) {
    try {
        load_scenario(scenario);
        return {};
    } catch (const InputError& refusal) {
        return refusal.problems();
    }
}

void calibrate_and_write(const CalibrateOptions& options) {
    Overrides settings = options.settings;
    if (!options.layout.empty()) {
        settings.insert(settings.begin(), "layout=" + yaml(options.layout));
    }
    const JobListFormat format = take_log_format(settings);
    const std::optional<Layout> given = layout_before_jobs(calibrate::usual_layout, settings);
    const Layout* layout = given ? &*given : nullptr;
    auto [log, warnings] =
        read_move_log(within_memory(options.log, [&options] { return read_bytes(options.log); }), options.log,
                      format, layout);

    calibrate::Calibration calibration{log, fit_to_all(log), {}, {}, std::move(warnings)};
    const calibrate::LoggedJobs jobs = calibrate::jobs_of(log, calibration.fit, layout);
    calibration.scenario = calibrate::fit_scenario(log, calibration.fit, jobs, settings, layout);
    calibration.backtest = backtest(log, calibration.scenario.trial.seed);
    if (constexpr double much = 0.05; calibration.scenario.waiting > much) {
        calibration.warnings.push_back(
            {{},
             fmt::format("in the scenario the cranes wait for vehicles for {} of their working time. The "
                         "fitted cycle already "
                         "holds the log's waits, so its calls take longer than those of the log",
                         study::format_percent(calibration.scenario.waiting)),
             "If the fleet and the layout are the real ones, shorten quay_cranes.cycle until the calls "
             "agree"});
    }

    const std::filesystem::path folder =
        options.out.empty() ? unused_result_folder() : std::filesystem::path(options.out);
    std::vector<NewFile> files = files_of(calibration, jobs, folder);
    spare_inputs(files, options.log, given, settings);
    write_new_files(files, options.overwrite);
    print_warnings(calibration.warnings);
    if (layout != nullptr) {
        print_warnings(mistakes_in(files.front().path));
    }
    fmt::print("{}\nThe fits are in {}. Next:\n  {}\n", calibrate::summary_text(calibration),
               (folder / "report.html").string(),
               study::shell_line({"quaysim", "run", files.front().path.string()}));
}

}  // namespace

void add_calibrate_command(Command& program) {
    Command command = program.subcommand(
        "calibrate", "Fit a scenario to a log of completed moves, and test it on the log's calls");
    auto& options = command.keep<CalibrateOptions>();
    command.text({"log", "FILE", "The moves, as CSV or .xlsx, such as a move history of Navis N4", true},
                 options.log);
    command.text({"--out", "DIR", "Folder for the results (default: a new one under ./results)"},
                 options.out);
    command.text({"--layout", "FILE", "Your layout (default: a generated one with the log's names)"},
                 options.layout);
    command.texts({"--set", "KEY=VALUE",
                   "Under jobs, how to read the log. Any other setting is for the scenario. May be repeated"},
                  options.settings);
    command.flag("--overwrite", "Replace the files in --out", options.overwrite);
    command.footer("Example: quaysim calibrate moves.xlsx --out fit --set jobs.defaults.kind=discharge");
    command.on_run([&options] { calibrate_and_write(options); });
}

}  // namespace quaysim
