#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/io/text/text.hpp"
#include "model/terminal/policy_choice.hpp"
#include "sim/study/format/csv.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/format/measure_words.hpp"
#include "sim/study/results/results.hpp"

namespace quaysim::study {
namespace {

using TextRow = std::vector<std::string>;

/// With a fixed count of decimals, so that a column lines up.
std::string fixed(double value, int decimals = 1) {
    return std::isnan(value) ? "" : fmt::format("{:.{}f}", std::abs(value) < 1e-9 ? 0 : value, decimals);
}

/// heading(summary, "mean") for "mean".
std::string heading(const Summary& summary, const std::string& statistic) {
    const std::string unit = MeasureWords(summary.measure).unit;
    return statistic + (unit == "%" ? " %" : replaced(unit, " moves an hour", "/h"));
}

std::string setting_line(const Summary& summary) {
    const Scenario& scenario = summary.scenario;
    std::string line = (scenario.name.empty() ? "" : scenario.name + ": ");
    if (summary.keys.empty()) {
        line += scenario.vessels().empty() ? "" : counted(scenario.vessels().size(), "vessel") + ", ";
        line += fmt::format("{}, {}, policy {}, ", counted(box_count(scenario.jobs), "job"),
                            counted(static_cast<std::size_t>(scenario.fleet.size), "AGV"),
                            scenario.dispatch.policy);
    } else {
        line += counted(summary.cases.size(), "case") + (summary.sizing ? " of up to " : " of ");
    }
    line += counted(summary.featured_case().slice.runs.count(), "run");
    if (summary.sizing) {
        line += fmt::format(", {} in all", summary.sizing->runs_in_all());
    } else if (!summary.pooled_keys.empty()) {
        line += fmt::format(" with each of {} of {}", counted(summary.featured_case().pool.size(), "value"),
                            joined_with_and(summary.pooled_keys));
    }
    const std::string choice = explain_policy(scenario);
    return fmt::format("{}, seed {}\n{}", line, scenario.seed, choice.empty() ? "" : choice + "\n");
}

std::string statistics_table(const Summary& summary) {
    const MeasureWords words(summary.measure);
    const Description& stats = summary.featured_case().stats;
    std::vector<TextRow> rows = {{words.noun, std::string(trimmed(words.unit)), "95% interval"},
                                 {"mean", fixed(stats.mean.value), format_interval(stats.mean)},
                                 {"sd", fixed(stats.sd)},
                                 {"min", fixed(stats.min)}};
    for (const auto& [percent, time] : stats.percentiles) {
        rows.push_back({fmt::format("p{}", percent), fixed(time.value), format_interval(time)});
    }
    rows.push_back({"max", fixed(stats.max)});
    return text_table(rows);
}

std::string histogram_bars(const Summary& summary) {
    const Histogram& histogram = summary.featured_case().stats.coarse_histogram;
    constexpr std::size_t longest_bar = 40;
    const std::size_t most = *std::max_element(histogram.counts.begin(), histogram.counts.end());
    std::vector<TextRow> rows = {{heading(summary, "from"), "runs"}};
    for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin) {
        const std::size_t count = histogram.counts[bin];
        rows.push_back(
            {number_cell(histogram.start + histogram.width * static_cast<double>(bin), 3),
             std::to_string(count),
             fmt::format("{:<{}}", std::string((count * longest_bar + most - 1) / most, '#'), longest_bar)});
    }
    return text_table(rows, 0);
}

/// "a 10%, b 20%" for those of a group's measures, in seconds, that are not 0.
template <class Names>
std::string time_split(const MeasureTable& table, const Names& names, double whole) {
    std::string text;
    for (const std::string_view name : names) {
        if (const double time = table.overall(std::string(name) + "_s"); time > 0) {
            const std::string label = replaced(replaced(name, "_", " "), "agv", "AGV");
            text += fmt::format("{}{} {}", text.empty() ? "" : ", ", label, format_percent(time / whole));
        }
    }
    return text.empty() ? "none" : text;
}

void add_call_rows(const Summary& summary, std::vector<TextRow>& rows) {
    const Scenario& scenario = summary.scenario;
    const MeasureTable& calls = summary.measures.tables[Group::vessels];
    if (calls.ids.empty()) {
        return;
    }
    rows.push_back(
        {"each call", fmt::format("waits {:.2f} h and lies at the berth for {:.2f} h",
                                  calls.overall("wait_s") / 3600, calls.overall("berth_time_s") / 3600)});
    rows.push_back({"productivity",
                    fmt::format("{:.1f} moves an hour at the berth, and {:.1f} for each crane",
                                calls.overall("berth_moves_per_h"), calls.overall("crane_moves_per_h"))});
    if (std::ranges::any_of(scenario.vessels(),
                            [](const Vessel& vessel) { return vessel.deadline.has_value(); })) {
        rows.push_back(
            {"deadlines", format_percent(calls.overall("on_time_pct") / 100) + " of the calls keep theirs"});
    }
    if (scenario.uses_berths()) {
        const MeasureTable& whole = summary.measures.tables[Group::run];
        const double occupancy = whole.overall("yard_occupancy_pct") / 100;
        rows.push_back(
            {"berths", format_percent(summary.measures.tables[Group::berths].overall("occupancy_pct") / 100) +
                           " occupied"});
        rows.push_back({"yard", fmt::format("{:.0f} boxes on average{}, and {:.0f} at the peak",
                                            whole.overall("yard_mean_stock"),
                                            occupancy > 0 ? " (" + format_percent(occupancy) + " full)" : "",
                                            whole.overall("yard_peak_stock"))});
    }
}

std::string measures_table(const Summary& summary) {
    const MeasureTable& fleet = summary.measures.tables[Group::vehicles];
    const MeasureTable& cranes = summary.measures.tables[Group::quay_cranes];
    const Description& stats = summary.featured_case().stats;
    const double vehicles = summary.scenario.fleet.size;
    const bool has_calls = summary.scenario.vessels().size() > 1;
    std::vector<TextRow> rows = {
        {"AGV time", time_split(fleet, activity_names, summary.mean_makespan())},
        {"AGV distance", fmt::format("{:.2f} km loaded and {:.2f} km empty each",
                                     fleet.overall("loaded_m") / 1000, fleet.overall("empty_m") / 1000)},
        {"quay cranes", fmt::format("{:.1f} moves an hour each{}", cranes.overall("moves_per_h"),
                                    has_calls ? ", counting the time between calls" : "")},
        {"crane waiting",
         time_split(cranes, crane_wait_names, cranes.overall("finish_s") - cranes.overall("idle_s"))}};
    add_call_rows(summary, rows);
    if (summary.scenario.fleet.battery) {
        rows.push_back(
            {"batteries",
             fmt::format("{:.1f} kWh used, {:.1f} charges and {:.0f} s of queueing {}",
                         vehicles * fleet.overall("energy_used_kwh"), vehicles * fleet.overall("charges"),
                         vehicles * fleet.overall("charger_queue_s"),
                         has_calls ? "in all the calls" : "a call")});
    }
    TextRow places;
    for (std::size_t rank = 0; rank < std::min<std::size_t>(summary.measures.blocked.size(), 3); ++rank) {
        const BlockedPlace& worst = summary.measures.blocked[rank];
        places.push_back(
            fmt::format("{} ({:.1f} s)", summary.scenario.layout.name_of(worst.place), worst.seconds));
    }
    if (!places.empty()) {
        rows.push_back({"most blocked", joined_with_and(places)});
    }
    if (summary.measures.optimal_runs) {
        rows.push_back({"proven optimal",
                        fmt::format("{} of {}", *summary.measures.optimal_runs, counted(stats.runs, "run"))});
    }
    return text_table(rows, 2);
}

std::string standing_of(const Summary& summary, const CaseSummary& one) {
    if (&one == &summary.cases[summary.best]) {
        return summary.more_is_better ? "highest mean" : "lowest mean";
    }
    const char* const worse = MeasureWords(summary.measure).is_time() ? "slower" : "worse";
    return one.from_best.differs_from_zero() ? worse : "cannot tell apart";
}

std::string compare_table(const Summary& summary) {
    TextRow head = summary.keys;
    head.insert(head.end(),
                {heading(summary, "mean"), heading(summary, "min"), heading(summary, "p95"),
                 heading(summary, "max"), "from first", "95% interval",
                 MeasureWords(summary.measure).is_time() ? "beside the fastest" : "beside the best"});
    if (summary.deadline) {
        head.insert(head.end(), {"on time", "at least"});
    }
    std::vector<TextRow> rows = {head};
    for (const CaseSummary& one : summary.cases) {
        const Description& stats = one.stats;
        const bool first = rows.size() == 1;
        TextRow& row = rows.emplace_back(one.value_names);
        row.insert(row.end(), {fixed(stats.mean.value), fixed(stats.min), fixed(stats.percentile(95).value),
                               fixed(stats.max), first ? "" : fixed(one.from_first.value),
                               first ? "" : format_interval(one.from_first), standing_of(summary, one)});
        if (one.on_time) {
            row.insert(row.end(), {format_percent(one.on_time->value), format_percent(one.on_time->low)});
        }
    }
    return text_table(rows, summary.keys.size());
}

/// Of many, those that got the most runs, which are the ones that came close.
std::vector<const CaseSummary*> cases_to_list(const Summary& summary) {
    constexpr std::size_t most_rows = 40;
    std::vector<const CaseSummary*> listed;
    listed.reserve(summary.cases.size());
    for (const CaseSummary& one : summary.cases) {
        listed.push_back(&one);
    }
    const CaseSummary* const featured = &summary.featured_case();
    std::ranges::stable_sort(listed, {}, [featured](const CaseSummary* one) {
        return std::pair{featured->stats.runs - std::min(one->stats.runs, featured->stats.runs),
                         std::abs(one - featured)};
    });
    listed.resize(std::min(listed.size(), most_rows));
    std::ranges::sort(listed);
    return listed;
}

std::string size_table(const Summary& summary) {
    const CaseSummary& featured = summary.featured_case();
    const FleetChoice& choice = summary.sizing->choice;
    std::vector<TextRow> rows = {summary.keys};
    rows.front().back() = "AGVs";
    rows.front().insert(rows.front().end(),
                        {"runs", heading(summary, "mean"), "95% interval", heading(summary, "max")});
    if (featured.on_time) {
        rows.front().insert(rows.front().end(), {"on time", "at least"});
    }
    if (featured.cost) {
        rows.front().emplace_back(summary.sizing->question.weighs_time() ? "cost" : "cost/h");
    }
    const std::vector<const CaseSummary*> listed = cases_to_list(summary);
    for (const CaseSummary* listed_case : listed) {
        const CaseSummary& one = *listed_case;
        const Description& stats = one.stats;
        TextRow& row = rows.emplace_back(one.value_names);
        row.insert(row.end(), {std::to_string(stats.runs), fixed(stats.mean.value),
                               format_interval(stats.mean), fixed(stats.max)});
        if (one.on_time) {
            row.insert(row.end(), {format_percent(one.on_time->value), format_percent(one.on_time->low)});
        }
        if (one.cost) {
            row.push_back(fixed(one.cost->value, 2));
        }
        if (&one == &featured) {
            row.emplace_back(choice.chosen ? "<- recommended" : "<- best");
        } else if (std::ranges::count(choice.rivals, one.slice.which) > 0) {
            row.emplace_back("<- not ruled out");
        }
    }
    std::string notes;
    if (listed.size() < summary.cases.size()) {
        notes += fmt::format("cases.csv has the other {}. ",
                             counted(summary.cases.size() - listed.size(), "case"));
    }
    if (choice.dropped_by_bound > 0) {
        notes += fmt::format("The lower bound ruled out {} more without a run. ", choice.dropped_by_bound);
    }
    return text_table(rows, summary.keys.size() - 1) +
           (notes.empty() ? "" : "\n" + std::string(trimmed(notes)) + "\n");
}

std::string sources_table(const Summary& summary) {
    const Attribution& attribution = *summary.attribution;
    std::vector<TextRow> rows = {
        {"source", heading(summary, "delay"), "95% interval", "variance", "95% interval"}};
    for (std::size_t source = 0; source < summary.sources.size(); ++source) {
        const Share& share = attribution.shares[source];
        rows.push_back({std::string(summary.sources[source].name), fixed(share.delay.value),
                        format_interval(share.delay), format_percent(share.variance.value),
                        format_percent_interval(share.variance)});
    }
    rows.push_back({"all", fixed(attribution.delay.value), format_interval(attribution.delay)});
    const bool damping =
        std::any_of(attribution.shares.begin(), attribution.shares.end(),
                    [](const Share& share) { return share.delay.high < 0 || share.variance.high < 0; });
    return text_table(rows) +
           (damping ? "\nA share below 0 belongs to a source that damps the effect of the others.\n" : "");
}

}  // namespace

std::string summary_text(const Summary& summary) {
    const std::string head = format_answer(summary) + "\n\n" + setting_line(summary) + "\n";
    switch (summary.kind) {
        case StudyKind::run:
            break;
        case StudyKind::replay:
            return head + measures_table(summary);
        case StudyKind::compare:
            return head + compare_table(summary);
        case StudyKind::size:
            return head + size_table(summary);
        case StudyKind::attribute:
            return head + sources_table(summary);
    }
    return head + statistics_table(summary) + "\n" + histogram_bars(summary) + "\n" + measures_table(summary);
}

}  // namespace quaysim::study
