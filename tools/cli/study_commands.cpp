#include <algorithm>

#include "sim/study/results/replacement.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/run_study.hpp"
#include "tools/cli/saved_answers.hpp"
#include "tools/cli/size_options.hpp"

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

void add_variations(Command& command, StudyOptions& options, std::vector<Variation>& variations) {
    options.add_question(
        command, {"--vary", "KEY=A,B,C", "Values to try; 2..8 and 10..50:10 are ranges. May be repeated"},
        [&variations](const std::string& given) { variations.push_back(parse_variation("--vary", given)); });
    options.add_question(
        command,
        {"--case", "'NAME: KEY=VALUE, ...'", "A case with a name, and what it changes. May be repeated"},
        [&variations](const std::string& given) { add_named_case(given, variations); });
}

void add_confidence(Command& command, StudyOptions& options, std::optional<double>& confidence) {
    options.add_question(
        command, {"--confidence", "P", "The chance with which it must do so (default 0.95)"},
        [&confidence](const std::string& given) { confidence = parse_share("--confidence", given); });
}

double confidence_of_deadline(const StudyOptions& options, std::optional<double> confidence) {
    if (confidence && !options.deadline()) {
        refuse_option("--confidence", "it is the chance of keeping a deadline", "Add --deadline");
    }
    return confidence.value_or(FleetGoal{}.confidence);
}

void add_compare_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    auto& variations = program.keep<std::vector<Variation>>();
    auto& confidence = program.keep<std::optional<double>>();
    Command command = options.add_command(program, rerun, "compare",
                                          "Compare policies, layouts or settings on common random numbers");
    add_variations(command, options, variations);
    options.add_question(
        command,
        {"--over", "KEY=A,B,C", "Values to pool each case over, such as job lists or seeds. May be repeated"},
        [&variations](const std::string& given) {
            variations.emplace_back(parse_variation("--over", given)).is_pooled = true;
        });
    options.add_deadline(command, "Say first which cases finish within S seconds");
    add_confidence(command, options, confidence);
    options.add_precision(command, "the differences are");
    options.add_details(command);
    options.add_shared(command);
    command.footer(
        "Example: quaysim compare terminal.yaml --vary dispatch.policy=fifo,nearest --vary fleet.size=2..8");
    options.on_run(command, [&options, &variations, &confidence] {
        if (std::ranges::all_of(variations, &Variation::is_pooled)) {
            refuse_option("--vary", "it is required, as there is nothing to compare",
                          "Give --vary KEY=A,B, or name cases with --case");
        }
        const double wanted = confidence_of_deadline(options, confidence);
        const Variants variants = load_variants(variations, std::bind_front(&StudyOptions::load, &options));
        RunQuestion question = options.run_question(variants.scenarios);
        question.confidence = wanted;
        run_study(options, StudyKind::compare, variants.scenarios, question.extent,
                  [&](const Resources& resources) { return compare(variants, question, resources); });
    });
}

void add_size_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    auto& size = program.keep<SizeOptions>();
    Command command =
        options.add_command(program, rerun, "size", "Find how many AGVs are needed, or the cheapest design");
    options.add_deadline(command, "Find the smallest fleet that finishes within S seconds");
    add_confidence(command, options, size.confidence);
    size.add_to(command, options);
    add_variations(command, options, size.variations);
    options.add_shared(command);
    command.footer(
        "With neither a deadline nor costs it finds the knee, beyond which more AGVs gain little.\n"
        "Example: quaysim size terminal.yaml --deadline 14h --confidence 0.95\n"
        "Example: quaysim size terminal.yaml --deadline 14h --agv-cost 40 --vary "
        "layout.generate.chargers=1..4 --cost layout.generate.chargers=25");
    options.on_run(command, [&options, &size] {
        const auto [variants, question] =
            size.study(options, confidence_of_deadline(options, size.confidence));
        run_study(options, StudyKind::size, variants.scenarios, Extent::calls,
                  [&variants = variants, &question = question](const Resources& resources) {
                      return study::size(variants, question, resources);
                  });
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
