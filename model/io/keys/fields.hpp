#pragma once

#include <optional>

#include "model/base/quantities.hpp"
#include "model/io/document/document.hpp"
#include "model/random/distribution.hpp"

// Each `read` leaves its target as it is when the value is absent or wrong.

namespace quaysim {

/// What a number measures, and the values that make sense.
struct Measure {
    Dimension dimension;
    Range range;
};

namespace measures {
inline constexpr Measure time{Dimension::time, {0, limits::seconds}};
inline constexpr Measure length{Dimension::length, {0, limits::metres}};
inline constexpr Measure coordinate{Dimension::length, {-limits::metres, limits::metres}};
inline constexpr Measure speed{Dimension::speed, {0.001, 1e6}};
inline constexpr Measure acceleration{Dimension::acceleration, {0.001, 1e9}};
inline constexpr Measure share{Dimension::ratio, {0, 1}};
inline constexpr Measure factor{Dimension::ratio, {0, limits::factor}};
inline constexpr Measure energy{Dimension::energy, {0.001, 1e9}};
inline constexpr Measure energy_use{Dimension::energy_use, {0, 1e6}};
inline constexpr Measure idle_power{Dimension::power, {0, 1e9}};
inline constexpr Measure charging_power{Dimension::power, {0.001, 1e9}};
}  // namespace measures

/// The target is a double, a Quantity or Seconds.
template <class Target>
void read(const Value& value, Target& target, const Measure& measure) {
    if (const auto number = value.number(measure.dimension, measure.range)) {
        target = Target{*number};
    }
}

template <class Target>
void read(const Value& value, std::optional<Target>& target, const Measure& measure) {
    if (const auto number = value.number(measure.dimension, measure.range)) {
        target = Target{*number};
    }
}

/// The target is an int, or an optional one.
template <class Target>
void read_count(const Value& value, Target& target, int min, int max) {
    if (const auto count = value.integer(min, max)) {
        target = static_cast<int>(*count);
    }
}

/// The words are in the order of the enumeration.
template <class Enumeration>
void read_choice(const Value& value, Enumeration& target, Words words) {
    if (const auto position = value.choice(words)) {
        target = static_cast<Enumeration>(*position);
    }
}

Millis read_instant(const Value& value);
void read_seed(const Value& value, std::uint64_t& seed);

std::optional<Distribution> read_distribution(const Value& value, const Measure& measure);
/// 0 if it is absent.
Distribution read_time(const Value& value);
/// The time of something that repeats. Were it near 0, the clock would never get anywhere.
Distribution read_period(const Value& value);

}  // namespace quaysim
