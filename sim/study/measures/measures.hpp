#pragma once

#include <array>
#include <cstdint>
#include <optional>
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

/// What a measure is taken of: the run as a whole, or each machine, vessel or berth.
enum class Group : std::uint8_t { run, vehicles, quay_cranes, yard_blocks, vessels, berths };
inline constexpr std::array groups = {Group::run,         Group::vehicles, Group::quay_cranes,
                                      Group::yard_blocks, Group::vessels,  Group::berths};

template <class Value>
struct ByGroup : std::array<Value, groups.size()> {
    Value& operator[](Group group) { return this->data()[static_cast<std::size_t>(group)]; }
    const Value& operator[](Group group) const { return this->data()[static_cast<std::size_t>(group)]; }
};

/// The name of a group's file and list, and of one of its members.
inline constexpr ByGroup<std::string_view> group_names = {
    {"runs", "vehicles", "quay_cranes", "yard_blocks", "vessels", "berths"}};
inline constexpr ByGroup<std::string_view> member_names = {
    {"run", "vehicle", "quay_crane", "yard_block", "vessel", "berth"}};

std::vector<std::string> member_ids(const Scenario& scenario, Group group);
std::size_t member_count(const RunResult& result, Group group);

struct Measure {
    /// Where a RunResult has it. Values are thousandths of the unit, so that sums are exact in any order.
    struct Field {
        Group group;
        std::int64_t (*read)(const RunResult& result, std::size_t member);
    };
    /// How one figure stands for the group in runs.csv, if any does.
    enum class Overall : std::uint8_t { mean, least, none };
    enum class Better : std::uint8_t { less, more };

    /// Ends in its unit, as in idle_s.
    std::string_view name;
    Field field;
    Features needs = 0;
    Overall overall = Overall::mean;
    Better better = Better::less;
    /// Where it is of one member of the group alone.
    std::optional<std::size_t> only_member = std::nullopt;

    /// Its name in runs.csv, such as agv_idle_s.
    std::string column() const;
    /// Its value in runs.csv. Quay cranes without a job do not count, nor calls within the warm-up, nor for a
    /// measure of deadlines those that have none.
    std::int64_t of_run(const RunResult& result) const;
};

inline constexpr const char* makespan_column = "makespan_s";
inline constexpr const char* on_time_column = "vessel_on_time_pct";
/// With a quay crane's id after it, the column of that crane's productivity.
inline constexpr std::string_view crane_column_prefix = "moves_per_h_";
/// The column that a study is about unless it is given another: the makespan, or for several vessels
/// their turnaround.
std::string usual_measure(const Scenario& scenario);

/// In the order of the files. The makespan is left out, as every file has a place of its own for it.
std::vector<Measure> measures_of(Group group, Features features);
/// Those of all groups that have a column in runs.csv, again without the makespan.
std::vector<Measure> run_columns(Features features);
/// The makespan, or one of `run_columns`. Any other name is an InputError.
Measure measure_in_column(std::string_view column, Features features);
/// The same, or the column of one of the layout's quay cranes.
Measure measure_in_column(std::string_view column, Features features, const Layout& layout);

}  // namespace quaysim::study
