#include "tools/cli/study_options.hpp"

#include <algorithm>

#include "model/io/scenario/shipped.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/results/results.hpp"
#include "sim/study/workers/ranks.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim::study {
namespace {

double parse_positive_time(const std::string& name, const std::string& given, const std::string& examples) {
    const std::optional<double> time = parse_quantity(given, Dimension::time);
    if (!time || *time <= 0) {
        refuse_option(name, "'" + given + "' cannot be used", "Give a time above 0, such as " + examples);
    }
    return *time;
}

}  // namespace

double parse_share(const std::string& name, const std::string& given) {
    const std::optional<double> share = parse_quantity(given, Dimension::ratio);
    if (!share || *share <= 0 || *share >= 1) {
        refuse_option(name, "'" + given + "' cannot be used",
                      "Give a share above 0 and below 1, such as 0.9 or 90%");
    }
    return *share;
}

void ExecutionOptions::add_to(Command& command) {
    command.whole_number(
        {"--workers", "W", "Processes that share the runs (default: one for each usable core)"}, workers, 1,
        most_workers);
    command.choice({"--engine", "NAME", "The discrete-event engine. No result depends on it"}, engine,
                   {"auto", "simgrid", "calendar"});
    command.option({"--out", "DIR", "Folder for the results (default: a new one under ./results)"},
                   [this](const std::string& given) {
                       if (given.empty()) {
                           refuse_option("--out", "the name is empty", "Name a folder");
                       }
                       out = given;
                   });
    command.flag("--resume", "Go on with the study in --out", resume);
    command.flag("--overwrite", "Replace the study in --out", overwrite);
    command.flag("--no-mpi", "Work alone, even if mpirun or srun started this process", no_mpi);
}

void ExecutionOptions::on_run(Command& command, std::function<void()> action) const {
    command.on_run([this, &arguments = command.arguments(), action = std::move(action)] {
        if (!no_mpi) {
            join_ranks(arguments);
        }
        action();
    });
}

Command StudyOptions::add_command(Command& program, const Rerun* rerun, const std::string& name,
                                  const std::string& description) {
    Command command = program.subcommand(name, description);
    rerun_ = rerun;
    arguments_ = &command.arguments();
    question_ = {name};
    const bool has_default = name == "run";
    command.option(
        {"scenario", "FILE", has_default ? "The scenario (default: the shipped one)" : "The scenario",
         !has_default && rerun == nullptr},
        [this](const std::string& given) { scenario_ = given; });
    return command;
}

void StudyOptions::add_question(Command& command, const Command::Label& label,
                                std::function<void(const std::string&)> take) {
    command.option(label, [this, name = label.name, take = std::move(take)](const std::string& given) {
        take(given);
        question_.insert(question_.end(), {name, given});
    });
}

void StudyOptions::add_deadline(Command& command, const std::string& help) {
    add_question(command, {"--deadline", "S", help}, [this](const std::string& given) {
        deadline_ = parse_positive_time("--deadline", given, "36000 or 10h");
    });
}

void StudyOptions::add_precision(Command& command, const std::string& of_what) {
    const std::string help = "Run until " + of_what + " known to within S seconds, or a share such as 1%";
    add_question(command, {"--precision", "S", help}, [this](const std::string& given) {
        precision_ = given.ends_with('%')
                         ? Precision{parse_share("--precision", given), true}
                         : Precision{parse_positive_time("--precision", given, "30, 2min or 1%")};
    });
}

void StudyOptions::add_details(Command& command) {
    const char* help =
        "Rows for every AGV, crane and block in every run: yes, no, or auto (up to 1,000,000 rows)";
    add_question(command, {"--details", "WHEN", help}, [this](const std::string& given) {
        if (given != "auto" && given != "yes" && given != "no") {
            refuse_option("--details", "'" + given + "' is not a choice", "Use one of auto, yes, no");
        }
        details_ = given;
    });
}

