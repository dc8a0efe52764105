#include "sim/study/format/measure_words.hpp"

#include <algorithm>
#include <array>

#include "model/io/text/text.hpp"
#include "sim/study/format/csv.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/measures/measures.hpp"

namespace quaysim::study {

MeasureWords::MeasureWords(const std::string& column) : noun(column) {
    if (column.starts_with(crane_column_prefix)) {
        noun = "productivity of " + column.substr(crane_column_prefix.size());
        unit = " moves an hour";
        return;
    }
    struct Ending {
        std::string_view in_column;
        const char* in_noun;
        const char* unit;
    };
    constexpr std::array<Ending, 6> endings{{{"_moves_per_h", " productivity", " moves an hour"},
                                             {"_s", "", " s"},
                                             {"_m", " distance", " m"},
                                             {"_pct", "", "%"},
                                             {"_kwh", "", " kWh"},
                                             {"_kw", " power", " kW"}}};
    for (const Ending& ending : endings) {
        if (column.ends_with(ending.in_column)) {
            noun = column.substr(0, column.size() - ending.in_column.size()) + ending.in_noun;
            unit = ending.unit;
        }
    }
    const bool is_machine_time = is_time() && (noun.starts_with("agv_") || noun.starts_with("quay_crane_") ||
                                               noun.starts_with("yard_block_"));
    noun = replaced(replaced(noun, "_", " "), "agv", "AGV") + (is_machine_time ? " time" : "");
    if (noun == "vessel on time") {
        noun = "share of calls on time";
    }
}

std::string MeasureWords::amount(double value, double grain) const {
    return is_time() ? format_time(value, grain) : number_cell(value, decimals_of(grain)) + unit;
}

std::string MeasureWords::interval(const Estimate& estimate) const {
    const double grain = grain_for(estimate);
    const bool is_long = is_time() && std::max(-estimate.low, estimate.high) >= long_time;
    return is_long ? between(format_time(estimate.low, grain), format_time(estimate.high, grain))
                   : format_interval(estimate) + unit;
}

}  // namespace quaysim::study
