#include "model/io/import/lif_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "model/io/keys/value_types.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {

bool is_given(const Value& value) {
    return value && !(value.is_scalar() && value.text()->empty()) &&
           !(value.is_list() && value.items().empty());
}

Value renamed_field(const Value& map, std::string_view old_key, std::string_view new_key) {
    return map[old_key] ? map[old_key] : map[new_key];
}

std::string lif_word(const Value& value) {
    return value.is_scalar() ? *value.text() : "";
}

std::vector<std::string> vehicle_types_of(const Value& properties) {
    std::vector<std::string> types;
    for (const char* key : {"vehicletypeid", "vehicletypeids", "mobilerobottypeids", "mobilerobottypes"}) {
        for (const Value type : properties[key].items()) {
            types.push_back(type.is_map()
                                ? lif_word(type["manufacturer"]) + "." + lif_word(type["seriesname"])
                                : lif_word(type));
        }
    }
    return types;
}

Words with_type_keys(const Value& properties, Words more) {
    more.insert(more.end(), {"vehicletypeid", "vehicletypeids", "mobilerobottypeids", "mobilerobottypes"});
    const Value limit = properties["loadrestriction"];
    if (limit["loaded"].boolean().value_or(false) && limit["unloaded"].boolean().value_or(false) &&
        !is_given(limit["loadsetnames"])) {
        more.emplace_back("loadrestriction");
    }
    return more;
}

bool bars_every_load(const Value& properties) {
    const Value limit = properties["loadrestriction"];
    return !limit["loaded"].boolean().value_or(true) && !limit["unloaded"].boolean().value_or(true);
}

Value lif_field(const Value& map, std::string_view key) {
    const Value value = map[lower_case(key)];
    if (map && !value) {
        map.error(fmt::format("the key '{}' is missing", key), "Export the layout again, or add the key");
    }
    return value;
}

Point lif_point(const Value& map) {
    Point point;
    types::coordinate.read(lif_field(map, "x"), point.x);
    types::coordinate.read(lif_field(map, "y"), point.y);
    return point;
}

Spline lif_spline(const Value& trajectory) {
    Spline spline;
    for (const Value point : trajectory["controlpoints"].items(Spline::most_points)) {
        spline.points.push_back(lif_point(point));
        const Value weight = point["weight"];
        spline.weights.push_back(is_given(weight) ? weight.number(Dimension::ratio, {0, any_size}).value_or(1)
                                                  : 1);
    }
    // Only their ratios matter. A point of no weight keeps a trace of one, as the curve may end on it.
    const double heaviest = std::accumulate(spline.weights.begin(), spline.weights.end(), 1e-300,
                                            [](double a, double b) { return std::max(a, b); });
    for (double& weight : spline.weights) {
        weight = std::max(weight / heaviest, 1e-12);
    }
    for (const Value knot : trajectory["knotvector"].items(2 * Spline::most_points)) {
        types::Number{Dimension::ratio, {-1e9, 1e9}}.read(knot, spline.knots.emplace_back(0));
    }
    // The counts imply the degree where it is left out.
    const std::int64_t implied = std::ssize(spline.knots) - std::ssize(spline.points) - 1;
    const auto degree = is_given(trajectory["degree"])
                            ? trajectory["degree"].number(Dimension::ratio, {0, any_size})
                            : std::nullopt;
    spline.degree = static_cast<std::size_t>(degree ? std::min<double>(*degree, Spline::most_points)
                                                    : std::max(static_cast<double>(implied), 1.0));
    return spline;
}

}  // namespace quaysim
