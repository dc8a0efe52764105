#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "model/base/quantities.hpp"

namespace quaysim {

enum class DateOrder : std::uint8_t { dmy, mdy, ymd };

/// A date as it was typed, before its order is known.
struct TypedDate {
    std::array<int, 3> numbers{};
    /// Set where the form itself tells.
    std::optional<DateOrder> order;
    /// With a year of four digits at the end, ymd is out.
    bool ends_with_year = false;
    bool has_zone = false;
    /// In UTC if it has a zone.
    Millis time_of_day{};

    /// Since 1970. Nothing if there is no such day in that order.
    std::optional<Millis> moment(DateOrder assumed) const;
};

/// Such as 2026-03-04T08:00:00+08:00, 4.3.2026 8:00, 3/4/26 8:00 AM, 4 Mar 2026 or 2026年3月4日 8:00.
std::optional<TypedDate> parse_date(std::string_view text);

/// h:mm, h:mm:ss or h:mm:ss.f, with or without AM or PM. Without them, the hours may pass 23.
std::optional<Millis> parse_clock(std::string_view text);

}  // namespace quaysim
