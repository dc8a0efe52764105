#include <fmt/core.h>

#include "model/io/text/limits.hpp"
#include "model/terminal/checks.hpp"
#include "sim/study/results/words.hpp"
#include "tools/cli/carry_out.hpp"
#include "tools/cli/commands.hpp"

namespace quaysim::study {
namespace {

/// Without --fleet, every fleet up to this is in question, and larger ones while they still help.
constexpr int usual_largest_fleet = 32;

struct SizeOptions {
    std::optional<std::pair<int, int>> range;
    std::optional<double> confidence;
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

std::vector<Problem> problems_with_fleet(const Scenario& scenario, int size) {
    Scenario changed = fleet_cases(scenario, size, size).list.front().scenario();
    const Findings findings = complete_scenario(changed);
    return findings.errors.empty() ? check_dispatch(changed).errors : findings.errors;
}

/// The fleet nearest to `wanted` that the scenario allows. Those allowed lie side by side, around its own.
int nearest_allowed_fleet(const Scenario& scenario, int wanted) {
    int allowed = scenario.fleet.size;
    int refused = wanted;
    if (wanted == allowed || problems_with_fleet(scenario, wanted).empty()) {
        return wanted;
    }
    while (std::abs(refused - allowed) > 1) {
        const int middle = (allowed + refused) / 2;
        (problems_with_fleet(scenario, middle).empty() ? allowed : refused) = middle;
    }
    return allowed;
}

void set_fleet_range(FleetQuestion& question, const SizeOptions& size, const Scenario& scenario) {
    if (!size.range) {
        // A vehicle beyond one for each job would have nothing to do.
        const int useful = static_cast<int>(std::min<std::size_t>(scenario.jobs.size(), limits::vehicles));
        question.smallest = nearest_allowed_fleet(scenario, 1);
        question.largest = nearest_allowed_fleet(scenario, std::max(useful, scenario.fleet.size));
        question.usual_largest = std::max(usual_largest_fleet, scenario.fleet.size);
        return;
    }
    std::tie(question.smallest, question.largest) = *size.range;
    for (const int end : {question.smallest, question.largest}) {
        if (std::vector<Problem> problems = problems_with_fleet(scenario, end); !problems.empty()) {
            problems.push_back(
                {{"", 0, "--fleet"}, fmt::format("a fleet of {} cannot be used", end), "Narrow the range"});
            throw InputError(std::move(problems));
        }
    }
}

void allow_enough_runs(FleetQuestion& question) {
    const double needed = runs_to_show(question.confidence);
    const std::string chance = percent_in_words(question.confidence);
    if (needed > static_cast<double>(limits::runs)) {
        refuse_option("--confidence", fmt::format("no {} runs can show so high a chance", limits::runs),
                      "Lower it");
    }
    if (question.runs < needed) {
        print_warnings({{{},
                         fmt::format("{} cannot show a chance of {}, so a fleet gets up to {:.0f}",
                                     counted(question.runs, "run"), chance, needed),
                         "Give many more for a sharp answer"}});
        question.runs = static_cast<std::uint32_t>(needed);
    }
}

FleetQuestion fleet_question(const StudyOptions& options, const SizeOptions& size, const Scenario& scenario) {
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
    FleetQuestion question;
    question.runs = options.budget(scenario).most;
    question.deadline = options.deadline();
    question.confidence = size.confidence.value_or(question.confidence);
    question.tolerance = size.tolerance.value_or(question.tolerance);
    if (size.agv_cost) {
        question.costs = {*size.agv_cost, *size.vessel_cost};
        if (question.costs->per_second(1) == 0) {
            refuse_option("--vessel-cost", "with both costs 0 every fleet is free", "Give a cost above 0");
        }
    }
    if (question.deadline && has_randomness(scenario)) {
        allow_enough_runs(question);
    }
    set_fleet_range(question, size, scenario);
    return question;
}

void add_size_options(Command& command, StudyOptions& options, SizeOptions& size) {
    constexpr double most_cost = 1e12;
    options.add_deadline(command, "Find the smallest fleet that finishes within S seconds");
    options.add_question(
        command, {"--confidence", "P", "The chance with which it must do so (default 0.95)"},
        [&size](const std::string& given) { size.confidence = parse_share("--confidence", given); });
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

}  // namespace

void add_size_command(Command& program, const Rerun* rerun) {
    auto& options = program.keep<StudyOptions>();
    auto& size = program.keep<SizeOptions>();
    Command command = options.add_command(program, rerun, "size", "Find how many AGVs are needed");
    add_size_options(command, options, size);
    options.add_shared(command);
    command.footer(
        "With neither a deadline nor costs it finds the knee, beyond which more AGVs gain little.\n"
        "Example: quaysim size terminal.yaml --deadline 14h --confidence 0.95");
    command.on_run([&options, &size] {
        const Scenario scenario = options.load();
        const FleetQuestion question = fleet_question(options, size, scenario);
        carry_out(options, {StudyKind::size,
                            {&scenario, 1},
                            fleet_cases(scenario, question.smallest, question.largest),
                            [&question](Runner& runner) { return study_fleet_size(runner, question); }});
    });
}

}  // namespace quaysim::study
