#include "model/io/job_list/time_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// Whether the marks in a whole number stand between thousands.
bool is_grouped(std::string_view whole, char mark) {
    if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0') {
        return false;
    }
    for (std::size_t i = 0; i < whole.size(); ++i) {
        if ((whole.size() - i) % 4 == 0 ? whole[i] != mark : !is_digit(whole[i])) {
            return false;
        }
    }
    return true;
}

/// A time with this decimal mark. A bare number is in `unit`.
std::optional<double> seconds_with_mark(std::string_view typed, char decimal, double unit) {
    std::string text = replaced(narrowed(typed), "\u2019", "'");
    const char other = decimal == '.' ? ',' : '.';
    for (const char mark : {other, ' ', '\''}) {
        const std::size_t end =
            std::min(text.find_first_not_of(std::string("0123456789") + mark), text.size());
        const std::string whole(trimmed(std::string_view(text).substr(0, end)));
        if (is_grouped(whole, mark)) {
            text.replace(0, whole.size(), replaced(whole, std::string(1, mark), ""));
        }
    }
    if (text.find(other) != std::string::npos) {
        return std::nullopt;
    }
    std::replace(text.begin(), text.end(), ',', '.');
    const auto bare = parse_number(text);
    return bare ? *bare * unit : parse_quantity(text, Dimension::time);
}

class TimeReader {
public:
    TimeReader(const TimeColumn& column, const TableFormat& format, ProblemLog& log)
        : column_(column), format_(format), log_(log), times_(column.cells.size()) {}

    std::vector<Millis> read_all() {
        for (const Cell& cell : column_.cells) {
            if (const auto clock = parse_clock(cell.text)) {
                clocks_.emplace_back(&cell, *clock);
            } else if (const auto date = parse_date(cell.text)) {
                dates_.emplace_back(&cell, *date);
            } else {
                numbers_.push_back(&cell);
            }
        }
        read_numbers();
        read_clocks();
        if (!dates_.empty() && dates_stand_alone()) {
            read_dates();
        }
        return std::move(times_);
    }

private:
    using Cell = TimeColumn::Cell;

    std::size_t position(const Cell& cell) const {
        return static_cast<std::size_t>(&cell - column_.cells.data());
    }

    /// The messages are written for a job list, and name the keys of whichever table this is.
    std::string for_table(std::string_view message) const {
        return replaced(message, "jobs.", std::string(column_.table.key) + ".");
    }

    Problem problem(const Cell& cell, std::string_view what, std::string_view remedy) const {
        return {{column_.file, cell.line, std::string(column_.name)},
                in_quotes(cell.text) + " " + for_table(what),
                for_table(remedy)};
    }

    void set(const Cell& cell, double seconds) {
        if (seconds < 0) {
            log_.error(problem(cell, "is negative", "Give 0 for the start of the run"));
        } else if (seconds > limits::seconds) {
            log_.error(problem(cell,
                               fmt::format("is over the limit of {} s after the start", limits::seconds),
                               "Give seconds from the start of the run, or dates"));
        } else {
            times_[position(cell)] = to_millis(Seconds{seconds});
        }
    }

    std::optional<double> seconds_of(const Cell& cell, char decimal) const {
        return seconds_with_mark(cell.text, decimal, column_.time_unit.value_or(1));
    }

    /// The column's decimal mark. Nothing, and an error, if the mark matters and cannot be told.
    std::optional<char> decimal_mark() {
        const Cell* in_doubt = nullptr;
        for (const Cell* cell : numbers_) {
            const auto with_point = seconds_of(*cell, '.');
            const auto with_comma = seconds_of(*cell, ',');
            if (with_point.has_value() != with_comma.has_value()) {
                return with_point ? '.' : ',';
            }
            // In a comma-separated file, a point is a decimal point.
            const bool is_usual = column_.delimiter == ',' && cell->text.find(',') == std::string::npos;
            in_doubt = in_doubt == nullptr && with_point != with_comma && !is_usual ? cell : in_doubt;
        }
        if (in_doubt == nullptr) {
            return '.';
        }
        log_.error(problem(*in_doubt, "could have a decimal mark or a thousands mark",
                           "Set jobs.decimal to point or comma"));
        return std::nullopt;
    }

    void read_numbers() {
        const std::optional<char> decimal = format_.decimal ? format_.decimal : decimal_mark();
        if (!decimal || numbers_.empty()) {
            return;
        }
        // A spreadsheet keeps a date as its days since 1900. These are the years 2009 to 2064.
        bool all_like_days = !column_.time_unit;
        bool any_fraction = false;
        for (const Cell* cell : numbers_) {
            if (const auto seconds = seconds_of(*cell, *decimal)) {
                set(*cell, *seconds);
                all_like_days = all_like_days && *seconds > 40000 && *seconds < 60000;
                any_fraction = any_fraction || *seconds != std::floor(*seconds);
            } else if (seconds_of(*cell, *decimal == '.' ? ',' : '.')) {
                log_.error(problem(*cell,
                                   fmt::format("does not fit the column's decimal mark '{}'", *decimal),
                                   "Use one mark throughout, or check jobs.decimal"));
            } else {
                log_.error(problem(*cell, "is not a time",
                                   "Write seconds, h:mm:ss, or a date like 2026-03-04 08:00"));
            }
        }
        if (all_like_days && any_fraction) {
            log_.error(problem(*numbers_.front(), "could be seconds or a spreadsheet's number for a date",
                               "Format the column as dates and save it again, or set jobs.time_unit to s"));
        }
    }

