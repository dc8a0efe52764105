#include "model/io/keys/fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace quaysim {
namespace {

/// `keys` starts with "dist".
std::optional<std::vector<double>> read_parameters(const Value& map, Words keys, const Measure& measure) {
    map.with_keys(keys);
    std::vector<double> parameters;
    for (const auto* key = keys.begin() + 1; key != keys.end(); ++key) {
        if (const auto number = map.required(*key).number(measure.dimension, measure.range)) {
            parameters.push_back(*number);
        }
    }
    return parameters.size() + 1 == keys.size() ? std::optional(parameters) : std::nullopt;
}

std::optional<Distribution> read_bounded(const Value& map, bool has_mode, const Measure& measure) {
    const auto p = has_mode ? read_parameters(map, {"dist", "min", "mode", "max"}, measure)
                            : read_parameters(map, {"dist", "min", "max"}, measure);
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

std::optional<Distribution> read_by_moments(const Value& map, Distribution::Kind kind,
                                            const Measure& measure) {
    const auto p = read_parameters(map, {"dist", "mean", "sd"}, measure);
    if (!p) {
        return std::nullopt;
    }
    const double mean = p->at(0);
    const double sd = p->at(1);
    if (kind == Distribution::Kind::normal) {
        return Distribution::normal(mean, sd);
    }
    // With more spread nearly every draw is 0, and the mean rests on draws that never come.
    constexpr double widest = 100;
    if (mean < 1e-9 || sd > widest * mean) {
        map.error(fmt::format("a mean of {} and an sd of {} make no usable distribution", mean, sd),
                  fmt::format("Give a mean above 0 and an sd of at most {} times the mean", widest));
        return std::nullopt;
    }
    return kind == Distribution::Kind::gamma ? Distribution::gamma(mean, sd)
                                             : Distribution::lognormal(mean, sd);
}

std::optional<Distribution> read_empirical(const Value& map, const Measure& measure) {
    const Value list = map.with_keys({"dist", "values"}).required("values");
    const std::vector<Value> items = list.items();
    if (list.is_list() && items.empty()) {
        list.error("there are no values", "List at least one");
    }
    std::vector<double> values;
    for (const Value item : items) {
        if (const auto number = item.number(measure.dimension, measure.range)) {
            values.push_back(*number);
        }
    }
    if (values.empty() || values.size() < items.size()) {
        return std::nullopt;
    }
    return Distribution::empirical(std::move(values));
}

}  // namespace

Millis read_instant(const Value& value) {
    Seconds time{};
    read(value, time, measures::time);
    return to_millis(time);
}

void read_seed(const Value& value, std::uint64_t& seed) {
    seed = value.natural(0, std::numeric_limits<std::uint64_t>::max()).value_or(seed);
}

std::optional<Distribution> read_distribution(const Value& value, const Measure& measure) {
    using Kind = Distribution::Kind;
    if (value.is_list()) {
        value.error("expected a number or a distribution, but found a list",
                    "Write {dist: empirical, values: [...]} or {dist: uniform, min: ..., max: ...}");
        return std::nullopt;
    }
    if (!value.is_map()) {
        const auto number = value.number(measure.dimension, measure.range);
        return number ? std::optional(Distribution(*number)) : std::nullopt;
    }
    if (!value["dist"]) {
        value.with_keys({"dist", "min", "mode", "max", "mean", "sd", "values"});
        value.error("the key 'dist' is missing",
                    "Write a number, or such as {dist: normal, mean: 60, sd: 10}");
    }
    const auto position = value["dist"].choice(
        {"uniform", "triangular", "exponential", "normal", "lognormal", "gamma", "empirical"});
    if (!position) {
        return std::nullopt;
    }
    const auto kind = static_cast<Kind>(*position + 1);
    if (kind == Kind::uniform || kind == Kind::triangular) {
        return read_bounded(value, kind == Kind::triangular, measure);
    }
    if (kind == Kind::exponential) {
        const auto p = read_parameters(value, {"dist", "mean"}, measure);
        return p ? std::optional(Distribution::exponential(p->front())) : std::nullopt;
    }
    return kind == Kind::empirical ? read_empirical(value, measure) : read_by_moments(value, kind, measure);
}

Distribution read_time(const Value& value) {
    return read_distribution(value, measures::time).value_or(Distribution{});
}

Distribution read_period(const Value& value) {
    const auto period = read_distribution(value, measures::time);
    if (period && period->mean() < 1) {
        value.error(fmt::format("with a mean of {} s this would repeat without end", period->mean()),
                    "Give a mean of at least 1 s, or leave the feature out");
    }
    return period.value_or(Distribution{1});
}

}  // namespace quaysim
