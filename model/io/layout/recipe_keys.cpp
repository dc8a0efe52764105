#include <fmt/format.h>

#include "model/io/layout/layout_parts.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

void check_charger_is_given(const Value& map, LayoutRecipe& recipe) {
    if (recipe.chargers > 0 && !map["charger"]) {
        map["chargers"].error("the chargers' kind is not given",
                              "Add charger: {power: 150} or charger: {swap_time: 5 min}");
    }
}

void check_each_berth_has_a_crane(const Value& map, LayoutRecipe& recipe) {
    if (recipe.berths.value_or(1) > recipe.quay_cranes) {
        map["berths"].error("there are more berths than quay cranes", "Use fewer berths, or more cranes");
    }
}

/// The jobs' names take the place of a count, unless they have none.
void take_names(const Value& map, const char* key, const std::vector<std::string>& names, std::size_t most,
                int& count) {
    if (names.size() > most) {
        map["names"].error(
            fmt::format("the jobs name {} {}, over the limit of {}. Among them are {} and {}", names.size(),
                        key, most, in_quotes(names.front()), in_quotes(names.back())),
            "If these are parts of longer names, cut them out with jobs.patterns");
    } else if (!names.empty()) {
        if (map[key] && static_cast<std::size_t>(count) != names.size()) {
            map[key].warn(fmt::format("the jobs name {}, so there are that many", names.size()),
                          "Leave the key out");
        }
        count = static_cast<int>(names.size());
    }
}

KeyDeclaration<LayoutRecipe, 0> names_key(const NamesOfJobs& names) {
    const Words sources{"numbered", "from_jobs"};
    return custom_key<LayoutRecipe>("names", schemas::one_word_of(sources),
                                    "With from_jobs, the cranes and blocks are those that the jobs name.")
        .default_is("numbered")
        .read_by([=](const Value& map, LayoutRecipe& recipe) {
            if (map["names"].choice(sources).value_or(0) == 0) {
                return;
            }
            if (!names) {
                map["names"].error("a layout by itself has no jobs to take names from",
                                   "Give the scenario that uses it");
                return;
            }
            recipe.names = names();
            take_names(map, "quay_cranes", recipe.names.quay_cranes, limits::generated_cranes,
                       recipe.quay_cranes);
            take_names(map, "yard_blocks", recipe.names.yard_blocks, limits::generated_blocks,
                       recipe.yard_blocks);
        });
}

Keys<LayoutRecipe> recipe_keys(const NamesOfJobs& names) {
    using Recipe = LayoutRecipe;
    using types::Count;
    return {
        key("quay_cranes", &Recipe::quay_cranes, Count{1, limits::generated_cranes},
            "The number of quay cranes."),
        key("yard_blocks", &Recipe::yard_blocks, Count{1, limits::generated_blocks},
            "The number of yard blocks."),
        names_key(names),
        key("berths", &Recipe::berths, Count{1, limits::berths}, "They share out the quay cranes evenly.")
            .default_is("one berth with every crane")
            .then(check_each_berth_has_a_crane),
        key("lanes", &Recipe::lanes, Count{2, 32}, "Highway lanes, in alternate directions."),
        key("quay_transfer_points", &Recipe::quay_transfer_points, Count{1, 32}, "Under each quay crane."),
        key("yard_transfer_points", &Recipe::yard_transfer_points, Count{1, 32}, "At each block."),
        key("buffers", &Recipe::buffers, Count{0, 32}, "Holding places before each quay crane."),
        key("parking", &Recipe::parking, Count{1, std::uint64_t{4} * limits::vehicles},
            "Parking places in all.")
            .default_is("12 for each quay crane"),
        key("vehicle_spacing", &Recipe::vehicle_spacing, types::length,
            "The length and gap of the vehicles that it is for."),
        key("quay_length", &Recipe::quay_length, types::Number{Dimension::length, {1, 1e6}},
            "Of the whole quay.")
            .default_is("90 m a crane or 39 m a block, whichever is longer"),
        key("block", &Recipe::block, yard_block_keys(), "Every block is like this."),
        key("chargers", &Recipe::chargers, Count{0, 2000}, "Chargers of one place each.")
            .then(check_charger_is_given),
        key("charger", &Recipe::charger, charger_keys(), "Every charger is like this."),
        other_members(&Recipe::names)};
}

}  // namespace

std::optional<Layout> read_generated_layout(const Value& value, const NamesOfJobs& names) {
    const std::size_t errors_before = value.error_count();
    LayoutRecipe recipe;
    recipe_keys(names).read(value, recipe);
    if (value.error_count() > errors_before) {
        return std::nullopt;
    }
    Layout layout;
    try {
        layout = generate_layout(recipe);
    } catch (const InputError& refusal) {
        for (const Problem& problem : refusal.problems()) {
            value.error(problem.what, problem.remedy);
        }
        return std::nullopt;
    }
    if (layout.nodes.size() > limits::nodes) {
        value.error(
            fmt::format("this makes {} nodes, over the limit of {}", layout.nodes.size(), limits::nodes),
            "Ask for a smaller terminal");
        return std::nullopt;
    }
    const int line = value.line();
    set_lines(layout, line);
    layout.parking_line = value["parking"] ? value["parking"].line() : line;
    layout.holding_line = value["buffers"] ? value["buffers"].line() : line;
    return layout;
}

Schema recipe_schema() {
    return recipe_keys({}).schema();
}

}  // namespace quaysim
