#include "model/io/text/dates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"

namespace quaysim {
namespace {

int digits_value(std::string_view digits) {
    int value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
}

/// Removes the word from wherever it stands.
bool take_word(std::string& text, std::string_view word) {
    const std::size_t at = text.find(word);
    if (at != std::string::npos) {
        text.erase(at, word.size());
    }
    return at != std::string::npos;
}

/// The number of a month from its name, from 1, or 0 for any other word.
int month_number(std::string_view word) {
    constexpr std::array<std::string_view, 12> months{"january",   "february", "march",    "april",
                                                      "may",       "june",     "july",     "august",
                                                      "september", "october",  "november", "december"};
    const auto* month = std::find_if(months.begin(), months.end(), [word](std::string_view name) {
        return word.size() >= 3 && name.starts_with(word);
    });
    return month == months.end() ? 0 : static_cast<int>(month - months.begin()) + 1;
}

bool is_filler(std::string_view word) {
    constexpr std::array<std::string_view, 7> days{"monday", "tuesday",  "wednesday", "thursday",
                                                   "friday", "saturday", "sunday"};
    return word == "t" || word == "at" || word == "st" || word == "nd" || word == "rd" || word == "th" ||
           std::any_of(days.begin(), days.end(),
                       [word](std::string_view day) { return word.size() >= 3 && day.starts_with(word); });
}

/// The digits or the letters at the front.
std::string_view front_word(std::string_view text) {
    const auto* end =
        std::find_if_not(text.begin(), text.end(), !text.empty() && is_digit(text[0]) ? is_digit : is_letter);
    return text.substr(0, static_cast<std::size_t>(end - text.begin()));
}

/// Passes over punctuation, weekdays and filler words.
void skip_to_field(std::string_view& text) {
    while (!text.empty() && text[0] != '+' && is_ascii(text.substr(0, 1))) {
        const std::string_view word = front_word(text);
        if (!word.empty() && !is_filler(word)) {
            return;
        }
        text.remove_prefix(std::max<std::size_t>(word.size(), 1));
    }
}

/// The three fields of a day, in the order in which they were typed.
using DayFields = std::array<std::string_view, 3>;

std::optional<Millis> midnight_of(const DayFields& fields, DateOrder order) {
    constexpr std::array<std::array<std::size_t, 3>, 3> year_month_day{{{2, 1, 0}, {2, 0, 1}, {0, 1, 2}}};
    const auto& position = year_month_day.at(static_cast<std::size_t>(order));
    const std::string_view year_field = fields.at(position[0]);
    const std::string_view month_field = fields.at(position[1]);
    const std::string_view day_field = fields.at(position[2]);
    if (!all_digits(year_field) || !all_digits(day_field) || day_field.size() > 2) {
        return std::nullopt;
    }
    int year = digits_value(year_field);
    // The pivot is that of POSIX.
    year += year_field.size() > 2 ? 0 : (year < 69 ? 2000 : 1900);
    const int month = all_digits(month_field) ? digits_value(month_field) : month_number(month_field);
    const std::chrono::year_month_day date{std::chrono::year{year},
                                           std::chrono::month{static_cast<unsigned>(std::min(month, 13))},
                                           std::chrono::day{static_cast<unsigned>(digits_value(day_field))}};
    if (year < 1900 || year >= 2200 || !date.ok()) {
        return std::nullopt;
    }
    return std::chrono::sys_days{date}.time_since_epoch();
}

/// The order that the form itself tells, or else the assumed one.
DateOrder order_of(const DayFields& fields, DateOrder assumed) {
    if (!all_digits(fields[0])) {
        return DateOrder::mdy;
    }
    if (fields[0].size() == 4) {
        return DateOrder::ymd;
    }
    const bool may_start_with_year = fields[0].size() == 2 && fields[2].size() <= 2;
    const bool is_year_first = may_start_with_year && assumed == DateOrder::ymd;
    return all_digits(fields[1]) || is_year_first ? assumed : DateOrder::dmy;
}

/// Removes Z, UTC or an offset such as +08:00 from the end of a time, and returns the offset.
std::optional<Millis> take_zone(std::string& time) {
    const bool is_named = take_word(time, "utc") || take_word(time, "gmt") || take_word(time, "z");
    const std::size_t sign = time.find_first_of("+-");
    if (sign == std::string::npos) {
        return is_named ? std::optional(Millis{}) : std::nullopt;
    }
    const std::string digits = replaced(trimmed(std::string_view(time).substr(sign + 1)), ":", "");
    if (!all_digits(digits) || digits.size() > 4) {
        return std::nullopt;
    }
    const int number = digits_value(digits) * (digits.size() <= 2 ? 100 : 1);
    const std::chrono::minutes offset{(number / 100 * 60 + number % 100) * (time[sign] == '-' ? -1 : 1)};
    time.erase(sign);
    return offset;
}

/// 800, 0800, 080000, 8.00, 08.00.00.5, 8h00 and 8 am get their colons.
std::string with_colons(std::string time) {
    const std::size_t digits = front_word(time).size();
    if (time.find(':') != std::string::npos || digits == 0 || !is_digit(time[0])) {
        return time;
    }
    if (digits == 3 || digits == 4 || digits == 6 || digits == 9) {
        if (digits == 9) {
            time.insert(6, ".");
        }
        if (digits >= 6) {
            time.insert(4, ":");
        }
        return time.insert(digits == 3 ? 1 : 2, ":");
    }
    if (digits > 2 || digits == time.size()) {
        return time;
    }
    if (time[digits] != '.' && time[digits] != 'h') {
        return time.find('m') == std::string::npos ? time : time.insert(digits, ":00");
    }
    if (front_word(std::string_view(time).substr(digits + 1)).size() == 2) {
        time[digits] = ':';
        if (time.size() > digits + 3 && time[digits + 3] == '.') {
            time[digits + 3] = ':';
        }
    }
    return time;
}

/// Reads what follows the day. False if that is no time of day.
bool read_time_of_day(std::string time, TypedDate& date) {
    if (time.empty()) {
        date.time_of_day = {};
        return true;
    }
    const std::optional<Millis> zone = take_zone(time);
    const std::optional<Millis> clock = parse_clock(with_colons(std::string(trimmed(time))));
    if (!clock || *clock > std::chrono::hours{24}) {
        return false;
    }
    date.has_zone = zone.has_value();
    date.time_of_day = *clock - zone.value_or(Millis{});
    return true;
}

std::optional<Millis> plus(std::optional<Millis> midnight, Millis time) {
    return midnight ? std::optional(*midnight + time) : std::nullopt;
}

constexpr std::array all_orders{DateOrder::dmy, DateOrder::mdy, DateOrder::ymd};

/// A day of 6 or 8 digits, which those of the time may follow at once.
std::optional<TypedDate> parse_run_of_digits(std::string_view text, const std::string& half) {
    const std::size_t run = front_word(text).size();
    TypedDate date;
    bool is_read = false;
    for (const std::size_t length : {6, 8}) {
        std::string_view time = text.substr(std::min(length, run));
        if (run == length && !time.empty() && std::string_view(" t_-").find(time[0]) != std::string::npos) {
            skip_to_field(time);
        } else if (run != length + 4 && run != length + 6 && run != length + 9 && text.size() != length) {
            continue;
        }
        if (run < length || !read_time_of_day(std::string(time) + half, date)) {
            continue;
        }
        auto& moments = date.moments.at(length == 6 ? 1 : 0);
        for (const DateOrder order : all_orders) {
            const std::size_t first = order == DateOrder::ymd ? length - 4 : 2;
            const DayFields fields{text.substr(0, first), text.substr(first, 2),
                                   text.substr(first + 2, length - first - 2)};
            moments.at(static_cast<std::size_t>(order)) = plus(midnight_of(fields, order), date.time_of_day);
        }
        if (length == 8 && !moments[0] && !moments[1]) {
            moments.fill(moments[2]);
        }
        if (run != 12) {
            date.moments.fill(moments);
        }
        is_read = true;
    }
    return is_read ? std::optional(date) : std::nullopt;
}

/// Takes the three fields off the front.
std::optional<DayFields> take_day(std::string_view& text) {
    const std::string_view whole = text;
    DayFields fields;
    int names = 0;
    for (std::size_t i = 0; i < 3; ++i) {
        const std::string_view field = fields.at(i) = front_word(text);
        text.remove_prefix(field.size());
        const bool is_number = all_digits(field) && field.size() <= 4 && field.size() != 3;
        if (!is_number && (month_number(field) == 0 || i == 2 || ++names > 1)) {
            return std::nullopt;
        }
        // Digits before a colon are an hour, but for a year as in 04MAR26:08:00:00.
        const bool is_joined = whole.substr(0, whole.size() - text.size()).find(' ') == std::string::npos;
        if (text.starts_with(':') &&
            !(i == 2 && is_joined && std::count(text.begin(), text.end(), ':') >= 3)) {
            return std::nullopt;
        }
        skip_to_field(text);
    }
    return fields;
}

}  // namespace

bool TypedDate::exists() const {
    return std::any_of(all_orders.begin(), all_orders.end(), [this](DateOrder order) {
        return moment({order, false}) || moment({order, true});
    });
}

std::optional<Millis> parse_clock(std::string_view text) {
    std::string time = replaced(lower_case(narrowed(text)), ",", ".");
    const bool am = take_word(time, "am") || take_word(time, "a.m.") || take_word(time, "上午");
    const bool pm = !am && (take_word(time, "pm") || take_word(time, "p.m.") || take_word(time, "下午"));
    time = std::string(trimmed(time));
    const auto colons = std::count(time.begin(), time.end(), ':');
    const auto seconds =
        colons == 0 ? std::nullopt : parse_quantity(colons == 1 ? time + ":00" : time, Dimension::time);
    if (!seconds || ((am || pm) && *seconds >= 13 * 3600)) {
        return std::nullopt;
    }
    constexpr Millis half_a_day = std::chrono::hours{12};
    const Millis clock = to_millis(Seconds{*seconds});
    return am || pm ? clock % half_a_day + (pm ? half_a_day : Millis{}) : clock;
}

std::optional<TypedDate> parse_date(std::string_view text) {
    std::string plain = lower_case(narrowed(trimmed(text)));
    const bool marks_year_first = plain.find("年") < plain.find("月");
    std::string half;
    if (!is_ascii(plain)) {
        for (const char* separator : {"年", "月", "日"}) {
            plain = replaced(plain, separator, " ");
        }
        half = take_word(plain, "上午") ? "am" : "";
        half = take_word(plain, "下午") ? "pm" : half;
    }
    std::string_view rest = plain;
    if (rest.starts_with('-') || rest.starts_with('.')) {
        return std::nullopt;
    }
    skip_to_field(rest);
    if (front_word(rest).size() >= 6 && is_digit(rest[0])) {
        return parse_run_of_digits(rest, half);
    }
    const std::optional<DayFields> fields = take_day(rest);
    TypedDate date;
    if (!fields || !read_time_of_day(std::string(rest) + half, date)) {
        return std::nullopt;
    }
    date.names_month = !all_digits((*fields)[0]) || !all_digits((*fields)[1]);
    for (const DateOrder assumed : all_orders) {
        const DateOrder order = marks_year_first ? DateOrder::ymd : order_of(*fields, assumed);
        date.moments[0].at(static_cast<std::size_t>(assumed)) =
            plus(midnight_of(*fields, order), date.time_of_day);
    }
    date.moments[1] = date.moments[0];
    return date;
}

std::string clock_text(Millis time) {
    const std::int64_t seconds = time.count() / 1000;
    const std::string text = fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    return time.count() % 1000 == 0 ? text : fmt::format("{}.{:03}", text, time.count() % 1000);
}

std::string date_text(Millis moment) {
    const auto midnight = std::chrono::floor<std::chrono::days>(moment);
    const std::chrono::year_month_day date{std::chrono::sys_days{midnight}};
    const Millis time = moment - midnight;
    return fmt::format("{:04}-{:02}-{:02} {}{}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       time < std::chrono::hours{10} ? "0" : "", clock_text(time));
}

Millis moment_of_serial(double days) {
    constexpr double days_to_1970 = 25569;
    return Millis{std::llround((days - days_to_1970) * 86'400'000)};
}

}  // namespace quaysim
