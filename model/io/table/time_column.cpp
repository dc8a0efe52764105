#include "model/io/table/time_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/io/table/date_column.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// A spreadsheet keeps a date as its days since 1900. These are the years 1995 to 2064.
bool is_like_serial_date(double number) {
    return number > 35'000 && number < 60'000;
}

/// Seconds since 1970, from 2001 to 2033.
bool is_like_unix_time(double seconds) {
    return seconds >= 1e9 && seconds < 2e9;
}

class TimeReader {
public:
    TimeReader(const WholeColumn& column, TimesAre purpose)
        : column_(column),
          format_(column.rows().format()),
          unit_(format_.time_unit ? format_.time_unit : column.rows().header().time_unit(column.column())),
          is_logged_(purpose == TimesAre::logged),
          are_lengths_(purpose == TimesAre::lengths),
          start_(are_lengths_ ? std::nullopt : parse_date(format_.start)),
          result_{std::vector<Millis>(column.cells().size())} {}

    ColumnTimes read_all() && {
        std::vector<const Cell*> digits;
        for (const Cell& cell : column_.cells()) {
            if (!bare_digits(cell.text).empty() && !are_lengths_) {
                digits.push_back(&cell);
            } else if (const auto clock = parse_clock(cell.text)) {
                clocks_.emplace_back(&cell, *clock);
            } else if (const auto date = are_lengths_ ? std::nullopt : parse_date(cell.text)) {
                dates_.add(cell, *date);
            } else {
                numbers_.push_back(&cell);
            }
        }
        sort_out(digits);
        read_numbers();
        read_clocks();
        if (!dates_.cells().empty() && dates_stand_alone()) {
            const ColumnTimes dated = dates_.settle();
            result_.start = dated.start;
            set_dates(dated.times);
        }
        return std::move(result_);
    }

private:
    using Cell = WholeColumn::Cell;

    Millis& time_of(const Cell& cell) {
        return result_.times[static_cast<std::size_t>(&cell - column_.cells().data())];
    }

    void set(const Cell& cell, double seconds) {
        if (seconds < 0) {
            column_.error(cell, "is negative", "Give 0 for the start of the run");
        } else if (seconds > limits::seconds) {
            column_.error(cell, fmt::format("is over the limit of {} s after the start", limits::seconds),
                          "Give seconds from the start of the run, or dates");
        } else {
            time_of(cell) = to_millis(Seconds{seconds});
        }
    }

    void set_dates(const std::vector<Millis>& times) {
        const auto is_far = [](Millis time) { return in_seconds(time) > limits::seconds; };
        if (!start_ && 2 * std::ranges::count_if(times, is_far) > std::ssize(times)) {
            column_.error(
                *dates_.cells()[static_cast<std::size_t>(std::ranges::min_element(times) - times.begin())],
                "is over 30 years before most other dates", "Correct it, or remove the row");
            return;
        }
        for (std::size_t date = 0; date < times.size(); ++date) {
            set(*dates_.cells()[date], in_seconds(times[date]));
        }
    }

    /// Digits alone are a number, or a date or a time of day without separators.
    void sort_out(const std::vector<const Cell*>& digits) {
        std::vector<const Cell*> dated;
        std::size_t others = numbers_.size() + clocks_.size() + dates_.cells().size();
        std::size_t longest = 0;
        bool like_unix_times = true;
        for (const Cell* cell : digits) {
            const std::string_view text = bare_digits(cell->text);
            const auto date = text.size() >= 12 || !unit_ ? date_of_digits(text) : std::nullopt;
            // No count of seconds is as long as a date with its time and century.
            if (date && text.size() >= 12 && text.size() != 13 &&
                (!unit_ || date->moment({DateOrder::ymd}))) {
                dates_.add(*cell, *date);
            } else if (date) {
                dated.push_back(cell);
                longest = std::max(longest, text.size());
                const double number = parse_number(text).value_or(0);
                like_unix_times =
                    like_unix_times && (is_like_unix_time(number) || is_like_unix_time(number / 1000));
            } else {
                numbers_.push_back(cell);
                others += text.find_first_not_of('0') == std::string::npos ? 0 : 1;
            }
        }
        // Many seconds are dates by chance, but hardly a whole column of them, or most of one with centuries.
        // A slip does not spoil it.
        const bool are_dates =
            !dated.empty() && longest > 5 && others <= dated.size() / (longest >= 8 ? 1 : 10);
        const bool is_sure = format_.date_order || (longest >= 8 && !like_unix_times);
        if (are_dates && !is_sure) {
            column_.error(*dated.front(), "could be a number or a date without separators",
                          "Set $.time_unit to s for seconds, or $.date_order for dates");
        }
        if (are_dates && is_sure) {
            std::for_each(dated.begin(), dated.end(),
                          [this](const Cell* cell) { dates_.add(*cell, *date_of_digits(cell->text)); });
            refuse_slips(longest);
        } else if (!are_dates) {
            numbers_.insert(numbers_.end(), dated.begin(), dated.end());
        }
        std::sort(numbers_.begin(), numbers_.end());
        refuse_bare_clocks();
        refuse_other_stamps();
    }

