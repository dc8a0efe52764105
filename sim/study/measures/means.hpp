#pragma once

#include "sim/study/measures/measures.hpp"

namespace quaysim::study {

/// One group's measures, as means over the runs.
struct MeasureTable {
    Group group = Group::run;
    std::vector<Measure> measures;
    std::vector<std::string> ids;
    /// Member by member.
    std::vector<double> values;
    /// For vessels, where the members that count differ from run to run: the mean of each measure's overall
    /// value.
    std::vector<double> overall_values;

    /// A name that is not declared for the group is a logic_error. A declared measure of equipment that
    /// the study lacks is 0, such as the time spent charging without batteries.
    double at(std::size_t member, std::string_view name) const;
    /// The same for the whole group. Quay cranes without a job do not count.
    double overall(std::string_view name) const;
};

struct BlockedPlace {
    PlaceId place;
    double seconds = 0;
};

struct MeanMeasures {
    ByGroup<MeasureTable> tables;
    /// The worst first, without the places where no vehicle was ever blocked.
    std::vector<BlockedPlace> blocked;
    /// Under `hindsight`, the runs whose plan is proven optimal.
    std::optional<std::uint64_t> optimal_runs;
    /// The runs in which a battery fell below 0, and its vehicle drove on all the same.
    std::uint64_t flat_battery_runs = 0;
};

/// Adds up the `sums` parts of a case.
class Totals {
public:
    void add(std::string_view sums);
    MeanMeasures means(const Scenario& scenario, Features features, std::uint32_t runs) const;

private:
    __extension__ using Sum = __int128;
    std::vector<Sum> sums_;
};

}  // namespace quaysim::study
