#include "model/io/text/text.hpp"
#include "tools/cli/carry_out.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/variation.hpp"

namespace quaysim::study {
namespace {

void add_variation(std::vector<Variation>& variations, const std::string& given) {
    Variation variation = parse_variation(given);
    if (as_keyword(variation.key) == "runs") {
        refuse_option("--vary", "all cases have the same runs, so that they can be paired", "Use --runs");
    }
    for (const Variation& earlier : variations) {
        if (as_keyword(earlier.key) == as_keyword(variation.key)) {
            refuse_option("--vary", variation.key + " is varied twice", "Give all its values in one list");
        }
    }
    variations.push_back(std::move(variation));
}

Scenario load_case(StudyOptions& options, const Cases& cases, std::size_t which) {
    try {
        return options.load(which, cases.assignments(which));
    } catch (const InputError& error) {
        std::vector<Problem> problems = error.problems();
        problems.push_back({{}, "the case " + cases.label(which) + " cannot be used, so nothing was run"});
        throw InputError(std::move(problems));
    }
}

void compare_variations(StudyOptions& options, const std::vector<Variation>& variations) {
    Cases cases;
    for (const Variation& variation : variations) {
        cases.keys.push_back(variation.key);
    }
    const std::vector<std::vector<std::string>> all = combinations(variations);
    std::vector<Scenario> scenarios(all.size());
    double rows = 0;
    for (std::size_t which = 0; which < all.size(); ++which) {
        cases.list.push_back({&scenarios[which], all[which]});
        scenarios[which] = load_case(options, cases, which);
        rows += detail_rows(scenarios[which]) * static_cast<double>(scenarios[which].runs);
    }
    cases.details = options.wants_details(rows);
    carry_out(options, {StudyKind::compare, scenarios, cases, [&](Runner& runner) {
                            return study_cases(runner, options.budget(scenarios.front()), options.deadline());
                        }});
}

}  // namespace

void add_compare_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    auto& variations = program.keep<std::vector<Variation>>();
    Command command = options.add_command(program, rerun, "compare",
                                          "Compare policies, layouts or any settings on the same luck");
    options.add_question(
        command,
        {"--vary", "KEY=A,B,C", "Values to try; 2..8 and 10..50:10 are ranges. May be repeated", true},
        [&variations](const std::string& given) { add_variation(variations, given); });
    options.add_deadline(command, "Also give each case's chance of ending after S seconds");
    options.add_precision(command, "the differences are");
    options.add_details(command);
    options.add_shared(command);
    command.footer(
        "Example: quaysim compare terminal.yaml --vary dispatch.policy=fifo,nearest --vary fleet.size=2..8");
    command.on_run([&options, &variations] { compare_variations(options, variations); });
}

}  // namespace quaysim::study
