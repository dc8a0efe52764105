#pragma once

#include "sim/study/cases/variants.hpp"
#include "sim/study/studies/summary.hpp"

// The five studies. Each takes scenarios that have passed complete_scenario and check_dispatch, and does as
// many runs as they ask for. Each throws InputError, CaseStuck or StudyStopped. Where cases are ranked, the
// lowest mean of the measure is the best, or for such as productivity the highest. A deadline is an upper
// limit on a measure that is a time.

namespace quaysim::study {

struct StudyResult {
    Summary summary;
    /// Holds every run, for the result files. It points to the study's scenarios, which must outlive it.
    std::unique_ptr<Runner> runner;
};

struct RunQuestion {
    /// The column of runs.csv that the study is about. Left empty, it is the usual_measure.
    std::string measure;
    std::optional<double> deadline;
    /// With it, the scenario's number of runs is only a limit.
    std::optional<Precision> precision;
    Extent extent = Extent::calls;
    /// Under `compare`: the chance with which a case must keep the deadline.
    double confidence = FleetGoal{}.confidence;
};

/// The hourly cost of one unit of a varied key, or else one cost for each of its values.
struct KeyCost {
    std::string key;
    std::vector<double> amounts;
};

struct SizeQuestion {
    std::string measure;
    FleetGoal goal;
    /// Those to consider, rising. By default, all that the scenario allows and that help.
    std::vector<int> fleets;
    /// They need `goal.costs`.
    std::vector<KeyCost> key_costs;
};

struct AttributeQuestion {
    std::string measure;
    std::optional<Precision> precision;
};

/// Gives the deadline to the vessels that have none.
void give_deadlines(Scenario& scenario, Millis deadline);

/// The scenario's runs, or fewer where so many of so long a call would take hours. `size` uses this many
/// unless it is given a number.
std::uint64_t usual_runs_of_size(const Scenario& scenario, double confidence);

StudyResult run(const Scenario& scenario, const RunQuestion& question = {}, const Resources& resources = {});
StudyResult replay(const Scenario& scenario, std::uint32_t run, const std::string& measure = {},
                   const Resources& resources = {});
StudyResult compare(const Variants& variants, const RunQuestion& question = {},
                    const Resources& resources = {});
StudyResult size(const Scenario& scenario, const SizeQuestion& question = {},
                 const Resources& resources = {});
/// The best combination of a fleet and one of the variants.
StudyResult size(const Variants& variants, const SizeQuestion& question = {},
                 const Resources& resources = {});
StudyResult attribute(const Scenario& scenario, const AttributeQuestion& question = {},
                      const Resources& resources = {});

}  // namespace quaysim::study
