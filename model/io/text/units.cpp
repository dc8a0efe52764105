#include "model/io/text/units.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// Multiplying before dividing keeps 18 km/h at exactly 5 m/s.
struct UnitScale {
    Dimension dimension;
    /// The names of the unit in lower case, each between spaces.
    std::string_view spellings;
    double times = 1;
    double over = 1;
};

constexpr std::array<UnitScale, 27> unit_scales{{
    {Dimension::ratio, " % ", 1, 100},
    {Dimension::time, " ms ", 1, 1000},
    {Dimension::time, " s sec secs second seconds 秒 "},
    {Dimension::time, " min mins minute minutes 分 分钟 ", 60},
    {Dimension::time, " h hr hrs hour hours 小时 ", 3600},
    {Dimension::time, " d day days 天 ", 86400},
    {Dimension::length, " mm ", 1, 1000},
    {Dimension::length, " cm ", 1, 100},
    {Dimension::length, " m metre metres meter meters 米 "},
    {Dimension::length, " km 公里 ", 1000},
    {Dimension::length, " ft foot feet ", 3048, 10000},
    {Dimension::speed, " m/s m/sec mps "},
    {Dimension::speed, " mm/s ", 1, 1000},
    {Dimension::speed, " m/min ", 1, 60},
    {Dimension::speed, " km/h km/hr kmh kph ", 1000, 3600},
    {Dimension::speed, " mph ", 44704, 100000},
    {Dimension::speed, " ft/s ", 3048, 10000},
    {Dimension::acceleration, " m/s2 m/s^2 m/s² m/s/s "},
    {Dimension::energy, " wh ", 1, 1000},
    {Dimension::energy, " kwh "},
    {Dimension::energy, " mwh ", 1000},
    {Dimension::power, " w ", 1, 1000},
    {Dimension::power, " kw "},
    {Dimension::power, " mw ", 1000},
    {Dimension::energy_use, " kwh/km wh/m "},
    {Dimension::energy_use, " wh/km ", 1, 1000},
    {Dimension::energy_use, " kwh/100km ", 1, 100},
}};

const UnitScale* find_unit(std::string_view typed, Dimension dimension) {
    const std::string word = " " + replaced(typed, " ", "") + " ";
    const auto* unit = std::find_if(unit_scales.begin(), unit_scales.end(), [&](const UnitScale& scale) {
        return scale.dimension == dimension && scale.spellings.find(word) != std::string_view::npos;
    });
    return unit == unit_scales.end() ? nullptr : unit;
}

std::optional<double> take_number(std::string_view& text) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || !std::isfinite(value)) {
        return std::nullopt;
    }
    text.remove_prefix(static_cast<std::size_t>(end - text.data()));
    return value == 0 ? 0 : value;  // No minus zero.
}

std::optional<double> parse_hours_minutes_seconds(std::string_view text) {
    const std::size_t first = text.find(':');
    const std::size_t second = text.find(':', first + 1);
    if (second == std::string_view::npos ||
        text.find_first_not_of("0123456789:.") != std::string_view::npos || text.find('.') < second) {
        return std::nullopt;
    }
    const auto hours = parse_number(text.substr(0, first));
    const auto minutes = parse_number(text.substr(first + 1, second - first - 1));
    const auto seconds = parse_number(text.substr(second + 1));
    if (!hours || !minutes || !seconds || *minutes >= 60 || *seconds >= 60) {
        return std::nullopt;
    }
    return *hours * 3600 + *minutes * 60 + *seconds;
}

/// Only a time may have several parts, as in "1 h 30 min".
std::optional<double> parse_with_units(std::string_view text, Dimension dimension) {
    const bool has_parts = dimension == Dimension::time && !text.starts_with('-');
    double total = 0;
    do {
        const auto number = take_number(text);
        const std::size_t end =
            std::min(has_parts ? text.find_first_of("0123456789") : text.size(), text.size());
        const UnitScale* unit = find_unit(text.substr(0, end), dimension);
        if (!number || unit == nullptr) {
            return std::nullopt;
        }
        total += *number * unit->times / unit->over;
        text.remove_prefix(end);
    } while (!text.empty());
    return total;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
    const auto value = take_number(text);
    return text.empty() ? value : std::nullopt;
}

std::optional<double> parse_quantity(std::string_view text, Dimension dimension) {
    if (const auto bare = parse_number(text)) {
        return bare;
    }
    // YAML lets underscores group digits.
    const std::string plain = replaced(lower_case(narrowed(trimmed(text))), "_", "");
    if (const auto bare = parse_number(plain)) {
        return bare;
    }
    if (dimension == Dimension::time && plain.find(':') != std::string::npos) {
        return parse_hours_minutes_seconds(plain);
    }
    return parse_with_units(plain, dimension);
}

std::string base_unit(Dimension dimension) {
    constexpr std::array units{"", " s", " m", " m/s", " m/s2", " kWh", " kW", " kWh/km"};
    return units.at(static_cast<std::size_t>(dimension));
}

std::string quantity_advice(Dimension dimension) {
    constexpr std::array advice{
        "Write a finite number, such as 0.25 or 25%",
        "Write a finite number of seconds, such as 90.5, or h:mm:ss, or add a unit: ms, s, min, h or d",
        "Write a finite number of metres, such as 12.5, or add a unit: mm, cm, m, km or ft",
        "Write a finite number of m/s, such as 5.5, or add a unit: m/s, m/min, km/h or mph",
        "Write a finite number of m/s2, such as 0.5",
        "Write a finite number of kWh, such as 150.5, or add a unit: Wh, kWh or MWh",
        "Write a finite number of kW, such as 120.5, or add a unit: W, kW or MW",
        "Write a finite number of kWh/km, such as 2.5, or add a unit: Wh/km, kWh/km or kWh/100km"};
    return advice.at(static_cast<std::size_t>(dimension));
}

}  // namespace quaysim
