#include "sim/study/studies/studies.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/limits.hpp"
#include "model/terminal/checks.hpp"
#include "sim/study/format/format.hpp"

namespace quaysim::study {
namespace {

/// Without a range, every fleet up to this is in question, and larger ones while they still help.
constexpr int usual_largest_fleet = 32;

Cases fleet_cases(const Scenario& scenario, int smallest, int largest) {
    Cases cases{{"fleet.size"}};
    for (int size = smallest; size <= largest; ++size) {
        cases.list.push_back({&scenario, {std::to_string(size)}, [size](Scenario& changed) {
                                  Fleet& fleet = changed.fleet;
                                  fleet.size = size;
                                  fleet.ready.resize(
                                      std::min(fleet.ready.size(), static_cast<std::size_t>(size)));
                              }});
    }
    return cases;
}

std::vector<Problem> problems_with_fleet(const Scenario& scenario, int size) {
    Scenario changed = fleet_cases(scenario, size, size).list.front().scenario();
    const Findings findings = complete_scenario(changed);
    return findings.errors.empty() ? check_dispatch(changed).errors : findings.errors;
}

/// The fleet nearest to `wanted` that the scenario allows. The allowed sizes form one range around its own.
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

void set_fleet_range(FleetQuestion& question, std::optional<std::pair<int, int>> range,
                     const Scenario& scenario) {
    if (!range) {
        // A vehicle beyond one for each job would have nothing to do.
        const int useful = static_cast<int>(std::min<std::size_t>(scenario.jobs.size(), limits::vehicles));
        question.smallest = nearest_allowed_fleet(scenario, 1);
        question.largest = nearest_allowed_fleet(scenario, std::max(useful, scenario.fleet.size));
        question.usual_largest = std::max(usual_largest_fleet, scenario.fleet.size);
        return;
    }
    std::tie(question.smallest, question.largest) = *range;
    for (const int end : {question.smallest, question.largest}) {
        if (std::vector<Problem> problems = problems_with_fleet(scenario, end); !problems.empty()) {
            problems.push_back(
                {{"", 0, "--fleet"}, fmt::format("a fleet of {} cannot be used", end), "Narrow the range"});
            throw InputError(std::move(problems));
        }
    }
}

void allow_enough_runs(FleetQuestion& question, Progress& progress) {
    const double needed = runs_to_show(question.confidence);
    const std::string chance = format_percent(question.confidence);
    if (needed > static_cast<double>(limits::runs)) {
        refuse_option("--confidence", fmt::format("no {} runs can show so high a chance", limits::runs),
                      "Lower it");
    }
    if (question.runs < needed) {
        progress.warn({{},
                       fmt::format("{} cannot show a chance of {}, so a fleet gets up to {:.0f}",
                                   counted(question.runs, "run"), chance, needed),
                       "Give many more for a sharp answer"});
        question.runs = static_cast<std::uint32_t>(needed);
    }
}

/// Nothing if all are due at once.
std::optional<double> mean_time_between(const Vessels& vessels) {
    const auto [first, last] = std::ranges::minmax_element(vessels, {}, &Vessel::arrival);
    const double span = vessels.empty() ? 0 : in_seconds(last->arrival - first->arrival);
    return span > 0 ? std::optional(span / static_cast<double>(vessels.size() - 1)) : std::nullopt;
}

FleetQuestion fleet_question(const Scenario& scenario, const FleetGoal& goal,
                             std::optional<std::pair<int, int>> fleets, Progress& progress) {
    if (goal.costs && goal.costs->agv + goal.costs->vessel == 0) {
        refuse_option("--vessel-cost", "with both costs 0 every fleet is free", "Give a cost above 0");
    }
    FleetQuestion question{goal};
    question.runs = static_cast<std::uint32_t>(scenario.runs);
    if (question.deadline && has_randomness(scenario)) {
        allow_enough_runs(question, progress);
    }
    set_fleet_range(question, fleets, scenario);
    return question;
}

}  // namespace

StudyResult size(const Scenario& scenario, const SizeQuestion& question, const Resources& resources) {
    FleetQuestion search = fleet_question(scenario, question.goal, question.fleets, *resources.progress);
    Cases cases = fleet_cases(scenario, search.smallest, search.largest);
    const std::string measure = studied_measure(question.measure, cases, search.deadline || search.costs);
    if (search.costs && measure.starts_with("vessel_")) {
        search.costs->seconds_between_calls = mean_time_between(scenario.vessels());
    }
    auto runner = std::make_unique<Runner>(std::move(cases), measure, resources);
    const FleetChoice choice = choose_fleet(*runner, search);
    const int shown = choice.fleet ? *choice.fleet : *choice.fastest;
    const auto featured = std::find_if(choice.tried.begin(), choice.tried.end(), [&](const RunSlice& slice) {
        return slice.which == static_cast<std::size_t>(shown - search.smallest);
    });
    Summary summary =
        summarise(*runner, StudyKind::size, compare_slices(*runner, choice.tried, search.deadline),
                  static_cast<std::size_t>(featured - choice.tried.begin()));
    summary.deadline = search.deadline;
    summary.sizing = {search, choice};
    for (CaseSummary& one : summary.cases) {
        if (search.deadline) {
            one.on_time = chance_on_time(one.stats.late_runs, one.stats.runs, runner->is_random(0));
        }
        if (search.least_mean) {
            const Estimate percent = mean_with_bounds(runner->values(one.slice), runner->is_random(0));
            one.on_time = {percent.value / 100, std::max(percent.low / 100, 0.0),
                           std::min(percent.high / 100, 1.0)};
        }
        if (search.costs) {
            const auto cost = [&, fleet = search.smallest + static_cast<int>(one.slice.which)](double time) {
                return search.costs->fixed(fleet) + search.costs->per_second(fleet) * time;
            };
            one.cost = {cost(one.stats.mean.value), cost(one.stats.mean.low), cost(one.stats.mean.high)};
        }
    }
    if (!choice.fleet) {
        summary.sizing->bottleneck = find_bottleneck(summary.scenario, summary.measures,
                                                     summary.mean_makespan(), shown == choice.largest);
    }
    return {std::move(summary), std::move(runner)};
}

}  // namespace quaysim::study
