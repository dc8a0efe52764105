#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/study/results/record.hpp"
#include "sim/study/studies/studies.hpp"
#include "tools/cli/command.hpp"

namespace quaysim::study {

/// Where and how a study is run. None of it changes a result.
struct ExecutionOptions {
    std::optional<std::size_t> workers;
    std::string engine = "auto";
    std::string out;
    bool resume = false;
    bool overwrite = false;
    bool no_mpi = false;

    void add_to(Command& command);
    /// Like Command::on_run, for a command that simulates. Under a launcher, only rank 0 gets to `action`.
    void on_run(Command& command, std::function<void()> action) const;
};

/// What `rerun` puts in the place of the user's files.
struct Rerun {
    std::filesystem::path folder;
    Record record;
    ExecutionOptions execution;
    /// The command line of `rerun` itself.
    std::vector<std::string> arguments;
};

/// The options that the simulating commands share.
class StudyOptions {
public:
    /// Adds the subcommand with its scenario. `rerun` is null unless the inputs come from a result folder.
    Command add_command(Command& program, const Rerun* rerun, const std::string& name,
                        const std::string& description);
    /// Like Command::option, for an option that shapes the result and so belongs in the record.
    void add_question(Command& command, const Command::Label& label,
                      std::function<void(const std::string&)> take);
    void add_deadline(Command& command, const std::string& help);
    void add_precision(Command& command, const std::string& of_what);
    void add_details(Command& command);
    /// Call it last, so that these options come last in `--help`.
    void add_shared(Command& command);
    void on_run(Command& command, std::function<void()> action) const;

    /// The scenario with --set, --runs, --seed and then `varied` applied, ready to simulate. `index` is
    /// its place among the study's scenarios. Each warning is printed once.
    Scenario load(std::size_t index = 0, const Overrides& varied = {});
    RunQuestion run_question(std::span<const Scenario> scenarios) const;

    /// The study's record, without its scenarios and files.
    Record record() const;
    /// The `quaysim replay` command for a case. Empty under `rerun`, as the user's files may be gone.
    std::vector<std::string> replay_arguments(const Overrides& varied) const;
    const std::vector<std::string>& arguments() const {
        return rerun_ != nullptr ? rerun_->arguments : *arguments_;
    }
    const ExecutionOptions& execution() const { return rerun_ != nullptr ? rerun_->execution : execution_; }
    const Rerun* rerun() const { return rerun_; }
    const std::string& measure() const { return measure_; }
    /// Whether the number of runs is only that of the scenario's file.
    bool leaves_runs_open() const;
    std::optional<double> deadline() const { return deadline_; }
    std::optional<Precision> precision() const { return precision_; }

private:
    std::filesystem::path scenario_file() const;
    Overrides overrides(const Overrides& varied) const;

    const Rerun* rerun_ = nullptr;
    const std::vector<std::string>* arguments_ = nullptr;
    std::optional<std::string> scenario_;
    Overrides settings_;
    std::optional<std::uint64_t> runs_;
    std::optional<std::uint64_t> seed_;
    std::string measure_;
    std::optional<double> deadline_;
    std::optional<Precision> precision_;
    std::string details_ = "auto";
    ExecutionOptions execution_;
    std::vector<std::string> question_;
    std::vector<std::string> warned_;
};

/// Reads KEY=A,B,C. Commas inside brackets and quotes belong to their value. A value may be a range: 2..8,
/// or with a step 10..50:10 or 1..2:0.25. Throws an InputError.
Variation parse_variation(const std::string& flag, const std::string& given);
/// Reads NAME or NAME: KEY=VALUE, KEY=VALUE, and adds it to the variation of named cases.
void add_named_case(const std::string& given, std::vector<Variation>& variations);
/// Reads KEY=C or KEY=C1,C2.
KeyCost parse_key_cost(const std::string& given);
inline constexpr double most_cost = 1e12;

/// "0.95" or "95%", strictly between 0 and 1.
double parse_share(const std::string& name, const std::string& given);

}  // namespace quaysim::study
