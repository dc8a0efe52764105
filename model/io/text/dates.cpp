#include "model/io/text/dates.hpp"

#include <algorithm>
#include <charconv>
#include <string>
#include <vector>

#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"

namespace quaysim {
namespace {

bool all_digits(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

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

/// Splits a date into its numbers and words, leaving out weekdays and filler words.
std::vector<std::string_view> date_words(std::string_view text) {
    std::vector<std::string_view> words;
    while (!text.empty()) {
        const auto* end =
            std::find_if_not(text.begin(), text.end(), is_digit(text[0]) ? is_digit : is_letter);
        const std::string_view word = text.substr(0, static_cast<std::size_t>(end - text.begin()));
        if (!word.empty() && !is_filler(word)) {
            words.push_back(word);
        }
        text.remove_prefix(std::max<std::size_t>(word.size(), 1));
    }
    return words;
}

std::optional<TypedDate> parse_day(std::string_view text) {
    const std::vector<std::string_view> words = date_words(text);
    if (words.size() != 3 || !is_ascii(text)) {
        return std::nullopt;
    }
    TypedDate date;
    for (std::size_t i = 0; i < 3; ++i) {
        const bool is_number = all_digits(words[i]) && words[i].size() <= 4 && words[i].size() != 3;
        date.numbers.at(i) = is_number ? digits_value(words[i]) : month_number(words[i]);
        if (!is_number && (date.numbers.at(i) == 0 || i == 2 || date.order)) {
            return std::nullopt;
        }
        if (!is_number) {
            date.order = i == 0 ? DateOrder::mdy : DateOrder::dmy;
        }
    }
    date.ends_with_year = words[2].size() == 4;
    if (all_digits(words[0]) && words[0].size() == 4) {
        date.order = DateOrder::ymd;
    }
    return date;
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

/// 20260304T0800 and 20260304080000 get their separators.
std::string with_separators(const std::string& text) {
    std::string digits = text;
    if (digits.size() > 8 && (digits[8] == 't' || digits[8] == ' ')) {
        digits.erase(8, 1);
    }
    const std::size_t count = std::min(digits.find_first_not_of("0123456789"), digits.size());
    if (count != 12 && count != 14) {
        return text;
    }
    return digits.substr(0, 4) + "-" + digits.substr(4, 2) + "-" + digits.substr(6, 2) + " " +
           digits.substr(8, 2) + ":" + digits.substr(10, 2) + (count == 14 ? ":" : "") + digits.substr(12);
}

}  // namespace

std::optional<Millis> TypedDate::moment(DateOrder assumed) const {
    const DateOrder used = order.value_or(assumed);
    if (used == DateOrder::ymd && ends_with_year) {
        return std::nullopt;
    }
    constexpr std::array<std::array<std::size_t, 3>, 3> year_month_day{{{2, 1, 0}, {2, 0, 1}, {0, 1, 2}}};
    const auto& position = year_month_day.at(static_cast<std::size_t>(used));
    const int year = numbers.at(position[0]);
    const auto month = static_cast<unsigned>(numbers.at(position[1]));
    const auto day = static_cast<unsigned>(numbers.at(position[2]));
    const std::chrono::year_month_day date{std::chrono::year{year < 100 ? year + 2000 : year},
                                           std::chrono::month{month}, std::chrono::day{day}};
    if (month > 12 || day > 31 || !date.ok()) {
        return std::nullopt;
    }
    return std::chrono::sys_days{date}.time_since_epoch() + time_of_day;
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
    std::string plain = with_separators(lower_case(narrowed(trimmed(text))));
    for (const char* separator : {"年", "月", "日"}) {
        plain = replaced(plain, separator, " ");
    }
    const char* half = take_word(plain, "上午") ? "am" : "";
    half = take_word(plain, "下午") ? "pm" : half;
    const std::size_t colon = plain.find(':');
    if (colon == std::string::npos || colon == 0) {
        return parse_day(plain);
    }
    const std::size_t start = plain.find_last_not_of("0123456789", colon - 1) + 1;
    std::optional<TypedDate> date = parse_day(std::string_view(plain).substr(0, start));
    std::string time = plain.substr(start);
    const std::optional<Millis> zone = take_zone(time);
    const std::optional<Millis> clock = parse_clock(time + half);
    if (!date || !clock || *clock > std::chrono::hours{24}) {
        return std::nullopt;
    }
    date->has_zone = zone.has_value();
    date->time_of_day = *clock - zone.value_or(Millis{});
    return date;
}

}  // namespace quaysim