    void read_clocks() {
        const auto start_date = parse_date(format_.start);
        const Millis start =
            parse_clock(format_.start).value_or(start_date ? start_date->time_of_day : Millis{});
        const Cell* short_form = nullptr;
        const Cell* early = nullptr;
        for (const auto& [cell, clock] : clocks_) {
            set(*cell, in_seconds(std::max(clock - start, Millis{})));
            const bool is_short = std::count(cell->text.begin(), cell->text.end(), ':') == 1 &&
                                  is_digit(cell->text.back()) && clock > Millis{};
            short_form = short_form == nullptr && is_short ? cell : short_form;
            early = early == nullptr && clock < start ? cell : early;
        }
        if (short_form != nullptr && format_.start.empty()) {
            log_.warn(problem(*short_form, "is read as hours and minutes after the start",
                              "Write h:mm:ss, or set jobs.start to the time of day at which the run starts"));
        }
        if (early != nullptr) {
            log_.warn(problem(*early, "is before jobs.start, so it is taken as the start",
                              "For the next day, add the date or count the hours on past 24"));
        }
    }

    /// Without a start, dates count from the earliest one, which says nothing of the other times.
    bool dates_stand_alone() {
        const auto is_later = [this](const Cell* cell) { return times_[position(*cell)] > Millis{}; };
        const bool is_mixed = std::any_of(numbers_.begin(), numbers_.end(), is_later) ||
                              std::any_of(clocks_.begin(), clocks_.end(),
                                          [&is_later](const auto& clock) { return is_later(clock.first); });
        if (!parse_date(format_.start) && (is_mixed || !format_.start.empty())) {
            log_.error(problem(*dates_.front().first,
                               "is a date, but the day on which the run starts is not known",
                               "Set jobs.start to a date and time, such as 2026-03-04 08:00"));
            return false;
        }
        return true;
    }

    /// Times after the start, or nothing if some date does not exist in that order.
    std::optional<std::vector<Millis>> offsets(DateOrder order) const {
        std::vector<Millis> moments;
        for (const auto& dated : dates_) {
            const auto moment = dated.second.moment(order);
            if (!moment) {
                return std::nullopt;
            }
            moments.push_back(*moment);
        }
        const auto given = parse_date(format_.start);
        const auto start = given ? given->moment(order) : *std::min_element(moments.begin(), moments.end());
        for (Millis& moment : moments) {
            moment = std::max(moment - start.value_or(Millis{}), Millis{});
        }
        return start ? std::optional(moments) : std::nullopt;
    }

    std::vector<DateOrder> possible_orders() const {
        if (format_.date_order) {
            return {*format_.date_order};
        }
        // Where dates have dots, the day comes first.
        const std::string& sample = dates_.front().first->text;
        if (std::count(sample.begin(), sample.end(), '.') >= 2 && sample.find('/') == std::string::npos &&
            dates_.front().second.ends_with_year && offsets(DateOrder::dmy)) {
            return {DateOrder::dmy};
        }
        return {DateOrder::dmy, DateOrder::mdy, DateOrder::ymd};
    }

    void read_dates() {
        const auto start = parse_date(format_.start);
        const bool has_zone = start ? start->has_zone : dates_.front().second.has_zone;
        for (const auto& [cell, date] : dates_) {
            if (date.has_zone != has_zone) {
                log_.error(problem(*cell,
                                   "cannot be compared with the other times, as only some have a time zone",
                                   "Give a zone to all of them and to jobs.start, or to none"));
                return;
            }
        }
        std::optional<std::vector<Millis>> settled;
        for (const DateOrder order : possible_orders()) {
            auto times = offsets(order);
            if (times && settled && times != settled) {
                const auto first = std::mismatch(times->begin(), times->end(), settled->begin()).first;
                log_.error(problem(*dates_[static_cast<std::size_t>(first - times->begin())].first,
                                   "does not show which is the day and which the month",
                                   "Set jobs.date_order to dmy, mdy or ymd"));
                return;
            }
            if (times) {
                settled = std::move(times);
            }
        }
        if (!settled) {
            report_impossible_dates();
            return;
        }
        for (std::size_t i = 0; i < dates_.size(); ++i) {
            set(*dates_[i].first, in_seconds((*settled)[i]));
        }
    }

    /// Reports the dates that do not exist in the order of day, month and year that fits most rows.
    void report_impossible_dates() {
        const auto misfits = [this](DateOrder order) {
            return std::count_if(dates_.begin(), dates_.end(),
                                 [order](const auto& dated) { return !dated.second.moment(order); });
        };
        const std::vector<DateOrder> orders = possible_orders();
        const DateOrder best =
            *std::min_element(orders.begin(), orders.end(),
                              [&misfits](DateOrder a, DateOrder b) { return misfits(a) < misfits(b); });
        if (misfits(best) == 0) {
            log_.error({{column_.file, 0, for_table("jobs.start")},
                        in_quotes(format_.start) + " is not a day of the calendar",
                        "Write it like 2026-03-04 08:00"});
        }
        for (const auto& [cell, date] : dates_) {
            if (!date.moment(best)) {
                log_.error(problem(*cell, "is not a day of the calendar, when read like the other dates",
                                   "Correct it, or check jobs.date_order"));
            }
        }
    }

    const TimeColumn& column_;
    const TableFormat& format_;
    ProblemLog& log_;
    std::vector<Millis> times_;
    std::vector<const Cell*> numbers_;
    std::vector<std::pair<const Cell*, Millis>> clocks_;
    std::vector<std::pair<const Cell*, TypedDate>> dates_;
};

}  // namespace

std::vector<Millis> read_times(const TimeColumn& column, const TableFormat& format, ProblemLog& log) {
    return TimeReader(column, format, log).read_all();
}

}  // namespace quaysim
