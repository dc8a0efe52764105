#include "model/io/layout/layout_parts.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "model/io/scenario/sections.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// Any text, in lower case. The simulator knows the policies, and checks it.
struct PolicyName {
    static bool read(const Value& value, std::string& policy) {
        policy = lower_case(value.text().value_or(policy));
        return value.is_scalar();
    }
    static Schema schema() { return schemas::of_type("string"); }
};

/// 0.95 and 95% mean the same as 95.
void scale_percentile(const Value& map, Dispatch& dispatch) {
    if (dispatch.percentile && (*dispatch.percentile < 1 || map["percentile"].text()->ends_with('%'))) {
        dispatch.percentile = std::min(*dispatch.percentile * 100, 100.0);
    }
}

Keys<Dispatch> dispatch_keys() {
    return {key("policy", &Dispatch::policy, PolicyName{}, "The dispatching policy."),
            key("chosen_by_auto", &Dispatch::chosen_by_auto, types::Flag{},
                "In a study's record: the policy was the choice of auto.")
                .omitted_at_default(),
            key("solver", &Dispatch::solver, types::Choice{{"auto", "exact", "mip", "search"}},
                "The solver of the policies that plan."),
            key("samples", &Dispatch::samples, types::Count{1, limits::samples},
                "The sets of random times that robust plans on."),
            key("percentile", &Dispatch::percentile, types::Number{Dimension::ratio, {0.01, 100}},
                "The percentile of the makespan that robust lowers, in place of the mean.")
                .then(scale_percentile),
            key("effort", &Dispatch::effort, types::Number{Dimension::ratio, {0.01, 1000}},
                "The work of each planning under rolling, as a multiple of the usual."),
            custom_key<Dispatch>("plan",
                                 schemas::any_of({schemas::of_type("string"), schemas::of_type("object")}),
                                 "A plan to follow, as solve --json prints it: its file, or the plan itself.")
                .written_by(
                    [](const Dispatch& dispatch) { return dispatch.plan ? plan_yaml(*dispatch.plan) : ""; }),
            other_members(&Dispatch::plan)};
}

}  // namespace

Keys<Scenario> scenario_keys(const Layout* layout) {
    const Keys<Congestion> congestion = congestion_keys(layout);
    return {
        key("name", &Scenario::name, types::Name{}, "Shown in results.")
            .read_by([](const Value& top, Scenario& scenario) { scenario.name = top.title(); })
            .default_is("the file's name"),
        custom_key<Scenario>("layout",
                             schemas::any_of({schemas::of_type("string"), schemas::defined("layout")}),
                             "A layout's path, or the layout itself.")
            .required(),
        key("fleet", &Scenario::fleet, fleet_keys(), "The AGVs."),
        custom_key<Scenario>("jobs", jobs_schema(), "A list, a file, or numbers to generate them from."),
        custom_key<Scenario>("vessels", vessels_schema(),
                             "The sailing schedule: a list, a file, or numbers to generate it from.")
            .written_by(
                [](const Scenario& scenario) { return vessels_yaml(scenario.sailings, scenario.layout); }),
        key("berthing", &Scenario::berthing, berthing_keys(), "A vessel's time at the berth without moves."),
        key("yard", &Scenario::yard, yard_keys(), "How boxes come and go by land."),
        key("warm_up", &Scenario::warm_up, types::time,
            "Calls that arrive sooner are left out of the means."),
        key("quay_cranes", &Scenario::quay_cranes, quay_crane_keys(layout), "For all quay cranes."),
        key("yard_cranes", &Scenario::yard_cranes, yard_crane_keys(layout), "For all gantry cranes."),
        key("congestion", &Scenario::congestion, congestion, "Random delays in driving.")
            .written_by([congestion](const Scenario& scenario) {
                return congestion.yaml_map(scenario.congestion).on_own_lines();
            }),
        key("traffic", &Scenario::traffic, types::Choice{{"zones", "free"}},
            "Whether vehicles block each other."),
        key("routing", &Scenario::routing, types::Choice{{"shortest", "congestion"}},
            "How routes are chosen."),
        key("crane_queues", &Scenario::crane_queues, types::Flag{}, "A crane serves one vehicle at a time."),
        key("dispatch", &Scenario::dispatch, dispatch_keys(), "Which vehicle takes which job."),
        key("runs", &Scenario::runs, types::Count{1, limits::runs}, "The number of replications."),
        key("seed", &Scenario::seed, types::seed, "Of the random streams."),
        other_members(&Scenario::layout, &Scenario::jobs, &Scenario::listed_jobs, &Scenario::sailings,
                      &Scenario::file, &Scenario::jobs_file, &Scenario::origins)};
}

// Defaults are written too, so that the text keeps its meaning should one of them ever change.
std::string scenario_yaml(const Scenario& scenario) {
    YamlMap map = scenario_keys(&scenario.layout).yaml_map(scenario);
    map.add("layout", layout_lines(scenario.layout)).add("jobs", jobs_yaml(scenario));
    return "format: 1" + map.on_own_lines() + "\n";
}

}  // namespace quaysim