    /// Among dates without separators, a number of their length is a date with a mistake.
    void refuse_slips(std::size_t length) {
        std::erase_if(numbers_, [&](const Cell* cell) {
            if (cell->text.size() + 1 >= length) {
                column_.error(*cell, "is not a day of the calendar", "Correct it");
            }
            return cell->text.size() + 1 >= length;
        });
    }

    void refuse_bare_clocks() {
        const auto is_clock = [](const Cell* cell) {
            const std::string& text = cell->text;
            return all_digits(text) && (text.size() == 4 || text.size() == 6) && text.substr(0, 2) < "24" &&
                   text[2] < '6';
        };
        const auto padded = std::find_if(numbers_.begin(), numbers_.end(), [](const Cell* cell) {
            return cell->text[0] == '0' && cell->text.find_first_not_of('0') != std::string::npos;
        });
        if (!unit_ && padded != numbers_.end() && std::all_of(numbers_.begin(), numbers_.end(), is_clock)) {
            column_.error(**padded, "could be seconds or a time of day",
                          "Write times with a colon, as in 08:00, or set $.time_unit to s");
        }
    }

    /// Such as 20250314.2350, with the time after a point, and 03142350, without a year.
    void refuse_other_stamps() {
        const auto has_date_before_point = [](const Cell* cell) {
            const std::string_view text = cell->text;
            return text.size() > 9 && text[8] == '.' && all_digits(text.substr(0, 8)) &&
                   text.starts_with("20") && text.substr(4, 2) > "00" && text.substr(4, 2) <= "12" &&
                   text.substr(6, 2) > "00" && text.substr(6, 2) <= "31";
        };
        const auto is_day_and_time = [](const Cell* cell) {
            const std::string_view text = cell->text;
            const auto [month, day] =
                std::minmax({text.substr(0, 2), text.substr(std::min<std::size_t>(2, text.size()), 2)});
            return text.size() == 8 && all_digits(text) && month > "00" && month <= "12" && day <= "31" &&
                   text.substr(4, 2) < "24" && text[6] < '6';
        };
        if (!unit_ && numbers_.size() > 1 &&
            (std::ranges::all_of(numbers_, has_date_before_point) ||
             std::ranges::all_of(numbers_, is_day_and_time)) &&
            !std::ranges::all_of(numbers_, [](const Cell* cell) { return cell->text.ends_with("0000"); })) {
            column_.error(*numbers_.front(), "could be seconds or a date with its time",
                          "Write dates like 2026-03-04 08:00, or set $.time_unit to s");
        }
    }

    void read_numbers() {
        const std::vector<std::optional<double>> seconds =
            read_quantities(column_, numbers_, Dimension::time, unit_.value_or(1), "a time",
                            "Write seconds, h:mm:ss, or a date like 2026-03-04 08:00");
        constexpr double day = 86400;
        if (!unit_ && !are_lengths_) {
            refuse_serial_dates(seconds);
        }
        std::vector<const Cell*> plain;
        for (std::size_t i = 0; i < seconds.size(); ++i) {
            if (!seconds[i]) {
                continue;
            }
            const Cell& cell = *numbers_[i];
            const double scale = unit_ || is_like_unix_time(*seconds[i]) ? 1 : 1000;
            if (unit_ == day && is_like_serial_date(*seconds[i] / day)) {
                // A spreadsheet shows too few decimals for more than whole seconds.
                dates_.add_moment(
                    cell, std::chrono::round<std::chrono::seconds>(moment_of_serial(*seconds[i] / day)));
            } else if (is_logged_ && is_like_unix_time(*seconds[i] / scale)) {
                dates_.add_moment(cell, to_millis(Seconds{*seconds[i] / scale}));
            } else {
                set(cell, *seconds[i]);
                plain.push_back(&cell);
            }
        }
        numbers_ = std::move(plain);
    }

