#include "sim/study/studies/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "model/io/text/units.hpp"
#include "sim/study/format/case_words.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/format/measure_words.hpp"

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

/// The cases' values as a reader would say them.
class CaseNames {
public:
    explicit CaseNames(const Cases& cases) : cases_(cases), words_(cases.keys.size()) {
        for (std::size_t key = 0; key < words_.size(); ++key) {
            std::vector<std::string> values;
            for (const Case& one : cases.list) {
                if (words_[key].try_emplace(one.values[key]).second) {
                    values.push_back(one.values[key]);
                }
            }
            const std::vector<std::string> words = values_in_words(cases.keys[key], values);
            for (std::size_t value = 0; value < values.size(); ++value) {
                words_[key][values[value]] = words[value];
            }
        }
    }

    const std::string& value(std::size_t which, std::size_t key) const {
        return words_[key].at(cases_.list[which].values[key]);
    }

    /// By the keys from `first` up to, but without, `end`.
    std::string of(std::size_t which, std::size_t first, std::size_t end) const {
        std::string name;
        for (std::size_t key = first; key < end; ++key) {
            name += (key > first ? ", " : "") + setting_in_words(cases_.keys[key], value(which, key));
        }
        return name;
    }

private:
    const Cases& cases_;
    std::vector<std::map<std::string, std::string>> words_;
};

