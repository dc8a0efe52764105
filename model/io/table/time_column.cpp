#include "model/io/table/time_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

using Cell = WholeColumn::Cell;

/// A spreadsheet keeps a date as its days since 1900. These are the years 1995 to 2064.
bool is_like_serial_date(double number) {
    return number > 35'000 && number < 60'000;
}

/// Seconds since 1970, from 2001 to 2033.
bool is_like_unix_time(double seconds) {
    return seconds >= 1e9 && seconds < 2e9;
}

/// A spreadsheet drops the zero at the front of 04032026.
std::optional<TypedDate> date_of_digits(const std::string& digits) {
    const auto date = digits.size() < 5
                          ? std::nullopt
                          : parse_date(digits.size() % 2 == 1 && digits.size() < 14 ? "0" + digits : digits);
    return date && date->exists() ? date : std::nullopt;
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
            if (all_digits(cell.text) && !are_lengths_) {
                digits.push_back(&cell);
            } else if (const auto clock = parse_clock(cell.text)) {
                clocks_.emplace_back(&cell, *clock);
            } else if (const auto date = are_lengths_ ? std::nullopt : parse_date(cell.text)) {
                add_date(cell, *date);
            } else {
                numbers_.push_back(&cell);
            }
        }
        sort_out(digits);
        read_numbers();
        read_clocks();
        if (!dates_.empty() && dates_stand_alone() && have_like_zones()) {
            read_dates();
        }
        return std::move(result_);
    }

