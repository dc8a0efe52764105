#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "model/base/quantities.hpp"

namespace quaysim {

enum class DateOrder : std::uint8_t { dmy, mdy, ymd };

/// One way to read the dates of a column.
struct DateReading {
    DateOrder order = DateOrder::dmy;
    /// Twelve digits in a row have either a year of two digits and seconds, or a year of four and none.
    bool has_short_year = false;
};

/// A date as it was typed, before it is known how to read it.
struct TypedDate {
    /// Since 1970, by year length and order. Where the form itself tells the order, all three agree.
    std::array<std::array<std::optional<Millis>, 3>, 2> moments;
    /// In UTC if it has a zone.
    Millis time_of_day{};
    bool has_zone = false;
    bool names_month = false;

    /// Nothing if there is no such day when it is read that way.
    std::optional<Millis> moment(DateReading reading) const {
        return moments.at(reading.has_short_year ? 1 : 0).at(static_cast<std::size_t>(reading.order));
    }
    bool exists() const;
};

/// Such as 2026-03-04T08:00:00+08:00, 4.3.2026 8:00, 3/4/26 8:00 AM, 26-Mar-04 0800, 20260304 or
/// 2026年3月4日.
std::optional<TypedDate> parse_date(std::string_view text);

/// h:mm, h:mm:ss or h:mm:ss.f, with or without AM or PM. Without them, the hours may pass 23.
std::optional<Millis> parse_clock(std::string_view text);

/// 2026-03-04 08:00:00, of a time since 1970, with milliseconds only if there are any.
std::string date_text(Millis moment);
/// h:mm:ss, likewise.
std::string clock_text(Millis time);

/// The time since 1970 of a spreadsheet's count of days, which starts at the end of 1899.
Millis moment_of_serial(double days);

}  // namespace quaysim
