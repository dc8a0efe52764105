// Everything that is written as JSON, in one file because the library is slow to compile.

#include <cmath>
#include <nlohmann/json.hpp>

#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"
#include "model/terminal/policy_choice.hpp"
#include "sim/study/format/case_words.hpp"
#include "sim/study/format/csv.hpp"
#include "sim/study/format/measure_words.hpp"
#include "sim/study/results/record.hpp"
#include "sim/study/results/results.hpp"

namespace quaysim::study {
namespace {

using Json = nlohmann::ordered_json;

constexpr int summary_format = 1;
/// The decimals of shares, which must still add up once they are rounded.
constexpr int fine = 9;

/// The same digits as in the CSV files, or null.
Json json_number(double value, int decimals = 6) {
    return std::isfinite(value) ? Json(std::strtod(number_cell(value, decimals).c_str(), nullptr)) : Json();
}

Json json_interval(const Estimate& estimate) {
    return Json::array({json_number(estimate.low), json_number(estimate.high)});
}

template <class Number>
Json json_optional(const std::optional<Number>& value) {
    return value ? Json(*value) : Json();
}

/// Gives `name` the value, and `interval` its two ends.
void put_estimate(Json& json, const char* name, const char* interval, const Estimate& estimate,
                  int decimals = 6) {
    json[name] = json_number(estimate.value, decimals);
    json[interval] = json_interval(estimate);
}

Json json_statistics(const Description& stats) {
    Json json;
    put_estimate(json, "mean", "ci95", stats.mean);
    json["sd"] = json_number(stats.sd);
    json["min"] = stats.min;
    Json intervals;
    for (const auto& [percent, time] : stats.percentiles) {
        const std::string name = "p" + std::to_string(percent);
        json[name] = json_number(time.value);
        intervals[name] = json_interval(time);
    }
    json["max"] = stats.max;
    json["percentile_ci95"] = intervals;
    return json;
}

void put_statistics(Json& json, const CaseSummary& one, const Summary& summary) {
    const Description& stats = one.stats;
    json["runs"] = stats.runs;
    json[makespan_column] = json_statistics(one.makespan);
    json[summary.measure] = json_statistics(stats);
    if (stats.late) {
        Json& late = json["deadline"];
        late["deadline_s"] = *summary.deadline;
        late["late_runs"] = stats.late_runs;
        put_estimate(late, "miss_chance", "ci95", *stats.late, fine);
    }
}

Json json_scenario(const Scenario& scenario) {
    Json json;
    json["name"] = scenario.name;
    json["layout"] = scenario.layout.name;
    json["jobs"] = box_count(scenario.jobs);
    if (!scenario.vessels().empty()) {
        json["vessels"] = scenario.vessels().size();
        json["warm_up_s"] = in_seconds(scenario.warm_up);
    }
    json["agvs"] = scenario.fleet.size;
    json["policy"] = scenario.dispatch.policy;
    if (const std::string choice = explain_policy(scenario); !choice.empty()) {
        json["policy_reason"] = choice;
    }
    json["traffic"] = scenario.traffic == TrafficModel::zones ? "zones" : "free";
    json["crane_queues"] = scenario.crane_queues;
    return json;
}

Json json_group(const MeasureTable& table) {
    Json overall;
    for (const Measure& measure : table.measures) {
        overall[std::string(measure.name)] = json_number(table.overall(measure.name), 3);
    }
    Json each = Json::array();
    for (std::size_t member = 0; member < table.ids.size(); ++member) {
        Json& one = each.emplace_back();
        one["id"] = table.ids[member];
        for (const Measure& measure : table.measures) {
            one[std::string(measure.name)] = json_number(table.at(member, measure.name), 3);
        }
    }
    Json json;
    json["overall"] = std::move(overall);
    json["each"] = std::move(each);
    return json;
}

void put_measures(Json& json, const Summary& summary) {
    const MeasureTable& whole_run = summary.measures.tables[Group::run];
    for (const Measure& measure : whole_run.measures) {
        json["measures"][measure.column()] = json_number(whole_run.overall(measure.name), 3);
    }
    for (const MeasureTable& table : summary.measures.tables) {
        if (table.group != Group::run && !table.ids.empty()) {
            json[std::string(group_names[table.group])] = json_group(table);
        }
    }
    json["blocking"] = Json::array();
    for (const auto& [place, seconds] : summary.measures.blocked) {
        Json& one = json["blocking"].emplace_back();
        one["place"] = summary.scenario.layout.name_of(place);
        one["blocked_s"] = json_number(seconds);
    }
    for (const Replay& replay : summary.replays) {
        std::string fingerprint;
        append_fingerprint(fingerprint, replay.fingerprint);
        Json& one = json["replays"].emplace_back();
        one["role"] = replay.role;
        one["run"] = replay.run;
        one["makespan_s"] = replay.makespan;
        one["fingerprint"] = fingerprint;
    }
}

Json json_value(const std::string& value) {
    const std::optional<double> number = parse_number(value);
    // Past this a double no longer holds every whole number, as of a seed.
    if (!number || std::abs(*number) > 1e15) {
        return value;
    }
    return *number == std::floor(*number) ? Json(static_cast<std::int64_t>(*number)) : Json(*number);
}

Json json_values(const Summary& summary, const CaseSummary& one) {
    Json json;
    for (std::size_t key = 0; key < summary.keys.size(); ++key) {
        json[summary.keys[key]] =
            summary.keys[key] == named_case_key ? Json(one.values[key]) : json_value(one.values[key]);
    }
    return json;
}

Json json_bottleneck(const Bottleneck& bottleneck) {
    return {{"kind", bottleneck.kind}, {"id", bottleneck.id}, {"text", bottleneck.text}};
}

Json json_case(const Summary& summary, const CaseSummary& one) {
    Json json;
    json["label"] = one.label;
    json["name"] = one.name;
    json["values"] = json_values(summary, one);
    json["value_names"] = one.value_names;
    put_statistics(json, one, summary);
    put_estimate(json, "diff_s", "diff_ci95", one.from_first);
    put_estimate(json, "from_best_s", "from_best_ci95", one.from_best);
    json["differs_from_first"] = one.from_first.differs_from_zero();
    json["differs_from_best"] = one.from_best.differs_from_zero();
    if (one.on_time) {
        json["on_time"] = json_number(one.on_time->value, fine);
        json["on_time_low"] = json_number(one.on_time->low, fine);
    }
    if (one.cost) {
        put_estimate(json, "cost", "cost_ci95", *one.cost);
    }
    for (const auto& [name, value] : one.measures) {
        json["measures"][name] = json_number(value, 3);
    }
    return json;
}

void put_cases(Json& json, const Summary& summary) {
    json["keys"] = summary.keys;
    for (const std::string& key : summary.keys) {
        json["key_names"].push_back(key_in_words(key));
    }
    if (!summary.pooled_keys.empty()) {
        json["pooled"] = {{"keys", summary.pooled_keys},
                          {"count", summary.featured_case().pool.size()},
                          {"shown", summary.shown_name},
                          {"shown_makespan_s", json_number(summary.shown_makespan)}};
    }
    if (summary.confidence) {
        json["confidence"] = *summary.confidence;
    }
    json["at_edge"] = Json::array();
    for (const RangeEdge& edge : summary.edges) {
        json["at_edge"].push_back({{"key", edge.key}, {"end", edge.is_top ? "high" : "low"}});
    }
    json["featured_case"] = summary.featured;
    json["best_case"] = summary.best;
    for (const CaseSummary& one : summary.cases) {
        json["cases"].push_back(json_case(summary, one));
    }
    json["trends"] = Json::array();
    for (const Trend& trend : summary.trends) {
        Json& one = json["trends"].emplace_back();
        one["key"] = trend.key;
        one["statistic"] = trend.statistic;
        one["cases"] = trend.cases;
        for (const Fit& fit : trend.fits) {
            Json& curve = one["fits"].emplace_back();
            curve["form"] = fit.name();
            curve["a"] = json_number(fit.a, fine);
            curve["b"] = json_number(fit.b, fine);
            curve["r2"] = json_number(fit.r_squared);
        }
    }
}

void put_goal(Json& json, const FleetQuestion& question) {
    json["goal"] = "knee";
    if (question.deadline) {
        json["goal"] = "deadline";
        json["confidence"] = question.confidence;
    }
    if (question.least_mean) {
        json["goal"] = "on_time";
        json["on_time_share"] = *question.least_mean / 100;
    }
    if (question.costs) {
        json["goal"] = "cost";
        json["agv_cost"] = question.costs->agv;
        json["vessel_cost"] = json_optional(question.costs->vessel);
    }
    if (question.seeks_knee()) {
        json["tolerance"] = question.tolerance;
    }
}

void put_sizing(Json& json, const Summary& summary) {
    const Sizing& sizing = *summary.sizing;
    const FleetChoice& choice = sizing.choice;
    const auto fleet_of = [&](std::optional<std::size_t> which) {
        return which ? Json(sizing.candidates[*which].fleet) : Json();
    };
    json["fleet_size"] = fleet_of(choice.chosen);
    json["chosen"] = choice.chosen ? json_values(summary, summary.featured_case()) : Json();
    Json details;
    put_goal(details, sizing.question);
    const std::size_t design = sizing.candidates[summary.featured_case().slice.which].design;
    details["range"] = Json::array({sizing.question.designs[design].fleets.front(), choice.largest[design]});
    details["fastest"] = fleet_of(choice.fastest);
    details["undecided"] = Json::array();
    details["runners_up"] = Json::array();
    for (const std::size_t rival : choice.rivals) {
        if (sizing.candidates[rival].design == design) {
            details["undecided"].push_back(fleet_of(rival));
        }
        details["runners_up"].push_back(json_values(summary, summary.case_at(rival)));
    }
    details["runs_in_all"] = sizing.runs_in_all();
    details["dropped_by_bound"] = choice.dropped_by_bound;
    details["overflowing"] = choice.overflowing.size();
    details["bottleneck"] = choice.chosen ? Json() : json_bottleneck(summary.bottleneck);
    json["sizing"] = std::move(details);
}

void put_attribution(Json& json, const Summary& summary) {
    const Attribution& attribution = *summary.attribution;
    json["baseline_s"] = attribution.baseline;
    put_estimate(json, "delay_s", "delay_ci95", attribution.delay, fine);
    json["method"] = attribution.is_sampled() ? "sampled_orders" : "every_combination";
    json["sources"] = Json::array();
    for (std::size_t source = 0; source < summary.sources.size(); ++source) {
        Json& one = json["sources"].emplace_back();
        one["source"] = summary.sources[source].name;
        put_estimate(one, "delay_s", "delay_ci95", attribution.shares[source].delay, fine);
        put_estimate(one, "variance_share", "variance_ci95", attribution.shares[source].variance, fine);
    }
}

std::string json_text(const Json& json) {
    // A path on the command line need not be UTF-8.
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

std::string summary_json(const Summary& summary, const std::string& command) {
    const Description& stats = summary.featured_case().stats;
    Json json;
    json["format"] = summary_format;
    json["version"] = QUAYSIM_VERSION;
    json["kind"] = study_kind_names[static_cast<std::size_t>(summary.kind)];
    json["command"] = command;
    json["answer"] = format_answer(summary);
    json["scenario"] = json_scenario(summary.scenario);
    json["seed"] = summary.scenario.seed;
    const MeasureWords words(summary.measure);
    json["measure"] = {{"column", summary.measure},
                       {"name", words.noun},
                       {"unit", trimmed(words.unit)},
                       {"better", summary.more_is_better ? "more" : "less"}};
    put_statistics(json, summary.featured_case(), summary);
    if (summary.precision) {
        json["precision"]["wanted_s"] = json_number(summary.precision->wanted);
        json["precision"]["margin_s"] = json_number(summary.precision->margin);
        json["precision"]["reached"] = summary.precision->reached();
    }
    if (summary.measures.optimal_runs) {
        json["optimal_runs"] = *summary.measures.optimal_runs;
    }
    json["bottleneck"] = json_bottleneck(summary.bottleneck);
    if (summary.sizing) {
        put_sizing(json, summary);
    }
    if (summary.attribution) {
        put_attribution(json, summary);
    }
    if (!summary.keys.empty()) {
        put_cases(json, summary);
    }
    json["histogram"]["start_s"] = stats.histogram.start;
    json["histogram"]["width_s"] = stats.histogram.width;
    json["histogram"]["counts"] = stats.histogram.counts;
    put_measures(json, summary);
    return json_text(json);
}

std::string record_json(const Record& record) {
    Json json;
    json["format"] = 1;
    json["version"] = record.version;
    json["command"] = record.command;
    json["question"] = record.question;
    json["scenarios"] = record.scenarios;
    json["files"] = record.files;
    return json_text(json);
}

}  // namespace quaysim::study
