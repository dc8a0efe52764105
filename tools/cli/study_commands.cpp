#include "model/io/text/limits.hpp"
#include "sim/study/results/replacement.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/run_study.hpp"
#include "tools/cli/saved_answers.hpp"

namespace quaysim::study {
namespace {

void add_run_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    Command command = options.add_command(program, rerun, "run", "Simulate a scenario many times");
    options.add_deadline(command, "Also give the chance of ending after S seconds");
    options.add_precision(command, "the mean is");
    options.add_details(command);
    options.add_shared(command);
    command.footer("Example: quaysim run terminal.yaml --set fleet.size=6 --deadline 10h --out results/six");
    options.on_run(command, [&options] {
        const Scenario scenario = options.load();
        const RunQuestion question = options.run_question({&scenario, 1});
        run_study(options, StudyKind::run, {&scenario, 1}, question.extent,
                  [&](const Resources& resources) { return run(scenario, question, resources); });
    });
}

void add_replay_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    auto& run = program.keep<std::uint32_t>();
    Command command = options.add_command(program, rerun, "replay", "Simulate one run, and write its trace");
    options.add_question(command, {"--run", "K", "The run, as numbered in runs.csv (default 0)"},
                         [&run](const std::string& given) {
                             run = static_cast<std::uint32_t>(Command::parse_whole_number(
                                 "--run", given, 0, RandomStreams::first_planning_run - 1));
                         });
    options.add_shared(command);
    command.footer("Example: quaysim replay terminal.yaml --run 17 --out results/run17");
    options.on_run(command, [&options, &run] {
        const Scenario scenario = options.load();
        run_study(
            options, StudyKind::replay, {&scenario, 1}, Extent::machines,
            [&](const Resources& resources) { return replay(scenario, run, options.measure(), resources); });
    });
}

void add_compare_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    auto& variations = program.keep<std::vector<Variation>>();
    Command command = options.add_command(program, rerun, "compare",
                                          "Compare policies, layouts or settings on common random numbers");
    options.add_question(
        command,
        {"--vary", "KEY=A,B,C", "Values to try; 2..8 and 10..50:10 are ranges. May be repeated", true},
        [&variations](const std::string& given) { variations.push_back(parse_variation(given)); });
    options.add_deadline(command, "Also give each case's chance of ending after S seconds");
    options.add_precision(command, "the differences are");
    options.add_details(command);
    options.add_shared(command);
    command.footer(
        "Example: quaysim compare terminal.yaml --vary dispatch.policy=fifo,nearest --vary fleet.size=2..8");
    options.on_run(command, [&options, &variations] {
        const Variants variants = load_variants(variations, std::bind_front(&StudyOptions::load, &options));
        const RunQuestion question = options.run_question(variants.scenarios);
        run_study(options, StudyKind::compare, variants.scenarios, question.extent,
                  [&](const Resources& resources) { return compare(variants, question, resources); });
    });
}

struct SizeOptions {
    std::optional<std::pair<int, int>> range;
    std::optional<double> confidence;
    std::optional<double> on_time;
    std::optional<double> tolerance;
    std::optional<double> agv_cost;
    std::optional<double> vessel_cost;
};

std::pair<int, int> parse_fleet_range(const std::string& given) {
    const std::size_t dots = given.find("..");
    if (dots == std::string::npos) {
        refuse_option("--fleet", "'" + given + "' is not a range",
                      "Write the smallest and the largest, as in 4..20");
    }
    const auto first = Command::parse_whole_number("--fleet", given.substr(0, dots), 1, limits::vehicles);
    return {first, Command::parse_whole_number("--fleet", given.substr(dots + 2), first, limits::vehicles)};
}

/// With a share of calls on time, --deadline is that of each vessel that has none of its own.
SizeQuestion on_time_question(const StudyOptions& options, const SizeOptions& size, Scenario& scenario) {
    if (size.confidence || size.tolerance || size.agv_cost || size.vessel_cost ||
        !options.measure().empty()) {
        refuse_option("--on-time", "it is a goal of its own",
                      "Leave out --confidence, --tolerance, --measure and the costs");
    }
    if (options.deadline()) {
        give_deadlines(scenario, to_millis(Seconds{*options.deadline()}));
    }
    if (std::ranges::none_of(scenario.vessels(),
                             [](const Vessel& vessel) { return vessel.deadline.has_value(); })) {
        refuse_option("--on-time", "no vessel has a deadline",
                      scenario.vessels().empty()
                          ? "Add vessels, or use --deadline and --confidence for a single call"
                          : "Give the vessels theirs, or one for all with --deadline");
    }
    return {on_time_column, {.least_mean = 100 * *size.on_time}, size.range};
}

SizeQuestion size_question(const StudyOptions& options, const SizeOptions& size) {
    if (size.confidence && !options.deadline()) {
        refuse_option("--confidence", "it is the chance of keeping a deadline", "Add --deadline");
    }
    if (size.agv_cost.has_value() != size.vessel_cost.has_value()) {
        refuse_option(size.agv_cost ? "--agv-cost" : "--vessel-cost", "one cost is not enough",
                      "Give both --agv-cost and --vessel-cost");
    }
    if (size.tolerance && (options.deadline() || size.agv_cost)) {
        refuse_option("--tolerance", "it defines the knee, which a deadline or costs replace",
                      "Leave it out");
    }
    FleetGoal goal{options.deadline()};
    goal.confidence = size.confidence.value_or(goal.confidence);
    goal.tolerance = size.tolerance.value_or(goal.tolerance);
    if (size.agv_cost) {
        goal.costs = {*size.agv_cost, *size.vessel_cost};
    }
    return {options.measure(), goal, size.range};
}

