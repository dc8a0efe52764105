#include "sim/study/format/format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/io/text/text.hpp"
#include "sim/study/format/csv.hpp"

namespace quaysim::study {
namespace {

/// fmt knows which characters are wide, but only shows it by how it pads.
std::size_t columns_taken(const std::string& text) {
    const std::size_t room = 2 * text.size() + 1;
    return room - (fmt::format("{:<{}}", text, room).size() - text.size());
}

}  // namespace

std::string between(const std::string& low, const std::string& high) {
    if (low.empty()) {
        return high.empty() ? "" : "up to " + high;
    }
    return high.empty() ? low + " or more" : low + " to " + high;
}

int decimals_for(const Estimate& estimate) {
    const double margin = estimate.margin();
    if (margin == 0) {
        return 3;
    }
    return 1 + static_cast<int>(margin < 0.3) + static_cast<int>(margin < 0.03);
}

double grain_for(const Estimate& estimate) {
    if (!(estimate.margin() < 90)) {
        return 60;
    }
    return estimate.margin() >= 3 ? 1 : std::pow(10, -decimals_for(estimate));
}

int decimals_of(double grain) {
    return std::max(1, static_cast<int>(std::lround(-std::log10(grain))));
}

std::string format_time(double seconds, double grain) {
    const double size = std::abs(seconds);
    if (size < long_time) {
        return number_cell(seconds, decimals_of(grain)) + " s";
    }
    const double step = size < 3600 ? std::min(grain, 1.0) : grain;
    const std::int64_t millis = std::llround(std::round(size / step) * step * 1000);
    std::string text;
    const auto add = [&text](double count, const char* unit) {
        text += count > 0 ? (text.empty() ? "" : " ") + number_cell(count, 3) + unit : "";
    };
    const std::int64_t minutes = millis / 60'000;
    const std::int64_t hours = minutes / 60;
    add(static_cast<double>(hours), " h");
    add(static_cast<double>(minutes % 60), " min");
    add(static_cast<double>(millis % 60'000) / 1000, " s");
    return (seconds < 0 ? "-" : "") + text;
}

std::string format_percent(double share) {
    if (std::isnan(share)) {
        return "";
    }
    const double from_the_ends = std::min(std::abs(share), std::abs(1 - share));
    int decimals = 1;
    while (decimals < 6 && from_the_ends > 1e-9 && from_the_ends * 100 < std::pow(10, -decimals)) {
        ++decimals;
    }
    return number_cell(100 * share, decimals) + "%";
}

std::string format_interval(const Estimate& estimate) {
    const auto end = [&estimate](double value) {
        const int decimals = decimals_for(estimate);
        return std::isnan(value) || estimate.margin() == 0 ? number_cell(value, decimals)
                                                           : fmt::format("{:.{}f}", value, decimals);
    };
    return between(end(estimate.low), end(estimate.high));
}

std::string format_percent_interval(const Estimate& estimate) {
    return between(format_percent(estimate.low), format_percent(estimate.high));
}

std::string counted(std::size_t count, const std::string& thing) {
    return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string joined_with_and(const std::vector<std::string>& items) {
    constexpr std::size_t most_named = 5;
    const std::size_t named = items.size() > most_named ? most_named - 1 : items.size();
    std::string text;
    for (std::size_t item = 0; item < named; ++item) {
        if (item > 0) {
            text += item + 1 == items.size() ? " and " : ", ";
        }
        text += items[item];
    }
    return named < items.size() ? fmt::format("{} and {} more", text, items.size() - named) : text;
}

std::string text_table(const std::vector<std::vector<std::string>>& rows, std::size_t left_columns) {
    std::vector<std::size_t> widths;
    for (const std::vector<std::string>& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], columns_taken(row[column]));
        }
    }
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::string padding(widths[column] - columns_taken(row[column]), ' ');
            line += "  " + (column < left_columns ? row[column] + padding : padding + row[column]);
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

std::string shell_line(const std::vector<std::string>& arguments) {
    const auto is_plain = [](char letter) {
        return is_letter(letter) || is_digit(letter) ||
               std::string_view("-_./=,:+%@").find(letter) != std::string_view::npos;
    };
    std::string line;
    for (const std::string& word : arguments) {
        const bool plain = !word.empty() && std::all_of(word.begin(), word.end(), is_plain);
        line += (line.empty() ? "" : " ") + (plain ? word : "'" + replaced(word, "'", "'\\''") + "'");
    }
    return line;
}

}  // namespace quaysim::study
