#include "model/io/scenario/scenario_file.hpp"

#include <algorithm>

#include "model/io/document/paths.hpp"
#include "model/io/keys/fields.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/scenario/sections.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"
#include "model/terminal/checks.hpp"

namespace quaysim {
namespace {

namespace fs = std::filesystem;

/// Returns those that are for the layout's own file.
Overrides apply_overrides(Document& document, const Overrides& overrides) {
    Overrides for_layout;
    for (const std::string& assignment : overrides) {
        if (reaches_under(assignment, "layout")) {
            for_layout.push_back(assignment);
            continue;
        }
        // Naming another source of jobs replaces the one in the file.
        const std::string key = lower_case(trimmed(assignment.substr(0, assignment.find('='))));
        for (const std::string source : {"file", "generate"}) {
            if ((key + ".").starts_with("jobs." + source + ".") && !document.root()["jobs"][source]) {
                document.set("jobs={}");
            }
        }
        document.set(assignment);
    }
    if (document.root()["layout"].is_scalar()) {
        return for_layout;
    }
    for (const std::string& assignment : for_layout) {
        document.set(assignment);
    }
    return {};
}

/// The findings are those of the layout's own file, if it has one.
LoadedLayout layout_of_scenario(const Value& value, const std::string& file, const Overrides& overrides) {
    if (!value.is_scalar()) {
        return {read_layout(value, file)};
    }
    try {
        const auto path = read_path(value, file);
        return path ? layout_in(Document::from_text(read_bytes(*path, value.origin()), *path), overrides)
                    : LoadedLayout{};
    } catch (const InputError& refusal) {
        return {{}, {refusal.problems()}};
    }
}

void require_stations(const Layout& layout, Findings& findings) {
    const auto require = [&](bool is_missing, const char* key, const char* example) {
        if (is_missing) {
            findings.errors.push_back({{layout.file, 0, key},
                                       std::string("a scenario needs a layout with ") + key,
                                       std::string("Add ") + key + ": " + example});
        }
    };
    require(layout.quay_cranes.empty(), "quay_cranes", "[{id: QC1, nodes: [...]}]");
    require(layout.yard_blocks.empty(), "yard_blocks", "[{id: B1, nodes: [...]}]");
    require(layout.parking.empty(), "parking", "[the nodes where the fleet starts]");
}

Dispatch read_dispatch(const Value& value) {
    const Value map = value.with_keys({"policy", "solver", "samples", "percentile"});
    Dispatch dispatch;
    dispatch.policy = lower_case(map["policy"].text().value_or(dispatch.policy));
    const Words solvers{"auto", "exact", "mip", "search"};
    dispatch.solver = std::data(solvers)[map["solver"].choice(solvers).value_or(0)];
    read_count(map["samples"], dispatch.samples, 1, limits::samples);
    read(map["percentile"], dispatch.percentile, {Dimension::ratio, {0.01, 100}});
    // 0.95 and 95% mean the same as 95.
    if (dispatch.percentile && (*dispatch.percentile < 1 || map["percentile"].text()->ends_with('%'))) {
        dispatch.percentile = std::min(*dispatch.percentile * 100, 100.0);
    }
    return dispatch;
}

void read_settings(const Value& top, const Layout* layout, Scenario& scenario) {
    scenario.name = read_title(top, scenario.file);
    scenario.fleet = read_fleet(top["fleet"]);
    scenario.quay_cranes = read_quay_cranes(top["quay_cranes"]);
    scenario.yard_cranes = read_yard_cranes(top["yard_cranes"]);
    scenario.congestion = read_congestion(top["congestion"], layout);
    read_choice(top["traffic"], scenario.traffic, {"zones", "free"});
    read_choice(top["routing"], scenario.routing, {"shortest", "congestion"});
    scenario.crane_queues = top["crane_queues"].boolean().value_or(scenario.crane_queues);
    scenario.dispatch = read_dispatch(top["dispatch"]);
    scenario.runs = top["runs"].natural(1, limits::runs).value_or(scenario.runs);
    read_seed(top["seed"], scenario.seed);
}

/// Jobs and the parts of a layout carry their own lines.
void note_origins(const Value& map, const std::string& prefix, Scenario& scenario) {
    for (const Value entry : map.entries()) {
        const std::string key = prefix + std::string(entry.key());
        scenario.origins[key] = entry.origin();
        if (key == "congestion.incidents") {
            std::size_t position = 0;
            for (const Value item : entry.items()) {
                scenario.origins[key + "." + std::to_string(position++)] = item.origin();
            }
        } else if (key != "layout" && std::count(key.begin(), key.end(), '.') < 2) {
            note_origins(entry, key + ".", scenario);
        }
    }
}

/// Everything but the checks of the whole.
Findings read_scenario(Document document, const Overrides& overrides, Scenario& scenario) {
    if (const FileKind kind = kind_of(document.root()); kind != FileKind::scenario) {
        throw InputError({{document.file()},
                          kind == FileKind::layout ? "this is a layout, not a scenario"
                                                   : "this is a scheduling instance, not a scenario",
                          kind == FileKind::layout
                              ? "Name it under 'layout' in a scenario; 'quaysim init' writes one"
                              : "Use 'quaysim solve'"});
    }
    const Overrides for_layout = apply_overrides(document, overrides);
    const Value top =
        document.top({"name", "layout", "fleet", "jobs", "quay_cranes", "yard_cranes", "congestion",
                      "traffic", "routing", "crane_queues", "dispatch", "runs", "seed"});
    scenario.file = document.file();
    const std::size_t errors_before = top.error_count();
    auto [layout, elsewhere] = layout_of_scenario(top.required("layout"), scenario.file, for_layout);
    scenario.layout = std::move(layout);
    const bool is_sound = elsewhere.errors.empty() && top.error_count() == errors_before;
    if (is_sound) {
        require_stations(scenario.layout, elsewhere);
    }
    const bool has_stations = !scenario.layout.quay_cranes.empty() && !scenario.layout.yard_blocks.empty();
    const bool can_take_jobs = has_stations && (is_sound || !top["jobs"]["generate"]);
    read_settings(top, is_sound ? &scenario.layout : nullptr, scenario);
    append(elsewhere, read_jobs(top.required("jobs"), can_take_jobs ? &scenario.layout : nullptr, scenario));

    Findings findings = document.findings();
    append(findings, elsewhere);
    if (findings.errors.empty()) {
        note_origins(top, "", scenario);
    } else if (is_sound) {
        append(findings, check_layout(scenario.layout));
    }
    return findings;
}

LoadedScenario scenario_in(Document document, const Overrides& overrides) {
    return within_memory(std::string(document.file()), [&] {
        Scenario scenario;
        Findings findings = read_scenario(std::move(document), overrides, scenario);
        findings.throw_errors();
        append(findings, complete_scenario(scenario));
        findings.throw_errors();
        return LoadedScenario{std::move(scenario), std::move(findings.warnings)};
    });
}

}  // namespace

LoadedScenario load_scenario(const fs::path& file, const Overrides& overrides) {
    return scenario_in(Document::from_file(file), overrides);
}

LoadedScenario parse_scenario(std::string_view text, const Overrides& overrides, const fs::path& name) {
    return scenario_in(Document::from_text(text, name), overrides);
}

std::variant<LoadedLayout, LoadedScenario> load_layout_or_scenario(const fs::path& file,
                                                                   const Overrides& overrides) {
    Document document = Document::from_file(file);
    if (kind_of(document.root()) == FileKind::layout) {
        return sound_layout_in(std::move(document), overrides);
    }
    return scenario_in(std::move(document), overrides);
}

LoadedLayout inspect_layout(const fs::path& file, const Overrides& overrides) {
    Document document = Document::from_file(file);
    if (!document.root()["layout"]) {
        return with_checks(layout_in(std::move(document), overrides));
    }
    const Overrides for_layout = apply_overrides(document, overrides);
    LoadedLayout loaded = layout_of_scenario(document.root()["layout"], document.file(), for_layout);
    append(loaded.findings, document.findings());
    return with_checks(std::move(loaded));
}

}  // namespace quaysim
