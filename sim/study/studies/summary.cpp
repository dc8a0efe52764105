#include "sim/study/studies/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "model/io/text/units.hpp"
#include "sim/study/format/format.hpp"

namespace quaysim::study {
namespace {

std::vector<std::pair<std::string, double>> overall_measures(const MeanMeasures& means) {
    std::vector<std::pair<std::string, double>> overall;
    for (const MeasureTable& table : means.tables) {
        for (const Measure& measure : table.measures) {
            if (measure.overall != Measure::Overall::none) {
                overall.emplace_back(measure.column(), table.overall(measure.name));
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
        y["min"].push_back(one.stats.min);
        y["mean"].push_back(one.stats.mean.value);
        y["max"].push_back(one.stats.max);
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

/// A call that lives on the energy that it began with could not be followed by another like it.
std::optional<Problem> drained_fleet(const Cases& cases, std::size_t which, const MeanMeasures& means) {
    constexpr double far_emptier = 0.25;
    const MeasureTable& fleet = means.tables[Group::vehicles];
    const double initial = fleet.overall("initial_charge_kwh");
    const double left = fleet.overall("final_charge_kwh");
    if (left >= initial || cases.list[which].base->vessels().size() > 1) {
        return {};
    }
    const double capacity = cases.list[which].scenario().fleet.battery->capacity.value;
    if (initial - left <= far_emptier * capacity) {
        return {};
    }
    return Problem{
        {"", 0, cases.label(which)},
        fmt::format(
            "the batteries begin {:.0f}% full and end {:.0f}% full, so the answer holds for one call only",
            100 * initial / capacity, 100 * left / capacity),
        "For calls that follow each other, set fleet.battery.initial to about what they end with"};
}

Replay replay_of(const Runner& runner, const char* role, std::size_t which, std::uint32_t run) {
    return {role, run, runner.makespans({which, {run, run + 1}}).front(), runner.fingerprint(which, run)};
}

std::vector<Replay> best_median_and_worst(const Runner& runner, const ComparedCase& compared) {
    std::vector<double> values = runner.values(compared.slice);
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>((values.size() - 1) / 2);
    std::nth_element(values.begin(), middle, values.end());
    const std::array<std::pair<const char*, double>, 3> roles = {
        {{"best", runner.more_is_better() ? compared.stats.max : compared.stats.min},
         {"median", *middle},
         {"worst", runner.more_is_better() ? compared.stats.min : compared.stats.max}}};
    values = runner.values(compared.slice);
    std::vector<Replay> replays;
    for (const auto& [role, value] : roles) {
        const auto run = std::find(values.begin(), values.end(), value) - values.begin();
        replays.push_back(replay_of(runner, role, compared.slice.which, static_cast<std::uint32_t>(run)));
    }
    return replays;
}

}  // namespace

const CaseSummary& Summary::case_of_fleet(int fleet) const {
    const auto which = static_cast<std::size_t>(fleet - sizing->question.smallest);
    return *std::find_if(cases.begin(), cases.end(),
                         [which](const CaseSummary& one) { return one.slice.which == which; });
}

std::string studied_measure(const std::string& asked, const Cases& cases, bool has_deadline) {
    std::string measure = asked;
    for (std::size_t which = 0; asked.empty() && measure != makespan_column && which < cases.list.size();
         ++which) {
        measure = usual_measure(*cases.list[which].base);
    }
    if (has_deadline && !measure.ends_with("_s")) {
        refuse_option("--measure",
                      "a deadline or costs need a measure that is a time, which " + measure + " is not",
                      "Choose a column that ends in _s");
    }
    return measure;
}

Summary summarise(Runner& runner, StudyKind kind, const Comparison& comparison, std::size_t featured) {
    runner.end_workers();
    const Cases& cases = runner.cases();
    Summary summary{kind, runner.measure(), runner.more_is_better(), cases.keys};
    summary.best = comparison.best;
    summary.precision = comparison.precision;
    summary.featured = featured;
    // One such warning is enough, and best about the case that the answer names.
    std::optional<Problem> drained;
    for (const ComparedCase& compared : comparison.cases) {
        const std::size_t which = compared.slice.which;
        MeanMeasures means = runner.means(compared.slice);
        summary.cases.push_back(
            {compared, cases.list[which].values, cases.label(which), overall_measures(means),
             summary.measure == makespan_column
                 ? compared.stats
                 : describe_sample(runner.makespans(compared.slice), runner.is_random(which), std::nullopt)});
        if (means.flat_battery_runs > 0) {
            runner.progress().warn(
                {{"", 0, cases.label(which)},
                 fmt::format("a battery fell below 0 in {} of {}, and its AGV drove on, so the "
                             "makespan is too hopeful",
                             means.flat_battery_runs, counted(compared.stats.runs, "run")),
                 "Raise fleet.battery.reserve or fleet.battery.capacity"});
        }
        const bool is_featured = summary.cases.size() == featured + 1;
        if (auto warning = !drained || is_featured ? drained_fleet(cases, which, means) : std::nullopt) {
            drained = std::move(warning);
        }
        if (is_featured) {
            summary.scenario = cases.list[which].scenario();
            summary.measures = std::move(means);
        }
    }
    if (drained) {
        runner.progress().warn(*drained);
    }
    fit_trends(summary);
    const RunSlice& slice = summary.featured_case().slice;
    summary.replays = kind == StudyKind::replay
                          ? std::vector{replay_of(runner, "run", slice.which, slice.runs.first)}
                          : best_median_and_worst(runner, summary.featured_case());
    return summary;
}

}  // namespace quaysim::study
