#pragma once

#include <algorithm>
#include <chrono>
#include <compare>
#include <cstdint>

namespace quaysim {

/// The simulation clock. Whole numbers make ties exact, and so runs repeatable.
using Millis = std::chrono::milliseconds;
using Seconds = std::chrono::duration<double>;

/// Lengths that decide whether vehicles fit. Whole numbers make "exactly three fit" exact.
using Millimetres = std::int64_t;

/// A number that only adds to and compares with others of its own unit.
template <class Unit>
struct Quantity {
    double value = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implicit 0 for a pointer.
    friend constexpr auto operator<=>(const Quantity&, const Quantity&) = default;
    friend constexpr Quantity operator+(Quantity a, Quantity b) { return {a.value + b.value}; }
    friend constexpr Quantity operator-(Quantity a, Quantity b) { return {a.value - b.value}; }
    friend constexpr Quantity operator*(Quantity a, double factor) { return {a.value * factor}; }
    friend constexpr double operator/(Quantity a, Quantity b) { return a.value / b.value; }
    constexpr Quantity& operator+=(Quantity other) { return *this = *this + other; }
    constexpr Quantity& operator-=(Quantity other) { return *this = *this - other; }
};

using Metres = Quantity<struct MetreUnit>;
using MetresPerSecond = Quantity<struct MetrePerSecondUnit>;
using MetresPerSecondSquared = Quantity<struct MetrePerSecondSquaredUnit>;
using KilowattHours = Quantity<struct KilowattHourUnit>;
using Kilowatts = Quantity<struct KilowattUnit>;
using KilowattHoursPerKm = Quantity<struct KilowattHourPerKmUnit>;

constexpr Seconds operator/(Metres distance, MetresPerSecond speed) {
    return Seconds{distance.value / speed.value};
}

constexpr KilowattHours operator*(Kilowatts power, Seconds time) {
    return {power.value * time.count() / 3600};
}

constexpr Seconds operator/(KilowattHours energy, Kilowatts power) {
    return Seconds{energy.value / power.value * 3600};
}

constexpr KilowattHours operator*(KilowattHoursPerKm use, Metres distance) {
    return {use.value * distance.value / 1000};
}

/// No run may pass this time (about 317 years), which leaves the clock ample room against overflow.
inline constexpr Millis clock_limit{10'000'000'000'000};

/// The nearest tick to a time that is not negative. Anything past the clock's limit stays just past it.
constexpr Millis to_millis(Seconds time) {
    const double half_ticks =
        std::min(time.count() * 2000, 2.0 * static_cast<double>(clock_limit.count() + 1));
    return Millis{(static_cast<std::int64_t>(half_ticks) + 1) >> 1};
}

constexpr Millimetres to_millimetres(Metres length) {
    return (static_cast<Millimetres>(length.value * 2000) + 1) >> 1;
}

constexpr double in_seconds(Millis time) {
    return static_cast<double>(time.count()) / 1000;
}

}  // namespace quaysim
