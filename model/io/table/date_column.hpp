#pragma once

#include "model/io/table/time_column.hpp"

namespace quaysim {

/// The digits of a cell that has no more, but perhaps the .0 that a program gives a whole number. Else empty.
std::string_view bare_digits(std::string_view text);

/// The date that such a cell can be, if any.
std::optional<TypedDate> date_of_digits(std::string_view text);

/// The dates among a column's cells, which settle together in what order they are written.
class DateColumn {
public:
    using Cell = WholeColumn::Cell;

    DateColumn(const WholeColumn& column, const std::optional<TypedDate>& start, bool is_logged);

    void add(const Cell& cell, const TypedDate& date);
    void add_moment(const Cell& cell, Millis moment);
    const std::vector<const Cell*>& cells() const { return dates_; }

    /// For each of those cells, of which there is at least one. After an error there are no times.
    ColumnTimes settle() const;

private:
    /// The dates under one reading. The list ends before the first that does not exist.
    struct Reading {
        DateReading way;
        std::vector<Millis> moments;
        std::size_t misfits = 0;
    };

    std::optional<Millis> start_of(const Reading& reading) const;
    std::vector<Millis> offsets(const Reading& reading) const;
    Millis span_of(const Reading& reading) const;
    void keep_likely(std::vector<const Reading*>& readings) const;
    void report_doubt(std::size_t date, const Reading& one, const Reading& other) const;
    void report_impossible_dates() const;

    const WholeColumn& column_;
    std::optional<TypedDate> start_;
    bool is_logged_;
    std::vector<const Cell*> dates_;
    std::vector<Reading> readings_;
    TypedDate first_date_;
    const Cell* other_zone_ = nullptr;
};

}  // namespace quaysim