void add_size_options(Command& command, StudyOptions& options, SizeOptions& size) {
    constexpr double most_cost = 1e12;
    options.add_deadline(command, "Find the smallest fleet that finishes within S seconds");
    options.add_question(
        command, {"--confidence", "P", "The chance with which it must do so (default 0.95)"},
        [&size](const std::string& given) { size.confidence = parse_share("--confidence", given); });
    options.add_question(
        command,
        {"--on-time", "P", "Find the smallest fleet with which this share of the calls keep their deadlines"},
        [&size](const std::string& given) { size.on_time = parse_share("--on-time", given); });
    options.add_question(command, {"--agv-cost", "C", "An AGV's cost for an hour. Finds the cheapest fleet"},
                         [&size](const std::string& given) {
                             size.agv_cost = Command::parse_number("--agv-cost", given, 0, most_cost);
                         });
    options.add_question(command, {"--vessel-cost", "C", "The vessel's cost for an hour at the berth"},
                         [&size](const std::string& given) {
                             size.vessel_cost = Command::parse_number("--vessel-cost", given, 0, most_cost);
                         });
    options.add_question(
        command, {"--tolerance", "P", "The knee comes within this share of the fastest fleet (default 5%)"},
        [&size](const std::string& given) { size.tolerance = parse_share("--tolerance", given); });
    options.add_question(command,
                         {"--fleet", "A..B", "The fleets to consider (default: all that fit and help)"},
                         [&size](const std::string& given) { size.range = parse_fleet_range(given); });
}

void add_size_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    auto& size = program.keep<SizeOptions>();
    Command command = options.add_command(program, rerun, "size", "Find how many AGVs are needed");
    add_size_options(command, options, size);
    options.add_shared(command);
    command.footer(
        "With neither a deadline nor costs it finds the knee, beyond which more AGVs gain little.\n"
        "Example: quaysim size terminal.yaml --deadline 14h --confidence 0.95");
    options.on_run(command, [&options, &size] {
        Scenario scenario = options.load();
        const SizeQuestion question =
            size.on_time ? on_time_question(options, size, scenario) : size_question(options, size);
        run_study(options, StudyKind::size, {&scenario, 1}, Extent::calls,
                  [&](const Resources& resources) { return study::size(scenario, question, resources); });
    });
}

void add_attribute_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    Command command =
        options.add_command(program, rerun, "attribute", "Find what each source of uncertainty costs");
    options.add_precision(command, "each source's delay is");
    options.add_shared(command);
    command.footer(
        "It takes up to 31 times as long as 'run', as it also simulates with sources switched off.\n"
        "Example: quaysim attribute terminal.yaml --runs 1000");
    options.on_run(command, [&options] {
        const Scenario scenario = options.load();
        run_study(options, StudyKind::attribute, {&scenario, 1}, Extent::calls,
                  [&](const Resources& resources) {
                      return attribute(scenario, {options.measure(), options.precision()}, resources);
                  });
    });
}

void add_recordable_commands(Command& program, const Rerun* rerun) {
    add_run_command(program, rerun);
    add_replay_command(program, rerun);
    add_compare_command(program, rerun);
    add_size_command(program, rerun);
    add_attribute_command(program, rerun);
}

void run_again(Rerun& rerun) {
    settle_folder(rerun.folder);
    const std::optional<SavedStudy> saved = SavedStudy::in(rerun.folder);
    if (!saved) {
        throw InputError(Problem{{rerun.folder.string()},
                                 "this is not a result folder, as it has no " + record_file("").string(),
                                 "Name the folder that a study's --out named"});
    }
    // A stored answer needs no scenario, which this release might refuse.
    if (std::error_code missing; rerun.execution.resume && !rerun.execution.overwrite &&
                                 saved->is_finished() && !saved->is_of_this_release() &&
                                 !is_there(replacement_folder(rerun.folder)) &&
                                 std::filesystem::equivalent(rerun.folder, rerun.execution.out, missing)) {
        print_saved_answer(*saved);
        return;
    }
    rerun.record = saved->record;
    Command recorded("quaysim", "", QUAYSIM_VERSION);
    add_recordable_commands(recorded, &rerun);
    recorded.run(saved->record.question);
}

}  // namespace

void add_study_commands(Command& program) {
    add_recordable_commands(program, nullptr);
    Command command = program.subcommand("rerun", "Do a study again from what its result folder records");
    auto& rerun = command.keep<Rerun>();
    command.option({"folder", "DIR", "The result folder", true},
                   [&rerun](const std::string& given) { rerun.folder = given; });
    rerun.execution.add_to(command);
    command.footer("Example: quaysim rerun results/compare-001 --out results/again");
    rerun.execution.on_run(command, [&rerun, command] {
        rerun.arguments = command.arguments();
        run_again(rerun);
    });
}

}  // namespace quaysim::study
