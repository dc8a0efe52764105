#include "sim/study/results/summary.hpp"

#include <algorithm>
#include <map>

#include "model/io/text/units.hpp"

namespace quaysim::study {
namespace {

std::vector<std::pair<std::string, double>> overall_measures(const MeanMeasures& means) {
    std::vector<std::pair<std::string, double>> overall;
    for (const MeasureTable& table : means.tables) {
        for (const Measure& measure : table.measures) {
            if (measure.overall != Measure::Overall::none) {
                overall.emplace_back(column_in_runs(table.group, measure), table.overall(measure.name));
            }
        }
    }
    return overall;
}

void fit_trends_along(std::size_t key, const std::vector<std::size_t>& line, Summary& summary) {
    std::vector<double> x;
    std::map<std::string_view, std::vector<double>> y;
    for (const std::size_t index : line) {
        const CaseSummary& one = summary.cases[index];
        const std::optional<double> value = parse_number(one.values[key]);
        if (!value) {
            return;
        }
        x.push_back(*value);
        y["min"].push_back(one.makespan.min);
        y["mean"].push_back(one.makespan.mean.value);
        y["max"].push_back(one.makespan.max);
    }
    for (const std::string_view statistic : {"min", "mean", "max"}) {
        if (std::vector<Fit> fits = fit_curves(x, y[statistic]); !fits.empty()) {
            summary.trends.push_back({summary.keys[key], line, statistic, std::move(fits)});
        }
    }
}

void fit_trends(Summary& summary) {
    for (std::size_t key = 0; key < summary.keys.size(); ++key) {
        std::map<std::vector<std::string>, std::size_t> line_of;
        std::vector<std::vector<std::size_t>> lines;
        for (std::size_t index = 0; index < summary.cases.size(); ++index) {
            std::vector<std::string> others = summary.cases[index].values;
            others[key].clear();
            const std::size_t line = line_of.try_emplace(others, lines.size()).first->second;
            lines.resize(line_of.size());
            lines[line].push_back(index);
        }
        for (const std::vector<std::size_t>& line : lines) {
            if (summary.keys[key] != "seed") {
                fit_trends_along(key, line, summary);
            }
        }
    }
}

Summary summarise(const Runner& runner, StudyKind kind, const Comparison& comparison, std::size_t featured) {
    const Cases& cases = runner.cases();
    Summary summary{kind, "", cases.keys};
    summary.best = comparison.best;
    summary.precision = comparison.precision;
    summary.featured = featured;
    for (const ComparedCase& compared : comparison.cases) {
        const std::size_t which = compared.stretch.which;
        MeanMeasures means = runner.means(compared.stretch);
        summary.cases.push_back({compared, cases.list[which].values, cases.label(which),
                                 overall_measures(means), means.flat_battery_runs});
        if (summary.cases.size() == featured + 1) {
            summary.scenario = cases.list[which].scenario();
            summary.measures = std::move(means);
        }
    }
    fit_trends(summary);
    return summary;
}

void pick_best_median_and_worst(const Runner& runner, Summary& summary) {
    const Stretch& stretch = summary.featured_case().stretch;
    const Description& description = summary.featured_case().makespan;
    std::vector<double> makespans = runner.makespans(stretch);
    const auto middle = makespans.begin() + static_cast<std::ptrdiff_t>((makespans.size() - 1) / 2);
    std::nth_element(makespans.begin(), middle, makespans.end());
    const std::array<std::pair<const char*, double>, 3> roles = {
        {{"best", description.min}, {"median", *middle}, {"worst", description.max}}};
    makespans = runner.makespans(stretch);
    for (const auto& [role, makespan] : roles) {
        const auto run = static_cast<std::uint32_t>(std::find(makespans.begin(), makespans.end(), makespan) -
                                                    makespans.begin());
        summary.replays.push_back({role, run, makespan, runner.fingerprint(stretch.which, run)});
    }
}

}  // namespace

const CaseSummary& Summary::case_of_fleet(int fleet) const {
    const auto which = static_cast<std::size_t>(fleet - sizing->question.smallest);
    return *std::find_if(cases.begin(), cases.end(),
                         [which](const CaseSummary& one) { return one.stretch.which == which; });
}

Summary study_cases(Runner& runner, const RunBudget& budget, std::optional<double> deadline) {
    const Comparison comparison = compare_cases(runner, runner.cases().list.size(), budget, deadline);
    const StudyKind kind = runner.cases().keys.empty() ? StudyKind::run : StudyKind::compare;
    Summary summary = summarise(runner, kind, comparison, comparison.best);
    summary.deadline = deadline;
    pick_best_median_and_worst(runner, summary);
    return summary;
}

Summary study_one_run(Runner& runner, std::uint32_t run) {
    const std::vector<Stretch> one = {{0, {run, run + 1}}};
    runner.simulate(one);
    Summary summary = summarise(runner, StudyKind::replay, compare_stretches(runner, one, std::nullopt), 0);
    summary.replays.push_back({"run", run, summary.featured_case().makespan.min, runner.fingerprint(0, run)});
    return summary;
}

Summary study_fleet_size(Runner& runner, const FleetQuestion& question) {
    const FleetChoice choice = choose_fleet(runner, question);
    const int shown = choice.fleet ? *choice.fleet : *choice.fastest;
    const auto featured = std::find_if(choice.tried.begin(), choice.tried.end(), [&](const Stretch& stretch) {
        return stretch.which == static_cast<std::size_t>(shown - question.smallest);
    });
    Summary summary =
        summarise(runner, StudyKind::size, compare_stretches(runner, choice.tried, question.deadline),
                  static_cast<std::size_t>(featured - choice.tried.begin()));
    summary.deadline = question.deadline;
    summary.sizing = {question, choice};
    for (CaseSummary& one : summary.cases) {
        const Description& makespan = one.makespan;
        if (question.deadline) {
            one.on_time = chance_on_time(makespan.late_runs, makespan.runs, runner.is_random(0));
        }
        if (question.costs) {
            const double rate =
                question.costs->per_second(question.smallest + static_cast<int>(one.stretch.which));
            one.cost = {rate * makespan.mean.value, rate * makespan.mean.low, rate * makespan.mean.high};
        }
    }
    if (!choice.fleet) {
        summary.sizing->bottleneck =
            find_bottleneck(summary.scenario, summary.measures, summary.featured_case().makespan.mean.value,
                            shown == choice.largest);
    }
    pick_best_median_and_worst(runner, summary);
    return summary;
}

Summary study_sources(Runner& runner, const RunBudget& budget) {
    const Scenario& scenario = *runner.cases().list.front().base;
    const std::vector<Source> sources = sources_in(scenario);
    const Attribution attribution = attribute_delay(runner, sources.size(), budget, scenario.seed);
    Summary summary = summarise(runner, StudyKind::attribute,
                                compare_stretches(runner, {attribution.whole}, std::nullopt), 0);
    summary.precision = attribution.precision;
    summary.attribution = attribution;
    summary.sources = sources;
    pick_best_median_and_worst(runner, summary);
    return summary;
}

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

Cases source_cases(const Scenario& scenario) {
    const std::vector<Source> sources = sources_in(scenario);
    Cases cases;
    for (std::size_t on = 0; on < std::size_t{1} << sources.size(); ++on) {
        const auto switch_the_rest_off = [sources, on](Scenario& changed) {
            for (std::size_t source = 0; source < sources.size(); ++source) {
                if (((on >> source) & 1U) == 0) {
                    sources[source].switch_off(changed);
                }
            }
        };
        cases.list.push_back({&scenario, {}, switch_the_rest_off, false});
    }
    cases.list.back() = {&scenario};
    // A plan for each combination would measure how lucky the plans are, and not what the sources cost.
    cases.planned = cases.list.size() - 1;
    return cases;
}

}  // namespace quaysim::study
