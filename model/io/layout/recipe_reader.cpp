#include <fmt/core.h>

#include "model/io/keys/fields.hpp"
#include "model/io/layout/layout_parts.hpp"

namespace quaysim {
namespace {

LayoutRecipe read_recipe(const Value& value) {
    const Value map = value.with_keys({"quay_cranes", "yard_blocks", "lanes", "quay_transfer_points",
                                       "yard_transfer_points", "buffers", "parking", "quay_length", "block",
                                       "chargers", "charger"});
    LayoutRecipe recipe;
    read_count(map["quay_cranes"], recipe.quay_cranes, 1, 1000);
    read_count(map["yard_blocks"], recipe.yard_blocks, 1, 2000);
    read_count(map["lanes"], recipe.lanes, 2, 32);
    read_count(map["quay_transfer_points"], recipe.quay_transfer_points, 1, 32);
    read_count(map["yard_transfer_points"], recipe.yard_transfer_points, 1, 32);
    read_count(map["buffers"], recipe.buffers, 0, 32);
    read_count(map["parking"], recipe.parking, 1, 4 * limits::vehicles);
    read(map["quay_length"], recipe.quay_length, {Dimension::length, {1, 1e6}});
    read_block_settings(
        map["block"].with_keys({"gantry_cranes", "bays", "bay_length", "capacity", "stock", "racks"}),
        recipe.block);
    read_count(map["chargers"], recipe.chargers, 0, 2000);
    if (recipe.chargers > 0 && !map["charger"]) {
        map["chargers"].error("the chargers' kind is not given",
                              "Add charger: {power: 150} or charger: {swap_time: 5 min}");
    }
    read_charger_settings(map["charger"].with_keys({"kind", "power", "swap_time"}), recipe.charger);
    return recipe;
}

template <class Parts>
void set_lines(Parts& parts, int line) {
    for (auto& part : parts) {
        part.line = line;
    }
}

}  // namespace

std::optional<Layout> read_generated_layout(const Value& value) {
    const std::size_t errors_before = value.error_count();
    const LayoutRecipe recipe = read_recipe(value);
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
    set_lines(layout.nodes, line);
    set_lines(layout.edges, line);
    set_lines(layout.quay_cranes, line);
    set_lines(layout.yard_blocks, line);
    set_lines(layout.chargers, line);
    layout.parking_line = value["parking"] ? value["parking"].line() : line;
    layout.holding_line = value["buffers"] ? value["buffers"].line() : line;
    return layout;
}

}  // namespace quaysim
