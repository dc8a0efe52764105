#pragma once

#include "model/io/table/number_column.hpp"

namespace quaysim {

enum class TimesAre : std::uint8_t {
    /// Of what is to happen. Dates count from the format's start, or else from the earliest.
    planned,
    /// Of what has happened, and so of a few years at most. Large numbers may count from 1970.
    logged,
    /// Of no moment, so the format's start does not apply.
    lengths
};

struct ColumnTimes {
    /// For each cell, from the start. It is 0 where there is an error.
    std::vector<Millis> times;
    /// If there are dates, the start as a time since 1970.
    std::optional<Millis> start;
};

/// Reads numbers, times of day and dates. What could be read in two ways is an error that names the setting
/// which decides it.
ColumnTimes read_times(const WholeColumn& column, TimesAre purpose);

}  // namespace quaysim