    void refuse_serial_dates(const std::vector<std::optional<double>>& numbers) {
        std::vector<double> like_days;
        const Cell* first = nullptr;
        std::size_t zeros = 0;
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            // What has a unit is no date.
            const std::string& text = numbers_[i]->text;
            if (numbers[i] == 0.0) {
                ++zeros;
            } else if (!numbers[i] || !is_like_serial_date(*numbers[i]) || !is_digit(text.back())) {
                return;
            } else {
                like_days.push_back(*numbers[i]);
                first = first == nullptr ? numbers_[i] : first;
            }
        }
        if (like_days.size() <= std::min<std::size_t>(zeros, 1)) {
            return;
        }
        const auto all_multiples_of = [&like_days](double step) {
            return std::all_of(like_days.begin(), like_days.end(),
                               [step](double each) { return std::fmod(each, step) == 0; });
        };
        const auto [least, most] = std::minmax_element(like_days.begin(), like_days.end());
        // Seconds are round numbers, or else lie further apart than the days of a year or two.
        if ((zeros == 0 && *least > 40'000 && !all_multiples_of(1)) ||
            (*most - *least < 750 && !all_multiples_of(60) && !all_multiples_of(100))) {
            column_.error(*first, "could be seconds or a spreadsheet's number for a date",
                          "Set $.time_unit to s for seconds, or to d for dates");
        }
    }

    void read_clocks() {
        const Millis start =
            are_lengths_ ? Millis{}
                         : parse_clock(format_.start).value_or(start_ ? start_->time_of_day : Millis{});
        for (const auto& [cell, clock] : clocks_) {
            set(*cell, in_seconds(std::max(clock - start, Millis{})));
            const bool is_short = std::count(cell->text.begin(), cell->text.end(), ':') == 1 &&
                                  is_digit(cell->text.back()) && clock > Millis{};
            if (is_short && format_.start.empty() && !is_logged_ && !are_lengths_) {
                column_.warn(*cell, "is read as hours and minutes after the start",
                             "Write h:mm:ss, or set $.start to the time of day at which the run starts");
            }
            if (is_logged_ && cell == clocks_.front().first && dates_.cells().empty()) {
                column_.warn(*cell, "has no date, so all moves count as being on one day",
                             "If the log has a column of dates, name it under $.columns.date");
            }
            if (clock < start) {
                column_.warn(*cell, "is before $.start, so it counts as the start",
                             "For the next day, add the date or count the hours on past 24");
            }
        }
    }

    /// Without a start, dates count from the earliest one, which says nothing of the other times.
    bool dates_stand_alone() {
        const auto is_later = [this](const Cell* cell) { return is_logged_ || time_of(*cell) > Millis{}; };
        std::vector<const Cell*> others = numbers_;
        std::transform(clocks_.begin(), clocks_.end(), std::back_inserter(others),
                       [](const auto& clock) { return clock.first; });
        const auto other = std::find_if(others.begin(), others.end(), is_later);
        if (is_logged_ && other != others.end()) {
            column_.error(**other, "has no date, but other rows have", "Give every row its date");
            return false;
        }
        if (!start_ && (other != others.end() || !format_.start.empty())) {
            column_.error(*dates_.cells().front(),
                          "is a date, but the day on which the run starts is not known",
                          "Set $.start to a date and time, such as 2026-03-04 08:00");
            return false;
        }
        return true;
    }

    const WholeColumn& column_;
    const TableFormat& format_;
    /// Seconds in a bare number, if the format or the header says.
    std::optional<double> unit_;
    bool is_logged_;
    bool are_lengths_;
    std::optional<TypedDate> start_;
    ColumnTimes result_;
    std::vector<const Cell*> numbers_;
    std::vector<std::pair<const Cell*, Millis>> clocks_;
    DateColumn dates_{column_, start_, is_logged_};
};

}  // namespace

ColumnTimes read_times(const WholeColumn& column, TimesAre purpose) {
    return TimeReader(column, purpose).read_all();
}

}  // namespace quaysim
