#include "sim/study/measures/means.hpp"

#include <algorithm>
#include <numeric>

#include "model/base/bytes.hpp"

namespace quaysim::study {
namespace {

/// The size of the list if there is none of that name.
std::size_t position_of(const std::vector<Measure>& measures, std::string_view name) {
    const auto has_name = [name](const Measure& measure) { return measure.name == name; };
    return static_cast<std::size_t>(std::find_if(measures.begin(), measures.end(), has_name) -
                                    measures.begin());
}

}  // namespace

double MeasureTable::at(std::size_t member, std::string_view name) const {
    if (const std::size_t column = position_of(measures, name); column < measures.size()) {
        return values[member * measures.size() + column];
    }
    const std::vector<Measure> declared = measures_of(group, ~Features{});
    if (position_of(declared, name) == declared.size()) {
        throw std::logic_error(std::string(group_names[group]) + " have no measure " + std::string(name));
    }
    return 0;
}

double MeasureTable::overall(std::string_view name) const {
    if (const std::size_t column = position_of(measures, name); column < overall_values.size()) {
        return overall_values[column];
    }
    std::vector<double> counted;
    for (std::size_t member = 0; member < ids.size(); ++member) {
        if (const double value = at(member, name); group != Group::quay_cranes || at(member, "moves") > 0) {
            counted.push_back(value);
        }
    }
    const std::size_t column = position_of(measures, name);
    if (counted.empty() || column == measures.size()) {
        return 0;
    }
    return measures[column].overall == Measure::Overall::least
               ? *std::min_element(counted.begin(), counted.end())
               : std::accumulate(counted.begin(), counted.end(), 0.0) / static_cast<double>(counted.size());
}

void Totals::add(std::string_view sums) {
    ByteReader reader(sums);
    for (std::size_t index = 0; !reader.done(); ++index) {
        if (index == sums_.size()) {
            sums_.push_back(0);
        }
        sums_[index] += reader.number<std::int64_t>();
    }
}

MeanMeasures Totals::means(const Scenario& scenario, Features features, std::uint32_t runs) const {
    MeanMeasures means;
    if (has_hindsight(features_of(scenario))) {
        means.optimal_runs = static_cast<std::uint64_t>(sums_.front());
    }
    means.flat_battery_runs = static_cast<std::uint64_t>(sums_.at(1));
    std::size_t index = 2;
    const auto next_mean = [&] { return static_cast<double>(sums_.at(index++)) / (1000.0 * runs); };
    for (const Group group : groups) {
        MeasureTable& table = means.tables[group];
        table = {group, measures_of(group, features), member_ids(scenario, group)};
        table.values.resize(table.measures.size() * table.ids.size());
        std::generate(table.values.begin(), table.values.end(), next_mean);
    }
    MeasureTable& vessels = means.tables[Group::vessels];
    std::generate_n(std::back_inserter(vessels.overall_values), vessels.measures.size(), next_mean);
    for (std::size_t place = 0; index < sums_.size(); ++place) {
        if (const double seconds = next_mean(); seconds > 0) {
            means.blocked.push_back({PlaceId{place}, seconds});
        }
    }
    std::stable_sort(means.blocked.begin(), means.blocked.end(),
                     [](const BlockedPlace& a, const BlockedPlace& b) { return a.seconds > b.seconds; });
    return means;
}

}  // namespace quaysim::study
