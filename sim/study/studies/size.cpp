#include "sim/study/studies/studies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"
#include "model/terminal/checks.hpp"
#include "sim/study/format/case_words.hpp"
#include "sim/study/format/format.hpp"

namespace quaysim::study {
namespace {

/// Without a range, every fleet up to this is in question, and larger ones while they still help.
constexpr int usual_largest_fleet = 32;
constexpr std::size_t most_candidates = 200'000;

Case with_fleet(Case design, int size) {
    design.values.push_back(std::to_string(size));
    design.change = [size](Scenario& changed) {
        Fleet& fleet = changed.fleet;
        fleet.size = size;
        fleet.ready.resize(std::min(fleet.ready.size(), static_cast<std::size_t>(size)));
    };
    return design;
}

std::vector<Problem> problems_with_fleet(const Scenario& scenario, int size) {
    Scenario changed = with_fleet({&scenario}, size).scenario();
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

Design design_of(const Scenario& scenario, const std::vector<int>& fleets, const std::string& label) {
    if (fleets.empty()) {
        // A vehicle beyond one for each job would have nothing to do.
        const int useful = static_cast<int>(std::min<std::size_t>(scenario.jobs.size(), limits::vehicles));
        const int smallest = nearest_allowed_fleet(scenario, 1);
        std::vector<int> all(static_cast<std::size_t>(
            nearest_allowed_fleet(scenario, std::max(useful, scenario.fleet.size)) - smallest + 1));
        std::iota(all.begin(), all.end(), smallest);
        return {std::move(all), std::max(usual_largest_fleet, scenario.fleet.size)};
    }
    // Among several designs, each gets those of the fleets that it has room for.
    if (!label.empty()) {
        const int smallest = nearest_allowed_fleet(scenario, fleets.front());
        const int largest = nearest_allowed_fleet(scenario, fleets.back());
        std::vector<int> allowed = fleets;
        std::erase_if(allowed, [=](int fleet) { return fleet < smallest || fleet > largest; });
        if (!allowed.empty()) {
            return {std::move(allowed)};
        }
    }
    for (const int end : {fleets.front(), fleets.back()}) {
        if (std::vector<Problem> problems = problems_with_fleet(scenario, end); !problems.empty()) {
            problems.push_back(
                {{"", 0, "--fleet"},
                 fmt::format("a fleet of {} cannot be used{}", end, label.empty() ? "" : " with " + label),
                 "Narrow the range"});
            throw InputError(std::move(problems));
        }
    }
    return {fleets};
}

void add_key_cost(const KeyCost& cost, const Cases& variants, std::vector<Design>& designs) {
    const auto key = static_cast<std::size_t>(
        std::ranges::find(variants.keys, as_keyword(cost.key), as_keyword) - variants.keys.begin());
    if (key == variants.keys.size()) {
        refuse_option("--cost", cost.key + " is not varied",
                      "Give its values with --vary, even if it has only one");
    }
    std::vector<std::string> values;
    for (std::size_t design = 0; design < designs.size(); ++design) {
        const std::string& value = variants.list[design].values[key];
        const auto position = static_cast<std::size_t>(std::ranges::find(values, value) - values.begin());
        values.resize(std::max(values.size(), position + 1), value);
        const std::optional<double> units = parse_number(value);
        if (cost.amounts.size() == 1 && units) {
            designs[design].hourly_cost += *units * cost.amounts.front();
        } else if (position < cost.amounts.size()) {
            designs[design].hourly_cost += cost.amounts[position];
        } else if (cost.amounts.size() == 1) {
            refuse_option(
                "--cost",
                "the values of " + cost.key + " are not all plain numbers, so they have no units to count",
                "Give a cost for each value, in their order, as in " + cost.key + "=0,120");
        }
    }
    const bool is_per_unit =
        cost.amounts.size() == 1 &&
        std::ranges::all_of(values, [](const std::string& value) { return parse_number(value).has_value(); });
    if (!is_per_unit && cost.amounts.size() != values.size()) {
        refuse_option("--cost",
                      fmt::format("{} has {}, but {}", cost.key, counted(values.size(), "value"),
                                  counted(cost.amounts.size(), "cost")),
                      "Give a cost for each value, or for plain numbers that of one unit");
    }
}

void check_costs(const FleetQuestion& question, Progress& progress) {
    if (question.costs->agv > 0) {
        return;
    }
    const bool has_key_costs =
        std::ranges::any_of(question.designs, [](const Design& one) { return one.hourly_cost > 0; });
    if (has_key_costs) {
        progress.warn({{"", 0, "--cost"}, "the AGVs cost nothing", "Give their cost with --agv-cost"});
    } else if (question.costs->vessel.value_or(0) == 0) {
        refuse_option(question.costs->vessel ? "--vessel-cost" : "--cost",
                      "with all costs 0 every fleet is free", "Give a cost above 0");
    }
}

/// One mishap can make all the calls of a run late, so a share takes as many runs as that chance would.
double runs_to_show_share(FleetQuestion question) {
    question.confidence = *question.least_mean / 100;
    return question.runs_to_show();
}

void allow_enough_runs(FleetQuestion& question, Progress& progress) {
    const double needed = question.deadline ? question.runs_to_show() : runs_to_show_share(question);
    if (needed > static_cast<double>(limits::runs)) {
        refuse_option(question.deadline ? "--confidence" : "--on-time",
                      fmt::format("no {} runs can show so high a chance", limits::runs), "Lower it");
    }
    if (question.runs < needed) {
        const std::string goal = question.deadline ? "a chance of " + format_percent(question.confidence)
                                                   : "that share of calls on time";
        progress.warn({{},
                       fmt::format("{} cannot show {}, so a fleet gets up to {:.0f}",
                                   counted(question.runs, "run"), goal, needed),
                       "Give many more for a sharp answer"});
        question.runs = static_cast<std::uint32_t>(needed);
    }
}

FleetQuestion fleet_question(const Cases& variants, const SizeQuestion& asked, const std::string& measure,
                             Progress& progress) {
    FleetQuestion question{asked.goal};
    std::size_t candidates = 0;
    bool random = false;
    for (std::size_t design = 0; design < variants.list.size(); ++design) {
        const Scenario& scenario = *variants.list[design].base;
        Design& made =
            question.designs.emplace_back(design_of(scenario, asked.fleets, variants.label(design)));
        if (candidates += made.fleets.size(); candidates > most_candidates) {
            refuse_option(
                "--vary",
                fmt::format("with the fleets this makes more than {} combinations", most_candidates),
                "Vary fewer values, or narrow the fleets with --fleet");
        }
        if (question.weighs_time() && measure.starts_with("vessel_") && !scenario.vessels().empty()) {
            const auto [first, last] = std::ranges::minmax_element(scenario.vessels(), {}, &Vessel::arrival);
            made.calls = static_cast<double>(scenario.vessels().size());
            made.seconds_of_arrivals = in_seconds(last->arrival - first->arrival);
        }
        question.runs = std::max(question.runs, static_cast<std::uint32_t>(scenario.runs));
        random = random || has_randomness(scenario);
    }
    for (const KeyCost& cost : asked.key_costs) {
        add_key_cost(cost, variants, question.designs);
    }
    if (question.costs) {
        check_costs(question, progress);
    }
    if ((question.deadline || question.least_mean) && random) {
        allow_enough_runs(question, progress);
    }
    return question;
}

void add_what_decides(Summary& summary, const Runner& runner) {
    const FleetQuestion& question = summary.sizing->question;
    for (CaseSummary& one : summary.cases) {
        if (question.deadline) {
            one.on_time = chance_on_time(runner, one.pool, *question.deadline, question.risk());
        }
        if (question.least_mean) {
            const Estimate percent = percentage_with_bounds(
                runner.values(one.slice), runner.is_random(one.slice.which), question.risk());
            one.on_time = {percent.value / 100, std::max(percent.low / 100, 0.0),
                           std::min(percent.high / 100, 1.0)};
        }
        if (question.costs) {
            const auto cost = [&](double time) {
                return question.cost(summary.sizing->candidates[one.slice.which], time);
            };
            one.cost = {cost(one.stats.mean.value), cost(one.stats.mean.low), cost(one.stats.mean.high)};
        }
    }
}

/// An end of the range counts only if there are fleets beyond it that could matter.
void add_edges_of_fleets(Summary& summary, const Scenario& scenario) {
    const auto& [question, candidates, choice] = *summary.sizing;
    const auto [design, fleet] = candidates[*choice.chosen];
    const int largest = choice.largest[design];
    if (fleet == question.designs[design].fleets.front() && fleet > 1 &&
        problems_with_fleet(scenario, fleet - 1).empty()) {
        summary.edges.push_back({fleet_key, std::to_string(fleet), false});
    }
    // The knee moves if the mean was still falling at the top.
    const bool is_still_falling =
        choice.fastest &&
        candidates[*choice.fastest].fleet == choice.largest[candidates[*choice.fastest].design] &&
        largest - fleet <= std::max(1, largest / 10);
    if ((fleet == largest || is_still_falling) && static_cast<std::size_t>(largest) < scenario.jobs.size()) {
        summary.edges.push_back({fleet_key, std::to_string(largest), true});
    }
}

StudyResult size_of_variants(const Cases& variants, const SizeQuestion& asked, const Resources& resources) {
    const std::string measure =
        studied_measure(asked.measure, variants, asked.goal.deadline || asked.goal.weighs_time());
    const FleetQuestion question = fleet_question(variants, asked, measure, *resources.progress);
    const std::vector<Candidate> candidates = question.candidates();
    Cases cases{variants.keys};
    cases.keys.emplace_back(fleet_key);
    for (const auto& [design, fleet] : candidates) {
        cases.list.push_back(with_fleet(variants.list[design], fleet));
    }
    auto runner = std::make_unique<Runner>(std::move(cases), measure, resources);
    const FleetChoice choice = choose_fleet(*runner, question);
    const std::size_t shown = choice.chosen ? *choice.chosen : *choice.fastest;
    const auto featured = std::ranges::find(choice.tried, shown, &RunSlice::which);
    Summary summary =
        summarise(*runner, StudyKind::size, compare_slices(*runner, choice.tried, question.deadline),
                  static_cast<std::size_t>(featured - choice.tried.begin()));
    summary.deadline = question.deadline;
    summary.sizing = {question, candidates, choice};
    add_what_decides(summary, *runner);
    const auto [design, fleet] = candidates[shown];
    if (choice.chosen) {
        summary.edges = edges_of_varied_keys(summary, variants);
        add_edges_of_fleets(summary, *variants.list[design].base);
    } else {
        summary.bottleneck = find_bottleneck(summary.scenario, summary.measures, summary.shown_makespan,
                                             fleet == choice.largest[design]);
        if (!asked.fleets.empty() && fleet == asked.fleets.back() &&
            static_cast<std::size_t>(fleet) < summary.scenario.jobs.size()) {
            summary.edges.push_back({fleet_key, std::to_string(fleet), true});
        }
    }
    return {std::move(summary), std::move(runner)};
}

}  // namespace

std::uint64_t usual_runs_of_size(const Scenario& scenario, double confidence) {
    // A fleet may take about a minute's simulation, but never so few runs that a handful of late ones fail
    // it.
    constexpr std::uint64_t moves = 3'000'000;
    const auto least = static_cast<std::uint64_t>(std::min(15 / (1 - confidence) + 0.5, 1e9));
    return std::min(scenario.runs, std::max(moves / std::max<std::uint64_t>(scenario.jobs.size(), 1), least));
}

StudyResult size(const Scenario& scenario, const SizeQuestion& question, const Resources& resources) {
    return size_of_variants({{}, {{&scenario}}}, question, resources);
}

StudyResult size(const Variants& variants, const SizeQuestion& question, const Resources& resources) {
    return size_of_variants(variants.cases(), question, resources);
}

}  // namespace quaysim::study
