#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/terminal/scenario.hpp"
#include "sim/simulation/run_result.hpp"

namespace quaysim::study {

/// What a scenario must have for a measure to mean anything. A set of them is a sum of these bits.
using Features = unsigned;
namespace feature {
inline constexpr Features none = 0;
inline constexpr Features hindsight = 1U << 0U;
inline constexpr Features battery = 1U << 1U;
inline constexpr Features vehicle_breakdowns = 1U << 2U;
inline constexpr Features quay_breakdowns = 1U << 3U;
inline constexpr Features yard_breakdowns = 1U << 4U;
inline constexpr Features rehandles = 1U << 5U;
inline constexpr Features landside = 1U << 6U;
inline constexpr Features gantry_motion = 1U << 7U;
}  // namespace feature

Features features_of(const Scenario& scenario);

/// The kinds of thing that are measured.
enum class Group : std::uint8_t { vehicles, quay_cranes, yard_blocks };
inline constexpr std::array groups = {Group::vehicles, Group::quay_cranes, Group::yard_blocks};

template <class Value>
struct ByGroup : std::array<Value, groups.size()> {
    Value& operator[](Group group) { return this->data()[static_cast<std::size_t>(group)]; }
    const Value& operator[](Group group) const { return this->data()[static_cast<std::size_t>(group)]; }
};

/// The name of a group's file and list, of one member, and what runs.csv puts before its measures.
inline constexpr ByGroup<std::string_view> group_names = {{"vehicles", "quay_cranes", "yard_blocks"}};
inline constexpr ByGroup<std::string_view> member_names = {{"vehicle", "quay_crane", "yard_block"}};
inline constexpr ByGroup<std::string_view> group_prefixes = {{"agv", "quay_crane", "yard_block"}};

std::vector<std::string> member_ids(const Scenario& scenario, Group group);

struct Measure {
    /// How one figure stands for the whole group. Some are the same in every run, and need none.
    enum class Overall : std::uint8_t { mean, least, none };

    std::string_view name;
    /// In thousandths of its unit, so that sums are exact and do not depend on their order.
    std::int64_t (*of)(const RunResult& result, std::size_t member);
    Features needs = feature::none;
    Overall overall = Overall::mean;
};

std::vector<Measure> measures_of(Group group, Features features);

/// Such as agv_idle_s.
std::string column_in_runs(Group group, const Measure& measure);

/// The positions of two of a quay crane's measures.
inline constexpr std::size_t moves_column = 0;
inline constexpr std::size_t moves_per_hour_column = 1;

/// One group's measures, as means over the runs.
struct MeasureTable {
    Group group = Group::vehicles;
    std::vector<Measure> measures;
    std::vector<std::string> ids;
    /// Member by member.
    std::vector<double> values;

    /// Both give 0 for a measure that the scenario does not have.
    double at(std::size_t member, std::string_view name) const;
    /// Quay cranes without a job do not count.
    double overall(std::string_view name) const;
};

struct BlockedPlace {
    PlaceId place;
    double seconds = 0;
};

struct MeanMeasures {
    ByGroup<MeasureTable> tables;
    /// The worst first, without those where nobody was ever blocked.
    std::vector<BlockedPlace> blocked;
    /// Under `hindsight`, the runs whose plan is proven optimal.
    std::optional<std::uint64_t> optimal_runs;
    /// The runs in which a battery fell below 0, and its vehicle drove on all the same.
    std::uint64_t flat_battery_runs = 0;
};

}  // namespace quaysim::study