/// `means` are those of the compared case's `slice`.
CaseSummary case_summary(const Runner& runner, const ComparedCase& compared, const MeanMeasures& means,
                         const CaseNames& names) {
    const Cases& cases = runner.cases();
    const std::size_t which = compared.slice.which;
    const std::size_t keys = cases.keys.size() - cases.pooled_keys;
    CaseSummary one{compared,
                    cases.list[which].values,
                    cases.label(which, keys),
                    {},
                    names.of(which, 0, keys),
                    overall_measures(means),
                    compared.stats};
    one.values.resize(keys);
    if (Estimate& mean = one.stats.mean; runner.measure().ends_with("_pct")) {
        mean = {mean.value, std::max(mean.low, 0.0), std::min(mean.high, 100.0)};
    }
    for (std::size_t key = 0; key < keys; ++key) {
        one.value_names.push_back(names.value(which, key));
    }
    std::vector<double> makespans;
    double members = 1;
    for (const RunSlice& member : compared.pool) {
        if (runner.measure() != makespan_column) {
            const std::vector<double> own = runner.makespans(member);
            makespans.insert(makespans.end(), own.begin(), own.end());
        }
        if (member.which != which) {
            const auto own = overall_measures(runner.means(member));
            ++members;
            for (std::size_t column = 0; column < own.size(); ++column) {
                one.measures[column].second += (own[column].second - one.measures[column].second) / members;
            }
        }
    }
    if (!makespans.empty()) {
        one.makespan =
            describe_sample(std::move(makespans), runner.is_random(which) || members > 1, std::nullopt);
        if (members > 1) {
            one.makespan.forget_intervals();
        }
    }
    return one;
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
            if (!is_seed(summary.keys[key])) {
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

/// A queue that never settles has no mean but that of this one schedule's length.
std::optional<Problem> growing_queue(const Summary& summary) {
    const MeasureTable& calls = summary.measures.tables[Group::vessels];
    std::vector<std::pair<double, double>> waits_by_arrival;
    for (std::size_t call = 0; summary.scenario.uses_berths() && call < calls.ids.size(); ++call) {
        if (const double arrival = calls.at(call, "arrival_s");
            arrival >= in_seconds(summary.scenario.warm_up)) {
            waits_by_arrival.emplace_back(arrival, calls.at(call, "wait_s"));
        }
    }
    std::ranges::sort(waits_by_arrival);
    const std::size_t third = waits_by_arrival.size() / 3;
    if (third < 2) {
        return {};
    }
    std::array<double, 3> waits{};
    const std::array<std::size_t, 3> starts{0, third, waits_by_arrival.size() - third};
    for (std::size_t part = 0; part < waits.size(); ++part) {
        for (const auto& [arrival, wait] : std::span(waits_by_arrival).subspan(starts.at(part), third)) {
            waits.at(part) += wait / static_cast<double>(third);
        }
    }
    const auto [early, middle, late] = waits;
    const double stay = calls.overall("berth_time_s");
    // Vessels that all come at once are a batch, whose queue is meant.
    const bool is_batch = waits_by_arrival.back().first - waits_by_arrival.front().first < stay;
    if (is_batch || late - early < std::max(stay, early) / 2 || middle - early < (late - early) / 4) {
        return {};
    }
    return Problem{
        {"", 0, summary.featured_case().label},
        fmt::format("the wait for a berth grows from {} for the first third of the calls to {} for "
                    "the last, so the means depend on the schedule's length",
                    format_time(early, 60), format_time(late, 60)),
        "Add capacity if the terminal is overloaded, or else give a longer schedule and warm_up"};
}

Replay replay_of(const Runner& runner, const char* role, std::size_t which, std::uint32_t run) {
    return {role, run, runner.makespans({which, {run, run + 1}}).front(), runner.fingerprint(which, run)};
}

std::vector<Replay> best_median_and_worst(const Runner& runner, const ComparedCase& compared) {
    std::vector<double> values = runner.values(compared.slice);
    const auto middle = values.begin() + static_cast<std::ptrdiff_t>((values.size() - 1) / 2);
    std::nth_element(values.begin(), middle, values.end());
    const auto [least, most] = std::ranges::minmax(values);
    const std::array<std::pair<const char*, double>, 3> roles = {
        {{"best", runner.more_is_better() ? most : least},
         {"median", *middle},
         {"worst", runner.more_is_better() ? least : most}}};
    values = runner.values(compared.slice);
    std::vector<Replay> replays;
    for (const auto& [role, value] : roles) {
        const auto run = std::find(values.begin(), values.end(), value) - values.begin();
        replays.push_back(replay_of(runner, role, compared.slice.which, static_cast<std::uint32_t>(run)));
    }
    return replays;
}

}  // namespace

std::uint64_t Sizing::runs_in_all() const {
    std::uint64_t runs = 0;
    for (const RunSlice& slice : choice.tried) {
        runs += slice.runs.count();
    }
    return runs;
}

const CaseSummary& Summary::case_at(std::size_t which) const {
    return *std::ranges::find(cases, which, [](const CaseSummary& one) { return one.slice.which; });
}

std::vector<RunSlice> Summary::slices() const {
    std::vector<RunSlice> all;
    for (const CaseSummary& one : cases) {
        all.insert(all.end(), one.pool.begin(), one.pool.end());
    }
    return all;
}

bool is_seed(const std::string& key) {
    return key == "seed" || key.ends_with(".seed");
}

std::vector<RangeEdge> edges_of_varied_keys(const Summary& summary, const Cases& tried) {
    std::vector<RangeEdge> edges;
    for (std::size_t key = 0; key < tried.keys.size() - tried.pooled_keys; ++key) {
        std::set<std::optional<double>> numbers;
        for (const Case& one : tried.list) {
            numbers.insert(parse_number(one.values[key]));
        }
        // Under `compare` two values are a choice, and not a range.
        if (numbers.size() < (summary.sizing ? 2U : 3U) || !*numbers.begin() || is_seed(tried.keys[key]) ||
            tried.keys[key] == named_case_key) {
            continue;
        }
        const std::string& value = summary.featured_case().values[key];
        const auto is_as_good_elsewhere = [&](const CaseSummary& one) {
            return one.values[key] != value && !one.from_best.differs_from_zero();
        };
        if (!summary.sizing && std::ranges::any_of(summary.cases, is_as_good_elsewhere)) {
            continue;
        }
        if (const auto own = parse_number(value);
            own == *numbers.rbegin() || (own == *numbers.begin() && own > 0 && own != 1)) {
            edges.push_back({tried.keys[key], value, own == *numbers.rbegin()});
        }
    }
    return edges;
}

std::string studied_measure(const std::string& asked, const Cases& cases, bool has_deadline) {
    std::string measure = asked;
    for (std::size_t which = 0; asked.empty() && measure != makespan_column && which < cases.list.size();
         ++which) {
        measure = usual_measure(*cases.list[which].base);
    }
    if (has_deadline && !MeasureWords(measure).is_time()) {
        refuse_option("--measure",
                      "a deadline or costs need a measure that is a time, which " + measure + " is not",
                      "Choose a column that ends in _s");
    }
    return measure;
}

Summary summarise(Runner& runner, StudyKind kind, const Comparison& comparison, std::size_t featured) {
    runner.end_workers();
    const Cases& cases = runner.cases();
    const auto first_pooled = cases.keys.end() - static_cast<std::ptrdiff_t>(cases.pooled_keys);
    Summary summary{kind, runner.measure(), runner.more_is_better(), {cases.keys.begin(), first_pooled}};
    summary.pooled_keys = {first_pooled, cases.keys.end()};
    const CaseNames names(cases);
    summary.best = comparison.best;
    summary.precision = comparison.precision;
    summary.featured = featured;
    // One such warning is enough, and best about the case that the answer names.
    std::optional<Problem> drained;
    for (const ComparedCase& compared : comparison.cases) {
        const std::size_t which = compared.slice.which;
        MeanMeasures means = runner.means(compared.slice);
        summary.cases.push_back(case_summary(runner, compared, means, names));
        if (means.flat_battery_runs > 0) {
            runner.progress().warn(
                {{"", 0, cases.label(which)},
                 fmt::format("a battery fell below 0 in {} of {}, and its AGV drove on, so the "
                             "makespan is too hopeful",
                             means.flat_battery_runs, counted(compared.slice.runs.count(), "run")),
                 "Raise fleet.battery.reserve or fleet.battery.capacity"});
        }
        const bool is_featured = summary.cases.size() == featured + 1;
        if (auto warning = !drained || is_featured ? drained_fleet(cases, which, means) : std::nullopt) {
            drained = std::move(warning);
        }
        if (is_featured) {
            summary.scenario = cases.list[which].scenario();
            summary.shown_name = names.of(which, summary.keys.size(), cases.keys.size());
            summary.shown_makespan = mean_of(runner.makespans(compared.slice));
            summary.measures = std::move(means);
            summary.bottleneck = find_bottleneck(summary.scenario, summary.measures, summary.shown_makespan);
        }
    }
    for (const std::optional<Problem>& warning : {drained, growing_queue(summary)}) {
        if (warning) {
            runner.progress().warn(*warning);
        }
    }
    fit_trends(summary);
    const RunSlice& slice = summary.featured_case().slice;
    summary.replays = kind == StudyKind::replay
                          ? std::vector{replay_of(runner, "run", slice.which, slice.runs.first)}
                          : best_median_and_worst(runner, summary.featured_case());
    return summary;
}

}  // namespace quaysim::study
