#include "model/io/scenario/scenario_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/layout/layout_parts.hpp"
#include "model/io/scenario/sections.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"
#include "model/terminal/checks.hpp"

namespace quaysim {
namespace {

namespace fs = std::filesystem;

/// Applies overrides to a scenario, and returns those that are for the layout's own file.
Overrides apply_overrides(Document& document, const Overrides& overrides) {
    Overrides for_layout;
    for (const std::string& assignment : overrides) {
        if (reaches_under(assignment, "layout")) {
            for_layout.push_back(assignment);
            continue;
        }
        // Naming another source of jobs or vessels replaces the one in the file.
        const std::string key = lower_case(trimmed(assignment.substr(0, assignment.find('=')))) + ".";
        for (const char* list : {"jobs", "vessels"}) {
            for (const char* source : {"file", "generate"}) {
                if (key.starts_with(fmt::format("{}.{}.", list, source)) && !document.root()[list][source]) {
                    document.set(fmt::format("{}={{}}", list));
                }
            }
            // A setting of a table that is named by its path alone goes beside that path.
            if (const Value table = document.root()[list];
                table.is_scalar() && reaches_under(assignment, list)) {
                document.set(fmt::format("{}={{file: {}}}", list, yaml(table.path().value_or("").string())));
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
LoadedLayout layout_of_scenario(const Value& top, const std::string& file, const Overrides& overrides,
                                NamesOfJobs names = {}) {
    const Value value = top.required("layout");
    if (!names) {
        names = [&top] { return stations_of_jobs(top["jobs"]); };
    }
    if (!value.is_scalar()) {
        return {read_layout(value, file, names)};
    }
    try {
        const auto path = value.path();
        return path ? layout_in(Document::from_text(read_bytes(*path, value.origin()), *path), overrides,
                                names)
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

/// Records where each setting was given. Jobs and the parts of a layout carry their own lines.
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

/// Reads every value. The checks across values are left to complete_scenario.
Findings read_scenario(Document document, const Overrides& overrides, Scenario& scenario) {
    if (const FileKind kind = document.kind(); kind != FileKind::scenario) {
        throw InputError({{document.file()},
                          kind == FileKind::layout ? "this is a layout, not a scenario"
                                                   : "this is a scheduling instance, not a scenario",
                          kind == FileKind::layout
                              ? "Name it under 'layout' in a scenario; 'quaysim init' writes one"
                              : "Use 'quaysim solve'"});
    }
    const Overrides for_layout = apply_overrides(document, overrides);
    const Value top = document.top(scenario_keys(nullptr).names());
    scenario.file = document.file();
    const std::size_t errors_before = top.error_count();
    auto [layout, elsewhere] = layout_of_scenario(top, scenario.file, for_layout);
    scenario.layout = std::move(layout);
    const bool is_sound = elsewhere.errors.empty() && top.error_count() == errors_before;
    if (is_sound) {
        require_stations(scenario.layout, elsewhere);
    }
    const bool has_stations = !scenario.layout.quay_cranes.empty() && !scenario.layout.yard_blocks.empty();
    const bool can_take_jobs = has_stations && (is_sound || !top["jobs"]["generate"]);
    scenario_keys(is_sound ? &scenario.layout : nullptr).read_values(top, scenario);
    const std::size_t errors_without_vessels = top.error_count() + elsewhere.errors.size();
    append(elsewhere, read_vessels(top["vessels"], is_sound ? &scenario.layout : nullptr, scenario));
    // Jobs would only repeat a mistake in the vessels that they name.
    const bool has_sound_vessels =
        !top["vessels"] ||
        (is_sound && top.error_count() + elsewhere.errors.size() == errors_without_vessels);
    append(elsewhere, read_jobs(top["vessels"] ? top["jobs"] : top.required("jobs"),
                                can_take_jobs && has_sound_vessels ? &scenario.layout : nullptr, scenario));
    if (elsewhere.errors.empty() && top.error_count() == errors_before) {
        append(elsewhere, read_plan(top["dispatch"], scenario));
    }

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
    if (document.kind() == FileKind::layout) {
        return sound_layout_in(std::move(document), overrides);
    }
    return scenario_in(std::move(document), overrides);
}

std::optional<Layout> layout_before_jobs(std::string_view text, const Overrides& overrides) {
    Document document = Document::from_text(text, "scenario.yaml");
    const Overrides for_layout = apply_overrides(document, overrides);
    bool takes_names = false;
    LoadedLayout loaded = layout_of_scenario(document.root(), document.file(), for_layout, [&takes_names] {
        takes_names = true;
        return StationNames{};
    });
    if (takes_names) {
        return std::nullopt;
    }
    append(loaded.findings, document.findings());
    if (loaded.findings.errors.empty()) {
        require_stations(loaded.layout, loaded.findings);
    }
    loaded.findings.throw_errors();
    return std::move(loaded.layout);
}

LoadedLayout inspect_layout(const fs::path& file, const Overrides& overrides) {
    Document document = Document::from_file(file);
    if (!document.root()["layout"]) {
        return with_checks(layout_in(std::move(document), overrides));
    }
    const Overrides for_layout = apply_overrides(document, overrides);
    LoadedLayout loaded = layout_of_scenario(document.root(), document.file(), for_layout);
    append(loaded.findings, document.findings());
    return with_checks(std::move(loaded));
}

}  // namespace quaysim
