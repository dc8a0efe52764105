#include "sim/study/runs/recorder.hpp"

#include <algorithm>

#include "model/base/bytes.hpp"
#include "sim/study/runs/csv.hpp"

namespace quaysim::study {

Recorder::Recorder(const Scenario& scenario, RowFormat format) : format_(std::move(format)) {
    if (!format_.measured) {
        return;
    }
    for (const Group group : groups) {
        Members& members = members_[group];
        members.measures = measures_of(group, format_.features);
        for (const std::string& id : member_ids(scenario, group)) {
            members.cells.push_back(format_.label + ',' + name_cell(id));
        }
        members.latest.resize(members.cells.size() * members.measures.size());
        members.sums.resize(members.latest.size());
    }
}

void Recorder::add(std::uint32_t run, const RunResult& result) {
    put_word(part(Part::makespans), static_cast<std::uint64_t>(result.makespan.count()));
    if (!format_.measured) {
        return;
    }
    put_word(part(Part::fingerprints), result.fingerprint);
    measure(result);
    const std::string number = std::to_string(run);
    write_run_row(number, result);
    if (format_.details) {
        for (const Group group : groups) {
            write_member_rows(group, number);
        }
    }
}

void Recorder::measure(const RunResult& result) {
    for (Members& members : members_) {
        std::size_t index = 0;
        for (std::size_t member = 0; member < members.cells.size(); ++member) {
            for (const Measure& measure : members.measures) {
                members.latest[index] = measure.of(result, member);
                members.sums[index] += members.latest[index];
                ++index;
            }
        }
    }
    blocked_.resize(std::max(blocked_.size(), result.blocked.size()));
    for (const PlaceId place : result.blocked.ids()) {
        blocked_[place.index()] += result.blocked[place].count();
    }
    optimal_runs_ += result.optimal.value_or(false) ? 1 : 0;
    const auto ran_flat = [](const VehicleMeasures& vehicle) { return vehicle.lowest_charge.value < 0; };
    flat_battery_runs_ += std::any_of(result.vehicles.begin(), result.vehicles.end(), ran_flat) ? 1 : 0;
}

void Recorder::write_run_row(const std::string& run, const RunResult& result) {
    std::string& row = part(Part::run_rows);
    row += run;
    append_thousandths(row, result.makespan.count());
    row += ',';
    append_fingerprint(row, result.fingerprint);
    if ((format_.features & feature::hindsight) != 0) {
        row += ',';
        if (result.optimal) {
            row += *result.optimal ? "true" : "false";
        }
    }
    row += format_.label;
    for (const Group group : groups) {
        write_overall(group, row);
    }
    const Members& cranes = members_[Group::quay_cranes];
    for (const QuayCraneId crane : format_.quay_cranes) {
        if (crane.valid()) {
            append_thousandths(row,
                               cranes.latest[crane.index() * cranes.measures.size() + moves_per_hour_column]);
        } else {
            row += ',';
        }
    }
    row += '\n';
}

void Recorder::write_overall(Group group, std::string& row) const {
    const Members& members = members_[group];
    const std::size_t width = members.measures.size();
    for (std::size_t column = 0; column < width; ++column) {
        const Measure::Overall overall = members.measures[column].overall;
        if (overall == Measure::Overall::none) {
            continue;
        }
        std::int64_t sum = 0;
        std::int64_t least = std::numeric_limits<std::int64_t>::max();
        std::int64_t counted = 0;
        for (std::size_t start = 0; start < members.latest.size(); start += width) {
            if (group != Group::quay_cranes || members.latest[start + moves_column] > 0) {
                sum += members.latest[start + column];
                least = std::min(least, members.latest[start + column]);
                ++counted;
            }
        }
        if (counted == 0) {
            row += ",0";
        } else {
            append_thousandths(row,
                               overall == Measure::Overall::least ? least : (sum + counted / 2) / counted);
        }
    }
}

void Recorder::write_member_rows(Group group, const std::string& run) {
    std::string& rows = part(group_rows[group]);
    const Members& members = members_[group];
    std::span<const std::int64_t> values = members.latest;
    for (const std::string& cells : members.cells) {
        rows += run;
        rows += cells;
        append_thousandths(rows, values.first(members.measures.size()));
        values = values.subspan(members.measures.size());
        rows += '\n';
    }
}

std::array<std::string, part_count> Recorder::finish() {
    std::string& sums = part(Part::sums);
    const auto put_all = [&sums](const std::vector<std::int64_t>& values) {
        for (const std::int64_t value : values) {
            put_number(sums, static_cast<std::uint64_t>(value));
        }
    };
    put_number(sums, optimal_runs_);
    put_number(sums, flat_battery_runs_);
    for (const Members& members : members_) {
        put_all(members.sums);
    }
    put_all(blocked_);
    return std::move(parts_);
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
    if ((features_of(scenario) & feature::hindsight) != 0) {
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
