#include <fmt/format.h>

#include "model/io/document/names.hpp"
#include "model/io/job_list/vessel_table.hpp"
#include "model/io/keys/table_keys.hpp"
#include "model/io/scenario/sections.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"
#include "model/terminal/counted_cargo.hpp"
#include "model/terminal/quay.hpp"

namespace quaysim {
namespace {

KeyDeclaration<VesselClass, 0> berth_key(const Layout* layout) {
    const auto berths = std::make_shared<IdVector<BerthId, Berth>>(
        layout == nullptr ? IdVector<BerthId, Berth>{} : berths_of(*layout));
    const auto names = layout == nullptr ? nullptr : std::make_shared<Names>("berth", *berths);
    return custom_key<VesselClass>("berth", schemas::defined("id"), "The only one at which it may lie.")
        .default_is("any that it fits")
        .read_by([names](const Value& map, VesselClass& vessel) {
            const auto id = map["berth"] ? map["berth"].name() : std::nullopt;
            if (const auto index = names ? names->resolve(id, map["berth"]) : std::nullopt) {
                vessel.berth = BerthId{*index};
            }
        })
        .written_by([berths](const VesselClass& vessel) {
            return vessel.berth.valid() ? yaml((*berths)[vessel.berth].id) : "";
        });
}

Keys<VesselClass> vessel_class_keys(const Layout* layout) {
    using Class = VesselClass;
    return {
        key("lateness", &Class::lateness, types::random_time, "After the time at which it is due.")
            .omitted_at_default(),
        key("length", &Class::length, types::length, "A shorter berth does not fit.")
            .default_is("it fits any berth"),
        key("hatches", &Class::hatches, types::Count{1, limits::hatches}, "Its cargo is spread over so many.")
            .default_is("its cranes share all its jobs"),
        key("hatch_spread", &Class::hatch_spread, types::Number{Dimension::ratio, {0, 10}},
            "The coefficient of variation of the boxes in each hatch.")
            .omitted_at_default(),
        key("max_cranes", &Class::max_cranes, types::Count{1, limits::stations},
            "The most that work it at once.")
            .default_is("all of its berth"),
        key("deadline", &Class::deadline, types::time, "For its departure, counted from its arrival."),
        berth_key(layout),
        other_members(&Class::berth)};
}

Keys<Vessel> vessel_keys(const Layout* layout) {
    constexpr types::Count boxes{0, limits::jobs};
    return {key("id", &Vessel::id, types::Name{}, "Unique among the calls.").default_is("V1, V2 and so on"),
            key("arrival", &Vessel::arrival, types::time, "When it is due."),
            key("discharges", &Vessel::discharges, boxes, "Boxes, unless it has listed jobs."),
            key("loads", &Vessel::loads, boxes, "Boxes, unless it has listed jobs."),
            vessel_class_keys(layout).inherited_by<Vessel>(),
            other_members(&Vessel::line, &Vessel::names_cranes)};
}

Keys<VesselRecipe> vessel_recipe_keys(const Layout* layout) {
    using Recipe = VesselRecipe;
    constexpr types::Random boxes{{Dimension::ratio, {0, limits::jobs}}};
    return {key("count", &Recipe::count, types::Count{1, limits::vessels}, "The number of calls.").required(),
            key("time_between", &Recipe::time_between, types::random_time,
                "From one being due to the next, drawn anew in each run.")
                .required(),
            key("discharges", &Recipe::discharges, boxes, "Boxes of each call."),
            key("loads", &Recipe::loads, boxes, "Boxes of each call."),
            key("seed", &Recipe::seed, types::seed, "Of the cargo alone."),
            vessel_class_keys(layout).inherited_by<Recipe>()};
}

/// `vessels` as a map. A table's rows take from the class what they leave out.
struct VesselSource : TableFormat, VesselClass {};

Keys<VesselSource> vessel_source_keys(const Layout* layout) {
    return {custom_key<VesselSource>("file", schemas::of_type("string"), "A table of calls."),
            custom_key<VesselSource>("generate", vessel_recipe_keys(layout).schema(),
                                     "Calls that come at random."),
            table_keys(vessel_table()).inherited_by<VesselSource>(),
            vessel_class_keys(layout).inherited_by<VesselSource>()};
}

Vessels read_listed_vessels(const Value& list, const Layout* layout) {
    const std::size_t errors_before = list.error_count();
    const Keys<Vessel> keys = vessel_keys(layout);
    Vessels vessels;
    Names ids("vessel");
    for (const Value item : list.items(limits::vessels)) {
        Vessel& vessel = vessels.emplace_back(Vessel{{}, "V" + std::to_string(vessels.size() + 1)});
        vessel.line = item.line();
        keys.read(item, vessel);
        ids.define(vessel.id, item["id"] ? item["id"] : item);
    }
    if (vessels.empty() && list.error_count() == errors_before) {
        list.error("there are no vessels", "List at least one, or leave the key out");
    }
    return vessels;
}

void read_generated_vessels(const Value& value, const Layout* layout, SailingSchedule& sailings) {
    const std::size_t errors_before = value.error_count();
    vessel_recipe_keys(layout).read(value, sailings.recipe.emplace());
    if (value.error_count() == errors_before) {
        sailings.vessels = generate_vessels(*sailings.recipe);
        for (Vessel& vessel : sailings.vessels) {
            vessel.line = value.line();
        }
    }
}

Findings read_vessel_file(const Value& map, const Layout* layout, SailingSchedule& sailings) {
    const std::size_t errors_before = map.error_count();
    VesselSource source;
    vessel_source_keys(layout).read_values(map, source);
    const Value file = map.is_map() ? map["file"] : map;
    const auto path = file.path();
    if (!path || layout == nullptr || map.error_count() > errors_before) {
        return {};
    }
    sailings.file = path->string();
    try {
        VesselTable table = within_memory(sailings.file, [&] {
            return read_vessel_table(read_bytes(*path, file.origin()), sailings.file, source, source,
                                     *layout);
        });
        sailings.vessels = std::move(table.rows);
        sailings.start = table.start;
        return table.findings;
    } catch (const InputError& refusal) {
        return {refusal.problems()};
    }
}

void check_box_count(const Value& value, const Vessels& vessels) {
    std::int64_t boxes = 0;
    for (const Vessel& vessel : vessels) {
        boxes += std::int64_t{vessel.discharges.value_or(0)} + vessel.loads.value_or(0);
    }
    if (boxes > limits::jobs) {
        value.error(fmt::format("the vessels have {} boxes, over the limit of {}", boxes, limits::jobs),
                    "Simulate fewer calls, and make more runs");
    }
}

}  // namespace

Keys<Berthing> berthing_keys() {
    return {key("before", &Berthing::before, types::random_time, "From berthing to the first move."),
            key("after", &Berthing::after, types::random_time, "From the last move to the departure.")};
}

Keys<YardSettings> yard_keys() {
    using Yard = YardSettings;
    return {key("import_dwell", &Yard::import_dwell, types::random_time,
                "From being stacked until it leaves by land.")
                .default_is("imports stay"),
            key("export_dwell", &Yard::export_dwell, types::random_time,
                "From coming by land until its vessel is due.")
                .default_is("exports are there when it berths"),
            key("landside_move", &Yard::landside_move, types::random_time,
                "What a gantry crane spends on each box that comes or goes by land.")};
}

Findings read_vessels(const Value& value, const Layout* layout, Scenario& scenario) {
    SailingSchedule& sailings = scenario.sailings;
    sailings.file = scenario.file;
    sailings.is_given = bool(value);
    Findings findings;
    if (value.is_list()) {
        sailings.vessels = read_listed_vessels(value, layout);
    } else if (value["generate"] && !value["file"]) {
        read_generated_vessels(value.with_keys({"generate"})["generate"], layout, sailings);
    } else if (value.is_scalar() && !parse_number(*value.text())) {
        findings = read_vessel_file(value, layout, sailings);
    } else if (value["file"] && !value["generate"]) {
        findings = read_vessel_file(value.with_keys(vessel_source_keys(layout).names()), layout, sailings);
    } else if (value) {
        value.error("the vessels must come from exactly one place",
                    "Give a list of vessels, {file: calls.csv} or {generate: {count: 20, time_between: 12 h, "
                    "loads: 500}}");
    }
    check_box_count(value, sailings.vessels);
    return findings;
}

std::string vessels_yaml(const SailingSchedule& sailings, const Layout& layout) {
    if (sailings.recipe) {
        return YamlMap().add("generate", vessel_recipe_keys(&layout).write(*sailings.recipe)).on_one_line();
    }
    return sailings.is_given ? types::List<Keys<Vessel>>{vessel_keys(&layout)}.write(sailings.vessels) : "";
}

Schema vessels_schema() {
    return schemas::any_of({schemas::list_of(vessel_keys(nullptr).schema()), schemas::of_type("string"),
                            schemas::with_either(vessel_source_keys(nullptr).schema(), "file", "generate")});
}

}  // namespace quaysim