void StudyOptions::add_shared(Command& command) {
    add_question(
        command,
        {"--measure", "COLUMN",
         "The column of runs.csv to study (default: makespan_s, or for several vessels vessel_turnaround_s)"},
        [this](const std::string& given) { measure_ = given; });
    command.whole_number({"--runs", "N", "Runs of each case (default: the scenario's)"}, runs_, 1,
                         limits::runs);
    command.whole_number({"--seed", "S", "Seed of all random draws (default: the scenario's)"}, seed_, 0,
                         std::numeric_limits<std::uint64_t>::max());
    command.texts({"--set", "KEY=VALUE", "Change a setting, such as fleet.size=6. May be repeated"},
                  settings_);
    execution_.add_to(command);
}

void StudyOptions::on_run(Command& command, std::function<void()> action) const {
    if (rerun_ != nullptr) {
        // `rerun` itself has joined the ranks.
        command.on_run(std::move(action));
    } else {
        execution_.on_run(command, std::move(action));
    }
}

std::filesystem::path StudyOptions::scenario_file() const {
    return scenario_ ? std::filesystem::path(*scenario_) : shipped_file("scenarios/default.yaml");
}

Overrides StudyOptions::overrides(const Overrides& varied) const {
    Overrides all = settings_;
    if (precision_) {
        all.insert(all.begin(), "runs=" + std::to_string(limits::runs));
    }
    if (runs_) {
        all.push_back("runs=" + std::to_string(*runs_));
    }
    if (seed_) {
        all.push_back("seed=" + std::to_string(*seed_));
    }
    all.insert(all.end(), varied.begin(), varied.end());
    return all;
}

Scenario StudyOptions::load(std::size_t index, const Overrides& varied) {
    if (rerun_ != nullptr && index >= rerun_->record.scenarios.size()) {
        throw InputError(
            Problem{{record_file(rerun_->folder).string()}, "a scenario is missing", "Restore the record"});
    }
    LoadedScenario loaded =
        rerun_ != nullptr ? load_scenario(record_folder(rerun_->folder) / rerun_->record.scenarios[index])
                          : load_scenario(scenario_file(), overrides(varied));
    const Findings dispatch = check_dispatch(loaded.scenario);
    dispatch.throw_errors();
    loaded.warnings.insert(loaded.warnings.end(), dispatch.warnings.begin(), dispatch.warnings.end());
    for (const Problem& warning : loaded.warnings) {
        if (std::find(warned_.begin(), warned_.end(), describe(warning)) == warned_.end()) {
            warned_.push_back(describe(warning));
            print_warnings({warning});
        }
    }
    return std::move(loaded.scenario);
}

bool StudyOptions::leaves_runs_open() const {
    return rerun_ == nullptr && !runs_ && std::ranges::none_of(settings_, [](const std::string& setting) {
               return as_keyword(setting.substr(0, setting.find('='))) == "runs";
           });
}

RunQuestion StudyOptions::run_question(std::span<const Scenario> scenarios) const {
    const bool has_all_rows = details_ == "auto" ? details_fit_spreadsheet(scenarios) : details_ == "yes";
    const Extent otherwise = details_ == "no" ? Extent::runs : Extent::calls;
    return {measure_, deadline_, precision_, has_all_rows ? Extent::machines : otherwise};
}

Record StudyOptions::record() const {
    std::vector<std::string> line = {"quaysim", question_.front()};
    if (scenario_) {
        line.push_back(*scenario_);
    }
    line.insert(line.end(), question_.begin() + 1, question_.end());
    for (const std::string& setting : settings_) {
        line.insert(line.end(), {"--set", setting});
    }
    if (runs_) {
        line.insert(line.end(), {"--runs", std::to_string(*runs_)});
    }
    if (seed_) {
        line.insert(line.end(), {"--seed", std::to_string(*seed_)});
    }
    return {QUAYSIM_VERSION, rerun_ != nullptr ? rerun_->record.command : shell_line(line), question_};
}

std::vector<std::string> StudyOptions::replay_arguments(const Overrides& varied) const {
    if (rerun_ != nullptr) {
        return {};
    }
    std::vector<std::string> line = {"quaysim", "replay", scenario_file().string()};
    for (const Overrides* settings : {&settings_, &varied}) {
        for (const std::string& setting : *settings) {
            line.insert(line.end(), {"--set", setting});
        }
    }
    return line;
}

}  // namespace quaysim::study
