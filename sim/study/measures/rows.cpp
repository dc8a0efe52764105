#include "sim/study/measures/rows.hpp"

#include <algorithm>

namespace quaysim::study {
namespace {

void put_value(std::string& bytes, std::int64_t value) {
    put_number(bytes, static_cast<std::uint64_t>(value));
}

}  // namespace

void read_values(ByteReader& reader, Values& values) {
    values.resize(reader.number<std::size_t>());
    std::generate(values.begin(), values.end(), [&reader] { return reader.number<std::int64_t>(); });
}

void read_run_row(ByteReader& reader, RunRow& row) {
    row.makespan = Millis{reader.number<std::int64_t>()};
    row.fingerprint = reader.word();
    const bool has_plan = reader.number<bool>();
    const bool optimal = reader.number<bool>();
    row.optimal = has_plan ? std::optional(optimal) : std::nullopt;
    read_values(reader, row.columns);
    read_values(reader, row.moves_per_hour);
}

Recorder::Recorder(const RowSpec& spec, const Layout& layout)
    : extent_(spec.extent),
      studied_(measure_in_column(spec.measure, spec.features, layout)),
      moves_per_hour_(measure_in_column("quay_crane_moves_per_h", spec.features)),
      columns_(run_columns(spec.features)) {
    for (const Group group : groups) {
        measures_[group] = measures_of(group, spec.features);
    }
}

void Recorder::add(const RunResult& result) {
    put_word(part(Part::studied), static_cast<std::uint64_t>(studied_.of_run(result)));
    if (extent_ != Extent::studied) {
        put_word(part(Part::makespans), static_cast<std::uint64_t>(result.makespan.count()));
        put_word(part(Part::fingerprints), result.fingerprint);
        add_run_row(result);
        add_members(result);
    }
}

void Recorder::add_run_row(const RunResult& result) {
    std::string& row = part(Part::run_rows);
    put_value(row, result.makespan.count());
    put_word(row, result.fingerprint);
    put_value(row, result.optimal ? 1 : 0);
    put_value(row, result.optimal.value_or(false) ? 1 : 0);
    put_number(row, columns_.size());
    for (const Measure& measure : columns_) {
        put_value(row, measure.of_run(result));
    }
    put_number(row, result.quay_cranes.size());
    for (const QuayCraneId crane : result.quay_cranes.ids()) {
        put_value(row, moves_per_hour_.field.read(result, crane.index()));
    }
}

void Recorder::add_members(const RunResult& result) {
    std::size_t next = 0;
    const auto add_to_sum = [&](std::int64_t value) {
        (next < sums_.size() ? sums_[next] : sums_.emplace_back()) += value;
        ++next;
    };
    const auto ran_flat = [](const VehicleMeasures& vehicle) { return vehicle.lowest_charge.value < 0; };
    add_to_sum(result.optimal.value_or(false) ? 1 : 0);
    add_to_sum(std::any_of(result.vehicles.begin(), result.vehicles.end(), ran_flat) ? 1 : 0);
    for (const Group group : groups) {
        const bool has_rows = group != Group::run && keeps_rows(extent_, group);
        for (std::size_t member = 0; member < member_count(result, group); ++member) {
            if (has_rows && group == Group::vessels) {
                put_number(part(group_rows[group]), result.calls[VesselId{member}].berth.index());
            }
            if (has_rows) {
                put_number(part(group_rows[group]), measures_[group].size());
            }
            for (const Measure& measure : measures_[group]) {
                const std::int64_t value = measure.field.read(result, member);
                add_to_sum(value);
                if (has_rows) {
                    put_value(part(group_rows[group]), value);
                }
            }
        }
    }
    for (const Measure& measure : measures_[Group::vessels]) {
        add_to_sum(measure.of_run(result));
    }
    for (const Millis blocked : result.blocked) {
        add_to_sum(blocked.count());
    }
}

Parts Recorder::finish() {
    for (const std::int64_t sum : sums_) {
        put_value(part(Part::sums), sum);
    }
    return std::move(parts_);
}

}  // namespace quaysim::study
