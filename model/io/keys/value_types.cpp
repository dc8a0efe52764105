#include "model/io/keys/value_types.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/keys/measured_values.hpp"

namespace quaysim::types {
namespace {

using Kind = Distribution::Kind;

/// The parameters that this kind of distribution takes, or nothing if one is missing or wrong.
std::optional<std::vector<double>> read_parameters(const Value& map, Kind kind, const Number& number) {
    const Words& names = distribution_form(kind).parameters;
    Words keys{"dist"};
    keys.insert(keys.end(), names.begin(), names.end());
    map.with_keys(keys);
    std::vector<double> parameters;
    for (const std::string_view name : names) {
        if (double parameter = 0; number.read(map.required(name), parameter)) {
            parameters.push_back(parameter);
        }
    }
    return parameters.size() == names.size() ? std::optional(parameters) : std::nullopt;
}

std::optional<Distribution> read_bounded(const Value& map, Kind kind, const Number& number) {
    const bool has_mode = kind == Kind::triangular;
    const auto p = read_parameters(map, kind, number);
    if (!p) {
        return std::nullopt;
    }
    if (!std::is_sorted(p->begin(), p->end())) {
        map.error("the bounds are out of order", has_mode ? "Keep min <= mode <= max" : "Keep min <= max");
        return std::nullopt;
    }
    return has_mode ? Distribution::triangular(p->at(0), p->at(1), p->at(2))
                    : Distribution::uniform(p->at(0), p->at(1));
}

std::optional<Distribution> read_by_moments(const Value& map, Kind kind, const Number& number) {
    const auto p = read_parameters(map, kind, number);
    if (!p) {
        return std::nullopt;
    }
    const double mean = p->at(0);
    const double sd = p->at(1);
    if (kind == Kind::normal) {
        return Distribution::normal(mean, sd);
    }
    // With more spread nearly every draw is 0, and the mean rests on draws that never come.
    constexpr double widest = 100;
    if (mean < 1e-9 || sd > widest * mean) {
        map.error(fmt::format("a mean of {} and an sd of {} make no usable distribution", mean, sd),
                  fmt::format("Give a mean above 0 and an sd of at most {} times the mean", widest));
        return std::nullopt;
    }
    return kind == Kind::gamma ? Distribution::gamma(mean, sd) : Distribution::lognormal(mean, sd);
}

std::optional<Distribution> read_empirical(const Value& map, const Number& number) {
    if (map["file"] && !map["values"]) {
        auto measured = read_measured_values(map, number);
        return measured ? std::optional(Distribution::empirical(std::move(*measured))) : std::nullopt;
    }
    if (map["file"] || (map["column"] && !map["values"])) {
        map.error("the values must come from exactly one place", "Give values, or file and column");
        return std::nullopt;
    }
    const Value list = map.with_keys({"dist", "values"}).required("values");
    const std::vector<Value> items = list.items();
    if (list.is_list() && items.empty()) {
        list.error("there are no values", "List at least one");
    }
    std::vector<double> values;
    for (const Value item : items) {
        if (double parameter = 0; number.read(item, parameter)) {
            values.push_back(parameter);
        }
    }
    if (values.empty() || values.size() < items.size()) {
        return std::nullopt;
    }
    return Distribution::empirical(std::move(values));
}

std::optional<Distribution> read_distribution(const Value& value, const Number& number) {
    if (value.is_list()) {
        value.error("expected a number or a distribution, but found a list",
                    "Write {dist: empirical, values: [...]} or {dist: uniform, min: ..., max: ...}");
        return std::nullopt;
    }
    if (!value.is_map()) {
        double constant = 0;
        return number.read(value, constant) ? std::optional(Distribution(constant)) : std::nullopt;
    }
    if (!value["dist"]) {
        value.with_keys({"dist", "min", "mode", "max", "mean", "sd", "values", "file", "column"});
        value.error("the key 'dist' is missing",
                    "Write a number, or such as {dist: normal, mean: 60, sd: 10}");
    }
    Words names;
    for (const DistributionForm& form : distribution_forms()) {
        names.push_back(form.name);
    }
    const auto position = value["dist"].choice(names);
    if (!position) {
        return std::nullopt;
    }
    const auto kind = static_cast<Kind>(*position + 1);
    if (kind == Kind::uniform || kind == Kind::triangular) {
        return read_bounded(value, kind, number);
    }
    if (kind == Kind::exponential) {
        const auto p = read_parameters(value, kind, number);
        return p ? std::optional(Distribution::exponential(p->front())) : std::nullopt;
    }
    return kind == Kind::empirical ? read_empirical(value, number) : read_by_moments(value, kind, number);
}

template <class Target, class Given>
bool assign(Target& target, std::optional<Given> given) {
    if (given) {
        target = static_cast<Target>(std::move(*given));
    }
    return given.has_value();
}

}  // namespace

Schema Number::schema() const {
    // A schema cannot convert units, so it checks the sign and leaves the range to the reader.
    std::string_view kind = dimension == Dimension::ratio && range.max <= 1 ? "share" : "quantity";
    if (range.min != 0) {
        kind = range.min < 0 ? "coordinate" : "positive";
    }
    return {schemas::defined(kind).rules,
            fmt::format("From {} to {}{}.", range.min, range.max, base_unit(dimension))};
}

bool Count::read(const Value& value, int& target) const {
    return assign(target, value.integer(static_cast<int>(min), static_cast<int>(max)));
}

bool Count::read(const Value& value, std::uint64_t& target) const {
    return assign(target, value.natural(min, max));
}

Schema Count::schema() const {
    // Editors hold JSON numbers as doubles, in which a seed's limit is not exact.
    return {fmt::format(R"("type": "integer", "minimum": {})", min) +
            (max == seed.max ? "" : fmt::format(R"(, "maximum": {})", max))};
}

bool Random::read(const Value& value, Distribution& target) const {
    const bool is_read = assign(target, read_distribution(value, number));
    if (is_read && check != nullptr) {
        check(value, target);
    }
    return is_read;
}

Schema Random::definition() {
    const Schema quantity = schemas::defined("quantity");
    const Schema values{schemas::list_of(quantity).rules + R"(, "minItems": 1)"};
    std::vector<Schema> forms{quantity};
    for (const DistributionForm& form : distribution_forms()) {
        std::vector<schemas::Property> keys{{"dist", schemas::one_word_of({form.name}), form.help, true}};
        for (const std::string_view name : form.parameters) {
            keys.push_back({name, name == "values" ? values : quantity, "In the unit of the key.", true});
        }
        forms.push_back(schemas::map_of(keys));
    }
    forms.push_back(measured_values_schema());
    return schemas::any_of(forms);
}

void check_period(const Value& value, const Distribution& distribution) {
    if (distribution.mean() < 1) {
        value.error(fmt::format("with a mean of {} s this would repeat without end", distribution.mean()),
                    "Give a mean of at least 1 s, or leave the feature out");
    }
}

bool Choice::read(const Value& value, std::string& target) const {
    const auto position = value.choice(words);
    return position && assign(target, std::optional(words[*position]));
}

bool Flag::read(const Value& value, bool& target) {
    return assign(target, value.boolean());
}

bool Name::read(const Value& value, std::string& target) {
    return assign(target, value.name());
}

}  // namespace quaysim::types
