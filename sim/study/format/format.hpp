#pragma once

#include <string>
#include <vector>

#include "sim/study/statistics/statistics.hpp"

// Numbers as they read in a sentence or in a table for the terminal.

namespace quaysim::study {

/// Enough decimals to tell the ends of its interval apart: one as a rule, and at most three.
int decimals_for(const Estimate& estimate);

/// The step to round to that tells the ends of its interval apart: from a thousandth up to 60.
double grain_for(const Estimate& estimate);

inline constexpr double long_time = 900;
/// "612.4 s", and from a quarter of an hour on "23 min 20 s" or "12 h 32 min". A part that is 0 is left out.
std::string format_time(double seconds, double grain = 60);
int decimals_of(double grain);

/// "12.5%". What is not quite 0 or 1 never reads as 0% or 100%.
std::string format_percent(double share);

/// "a to b", "a or more" or "up to b", where an end that is unknown is empty.
std::string between(const std::string& low, const std::string& high);
/// "3.1 to 4.2". Empty if it is unknown.
std::string format_interval(const Estimate& estimate);
std::string format_percent_interval(const Estimate& estimate);

/// "1 AGV", "2 AGVs".
std::string counted(std::size_t count, const std::string& thing);

/// "a, b and c", cut short if there are many.
std::string joined_with_and(const std::vector<std::string>& items);

/// The first `left_columns` are set flush left, and the others flush right.
std::string text_table(const std::vector<std::vector<std::string>>& rows, std::size_t left_columns = 1);

/// Quoted where needed, so that a shell gives the same arguments back.
std::string shell_line(const std::vector<std::string>& arguments);

}  // namespace quaysim::study
