#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/terminal/scenario.hpp"
#include "sim/observers/run_result.hpp"

namespace quaysim::study {

/// A set of the optional parts of a scenario, such as batteries, that bring measures of their own.
using Features = unsigned;
Features features_of(const Scenario& scenario);
/// Whether runs say if their plan is proven optimal.
bool has_hindsight(Features features);

/// What a measure is taken of: the run as a whole, or each machine of one kind.
enum class Group : std::uint8_t { run, vehicles, quay_cranes, yard_blocks };
inline constexpr std::array groups = {Group::run, Group::vehicles, Group::quay_cranes, Group::yard_blocks};
inline constexpr std::array machine_groups = {Group::vehicles, Group::quay_cranes, Group::yard_blocks};

template <class Value>
struct ByGroup : std::array<Value, groups.size()> {
    Value& operator[](Group group) { return this->data()[static_cast<std::size_t>(group)]; }
    const Value& operator[](Group group) const { return this->data()[static_cast<std::size_t>(group)]; }
};

/// The name of a group's file and list, and of one of its members.
inline constexpr ByGroup<std::string_view> group_names = {{"runs", "vehicles", "quay_cranes", "yard_blocks"}};
inline constexpr ByGroup<std::string_view> member_names = {{"run", "vehicle", "quay_crane", "yard_block"}};

std::vector<std::string> member_ids(const Scenario& scenario, Group group);
std::size_t member_count(const RunResult& result, Group group);

struct Measure {
    /// Where a RunResult has it. Values are thousandths of the unit, so that sums are exact in any order.
    struct Field {
        Group group;
        std::int64_t (*read)(const RunResult& result, std::size_t member);
    };
    /// How one figure stands for the group in runs.csv. A measure that is the same in every run has none.
    enum class Overall : std::uint8_t { mean, least, none };

    /// Ends in its unit, as in idle_s.
    std::string_view name;
    Field field;
    Features needs = 0;
    Overall overall = Overall::mean;

    /// Its name in runs.csv, such as agv_idle_s.
    std::string column() const;
    /// Its value in runs.csv. Quay cranes without a job do not count.
    std::int64_t of_run(const RunResult& result) const;
};

/// The column that a study is about unless it is given another.
inline constexpr const char* makespan_column = "makespan_s";

/// In the order of the files. The makespan is left out, as every file has a place of its own for it.
std::vector<Measure> measures_of(Group group, Features features);
/// Those of all groups that have a column in runs.csv, again without the makespan.
std::vector<Measure> run_columns(Features features);
/// The makespan, or one of `run_columns`. Any other name is an InputError.
Measure measure_in_column(std::string_view column, Features features);

}  // namespace quaysim::study
