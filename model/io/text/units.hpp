#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace quaysim {

/// What a number measures. A bare number is in s, m, m/s, m/s2, kWh, kW or kWh/km. A ratio may be in %.
enum class Dimension { ratio, time, length, speed, acceleration, energy, power, energy_use };

/// A finite decimal number and nothing else.
std::optional<double> parse_number(std::string_view text);

/// A number with or without a unit, such as "22 km/h". A time may also be "1 h 30 min" or "1:30:00".
std::optional<double> parse_quantity(std::string_view text, Dimension dimension);

/// The unit of a bare number, with a space before it. Empty for a ratio.
std::string base_unit(Dimension dimension);

/// How to write such a quantity, as the remedy of a message.
std::string quantity_advice(Dimension dimension);

}  // namespace quaysim
