#include "model/io/table/date_column.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/text.hpp"

namespace quaysim {

std::string_view bare_digits(std::string_view text) {
    text.remove_suffix(text.size() > 7 && (text.ends_with(".0") || text.ends_with(",0")) ? 2 : 0);
    return all_digits(text) ? text : "";
}

std::optional<TypedDate> date_of_digits(std::string_view text) {
    std::string digits(bare_digits(text));
    // A spreadsheet drops the zero at the front of 04032026.
    digits.insert(0, digits.size() < 14 ? digits.size() % 2 : 0, '0');
    const auto date = digits.size() < 6 ? std::nullopt : parse_date(digits);
    return date && date->exists() ? date : std::nullopt;
}

DateColumn::DateColumn(const WholeColumn& column, const std::optional<TypedDate>& start, bool is_logged)
    : column_(column), start_(start), is_logged_(is_logged) {
    for (const bool has_short_year : {false, true}) {
        for (const DateOrder order : {DateOrder::dmy, DateOrder::mdy, DateOrder::ymd}) {
            if (column.rows().format().date_order.value_or(order) == order) {
                readings_.push_back({{order, has_short_year}});
            }
        }
    }
}

void DateColumn::add(const Cell& cell, const TypedDate& date) {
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

void DateColumn::add_moment(const Cell& cell, Millis moment) {
    TypedDate date;
    date.moments.fill({moment, moment, moment});
    add(cell, date);
}

std::optional<Millis> DateColumn::start_of(const Reading& reading) const {
    return start_ ? start_->moment(reading.way)
                  : *std::min_element(reading.moments.begin(), reading.moments.end());
}

std::vector<Millis> DateColumn::offsets(const Reading& reading) const {
    std::vector<Millis> times = reading.moments;
    const Millis start = start_of(reading).value_or(Millis{});
    for (Millis& time : times) {
        time = std::max(time - start, Millis{});
    }
    return times;
}

Millis DateColumn::span_of(const Reading& reading) const {
    const auto [first, last] = std::minmax_element(reading.moments.begin(), reading.moments.end());
    const Millis start = start_of(reading).value_or(*first);
    return std::max(*last, start) - std::min(*first, start);
}

/// Drops the readings that nobody means.
void DateColumn::keep_likely(std::vector<const Reading*>& readings) const {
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
    const Reading* closest =
        *std::min_element(readings.begin(), readings.end(),
                          [this](const Reading* a, const Reading* b) { return span_of(*a) < span_of(*b); });
    if (is_logged_ || (first_date_.names_month && is_day_first(closest))) {
        const Millis far =
            std::max<Millis>(std::chrono::days{300}, (is_logged_ ? 3 : 10) * span_of(*closest));
        if (std::erase_if(readings, [&](const Reading* reading) { return span_of(*reading) > far; }) > 0 &&
            !is_logged_) {
            column_.warn(*dates_.front(), "is read as " + date_text(closest->moments.front()),
                         "If the year comes first, set $.date_order to ymd, and else to dmy");
        }
    }
}

ColumnTimes DateColumn::settle() const {
    if (other_zone_ != nullptr) {
        column_.error(*other_zone_, "cannot be compared with the other times, as only some have a time zone",
                      "Give a zone to all of them and to $.start, or to none");
        return {};
    }
    std::vector<const Reading*> possible;
    for (const Reading& reading : readings_) {
        if (reading.misfits == 0 && start_of(reading)) {
            possible.push_back(&reading);
        }
    }
    if (possible.empty()) {
        report_impossible_dates();
        return {};
    }
    keep_likely(possible);
    // If they only differ in the day that they start on, that of a log is most likely to have the year
    // first.
    const Reading& chosen = is_logged_ ? *possible.back() : *possible.front();
    ColumnTimes settled{offsets(chosen), start_of(chosen)};
    for (const Reading* other : possible) {
        const std::vector<Millis> times = offsets(*other);
        if (const auto first = std::mismatch(times.begin(), times.end(), settled.times.begin()).first;
            first != times.end()) {
            report_doubt(static_cast<std::size_t>(first - times.begin()), chosen, *other);
            return {};
        }
    }
    return settled;
}

void DateColumn::report_doubt(std::size_t date, const Reading& one, const Reading& other) const {
    const auto [early, late] = std::minmax(one.moments[date], other.moments[date]);
    column_.error(
        *dates_[date],
        "does not show which is the day, which the month and which the year" +
            (early == late ? "" : fmt::format(": it could be {} or {}", date_text(early), date_text(late))),
        one.way.order == other.way.order ? "Write the dates with separators, as in 2026-03-04 08:00"
                                         : "Set $.date_order to dmy, mdy or ymd");
}

/// Reports the dates that do not exist under the reading that fits most rows.
void DateColumn::report_impossible_dates() const {
    const Reading& best =
        *std::min_element(readings_.begin(), readings_.end(),
                          [](const Reading& a, const Reading& b) { return a.misfits < b.misfits; });
    if (best.misfits == 0) {
        column_.error({0, column_.rows().format().start}, "in $.start is not a day of the calendar",
                      "Write it like 2026-03-04 08:00");
    }
    for (const Cell* cell : dates_) {
        const auto date =
            !bare_digits(cell->text).empty() ? date_of_digits(cell->text) : parse_date(cell->text);
        if (date && !date->moment(best.way)) {
            column_.error(*cell, "is not a day of the calendar, when read like the other dates",
                          "Correct it, or check $.date_order");
        }
    }
}

}  // namespace quaysim