private:
    /// The dates under one reading. The list ends before the first that does not exist.
    struct Reading {
        DateReading way;
        std::vector<Millis> moments;
        std::size_t misfits = 0;
    };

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

    void add_date(const Cell& cell, const TypedDate& date) {
        if (dates_.empty()) {
            first_date_ = date;
        }
        dates_.push_back(&cell);
        for (Reading& reading : readings_) {
            if (const auto moment = date.moment(reading.way); !moment) {
                ++reading.misfits;
            } else if (reading.misfits == 0) {
                reading.moments.push_back(*moment);
            }
        }
        const bool has_zone = start_ ? start_->has_zone : first_date_.has_zone;
        other_zone_ = other_zone_ == nullptr && date.has_zone != has_zone ? &cell : other_zone_;
    }

    void add_moment(const Cell& cell, Millis moment) {
        TypedDate date;
        date.moments.fill({moment, moment, moment});
        add_date(cell, date);
    }

    /// Digits alone are a number, or a date or a time of day without separators.
    void sort_out(const std::vector<const Cell*>& digits) {
        std::vector<const Cell*> dated;
        std::size_t others = numbers_.size();
        std::size_t longest = 0;
        bool like_unix_times = true;
        for (const Cell* cell : digits) {
            const std::string& text = cell->text;
            const auto date = text.size() >= 12 || !unit_ ? date_of_digits(text) : std::nullopt;
            // No count of seconds is as long as a date with its time and century.
            if (date && text.size() >= 12 && text.size() != 13 &&
                (!unit_ || date->moment({DateOrder::ymd}))) {
                add_date(*cell, *date);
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
        // Many seconds are dates by chance, but hardly a whole column of them. One slip does not spoil it.
        const bool are_dates = !dated.empty() && longest > 5 && others <= dated.size() / 10;
        const bool is_sure = format_.date_order || (longest >= 8 && !like_unix_times);
        if (are_dates && !is_sure) {
            column_.error(*dated.front(), "could be a number or a date without separators",
                          "Set $.time_unit to s for seconds, or $.date_order for dates");
        }
        if (are_dates && is_sure) {
            std::for_each(dated.begin(), dated.end(),
                          [this](const Cell* cell) { add_date(*cell, *date_of_digits(cell->text)); });
            refuse_slips(longest);
        } else if (!are_dates) {
            numbers_.insert(numbers_.end(), dated.begin(), dated.end());
        }
        std::sort(numbers_.begin(), numbers_.end());
        refuse_bare_clocks();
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
            return all_digits(text) && text.size() == 4 && text.substr(0, 2) < "24" && text[2] < '6';
        };
        const auto padded = std::find_if(numbers_.begin(), numbers_.end(), [](const Cell* cell) {
            return cell->text[0] == '0' && cell->text != "0000";
        });
        if (!unit_ && padded != numbers_.end() && std::all_of(numbers_.begin(), numbers_.end(), is_clock)) {
            column_.error(**padded, "could be seconds or a time of day",
                          "Write times with a colon, as in 08:00, or set $.time_unit to s");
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
                add_moment(cell,
                           std::chrono::round<std::chrono::seconds>(moment_of_serial(*seconds[i] / day)));
            } else if (is_logged_ && is_like_unix_time(*seconds[i] / scale)) {
                add_moment(cell, to_millis(Seconds{*seconds[i] / scale}));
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
            if (is_logged_ && cell == clocks_.front().first && dates_.empty()) {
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
            column_.error(*dates_.front(), "is a date, but the day on which the run starts is not known",
                          "Set $.start to a date and time, such as 2026-03-04 08:00");
            return false;
        }
        return true;
    }

    bool have_like_zones() const {
        if (other_zone_ != nullptr) {
            column_.error(*other_zone_,
                          "cannot be compared with the other times, as only some have a time zone",
                          "Give a zone to all of them and to $.start, or to none");
        }
        return other_zone_ == nullptr;
    }

    std::vector<Reading> allowed_readings() const {
        std::vector<Reading> readings;
        for (const bool has_short_year : {false, true}) {
            for (const DateOrder order : {DateOrder::dmy, DateOrder::mdy, DateOrder::ymd}) {
                if (format_.date_order.value_or(order) == order) {
                    readings.push_back({{order, has_short_year}});
                }
            }
        }
        return readings;
    }

    std::optional<Millis> start_of(const Reading& reading) const {
        return start_ ? start_->moment(reading.way)
                      : *std::min_element(reading.moments.begin(), reading.moments.end());
    }

    static Millis offset(const Reading& reading, Millis start, std::size_t date) {
        return std::max(reading.moments[date] - start, Millis{});
    }

    Millis span_of(const Reading& reading) const {
        const auto [first, last] = std::minmax_element(reading.moments.begin(), reading.moments.end());
        return std::max(*last, *start_of(reading)) - std::min(*first, *start_of(reading));
    }

    /// Drops the readings that nobody means.
    void keep_likely(std::vector<const Reading*>& readings) const {
        const auto is_day_first = [](const Reading* reading) { return reading->way.order == DateOrder::dmy; };
        const std::string& sample = dates_.front()->text;
        const std::size_t day = std::min(sample.find_first_of("0123456789"), sample.size());
        const std::size_t mark = sample.find_first_not_of("0123456789", day);
        const bool has_dots = mark <= day + 2 && sample[mark] == '.';
        // Where dates have dots and end with their century, the day comes first.
        if (has_dots && !first_date_.moment({DateOrder::ymd}) &&
            std::any_of(readings.begin(), readings.end(), is_day_first)) {
            std::erase_if(readings, std::not_fn(is_day_first));
        }
        // A day that is taken for the year scatters the rows over years. That is trusted to rule a reading
        // out only in a log, or in favour of the usual 14-Mar-26.
        const Reading* closest = *std::min_element(
            readings.begin(), readings.end(),
            [this](const Reading* a, const Reading* b) { return span_of(*a) < span_of(*b); });
        if (is_logged_ || (first_date_.names_month && is_day_first(closest))) {
            const Millis far =
                std::max<Millis>(std::chrono::days{300}, (is_logged_ ? 3 : 10) * span_of(*closest));
            if (std::erase_if(readings, [&](const Reading* reading) { return span_of(*reading) > far; }) >
                    0 &&
                !is_logged_) {
                column_.warn(*dates_.front(), "is read as " + date_text(closest->moments.front()),
                             "If the year comes first, set $.date_order to ymd, and else to dmy");
            }
        }
    }

    void read_dates() {
        std::vector<const Reading*> possible;
        for (const Reading& reading : readings_) {
            if (reading.misfits == 0 && start_of(reading)) {
                possible.push_back(&reading);
            }
        }
        if (possible.empty()) {
            report_impossible_dates();
            return;
        }
        keep_likely(possible);
        // If they only differ in the day that they start on, that of a log is most likely to have the year
        // first.
        const Reading& chosen = is_logged_ ? *possible.back() : *possible.front();
        result_.start = start_of(chosen);
        for (const Reading* other : possible) {
            const Millis other_start = *start_of(*other);
            for (std::size_t date = 0; date < dates_.size(); ++date) {
                if (offset(*other, other_start, date) != offset(chosen, *result_.start, date)) {
                    report_doubt(date, chosen, *other);
                    return;
                }
            }
        }
        for (std::size_t date = 0; date < dates_.size(); ++date) {
            set(*dates_[date], in_seconds(offset(chosen, *result_.start, date)));
        }
    }

    void report_doubt(std::size_t date, const Reading& one, const Reading& other) const {
        const auto [early, late] = std::minmax(one.moments[date], other.moments[date]);
        column_.error(
            *dates_[date],
            "does not show which is the day, which the month and which the year" +
                (early == late ? ""
                               : fmt::format(": it could be {} or {}", date_text(early), date_text(late))),
            one.way.order == other.way.order ? "Write the dates with separators, as in 2026-03-04 08:00"
                                             : "Set $.date_order to dmy, mdy or ymd");
    }

    /// Reports the dates that do not exist under the reading that fits most rows.
    void report_impossible_dates() const {
        const Reading& best =
            *std::min_element(readings_.begin(), readings_.end(),
                              [](const Reading& a, const Reading& b) { return a.misfits < b.misfits; });
        if (best.misfits == 0) {
            column_.error({0, format_.start}, "in $.start is not a day of the calendar",
                          "Write it like 2026-03-04 08:00");
        }
        for (const Cell* cell : dates_) {
            const auto date = all_digits(cell->text) ? date_of_digits(cell->text) : parse_date(cell->text);
            if (date && !date->moment(best.way)) {
                column_.error(*cell, "is not a day of the calendar, when read like the other dates",
                              "Correct it, or check $.date_order");
            }
        }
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
    std::vector<const Cell*> dates_;
    std::vector<Reading> readings_ = allowed_readings();
    TypedDate first_date_;
    const Cell* other_zone_ = nullptr;
};

}  // namespace

ColumnTimes read_times(const WholeColumn& column, TimesAre purpose) {
    return TimeReader(column, purpose).read_all();
}

}  // namespace quaysim
