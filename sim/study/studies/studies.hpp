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
};

struct SizeQuestion {
    std::string measure;
    FleetGoal goal;
    /// The smallest and the largest to consider. By default, all that the scenario allows and that help.
    std::optional<std::pair<int, int>> fleets;
};

struct AttributeQuestion {
    std::string measure;
    std::optional<Precision> precision;
};

/// Gives the deadline to the vessels that have none.
void give_deadlines(Scenario& scenario, Millis deadline);

StudyResult run(const Scenario& scenario, const RunQuestion& question = {}, const Resources& resources = {});
StudyResult replay(const Scenario& scenario, std::uint32_t run, const std::string& measure = {},
                   const Resources& resources = {});
StudyResult compare(const Variants& variants, const RunQuestion& question = {},
                    const Resources& resources = {});
StudyResult size(const Scenario& scenario, const SizeQuestion& question = {},
                 const Resources& resources = {});
StudyResult attribute(const Scenario& scenario, const AttributeQuestion& question = {},
                      const Resources& resources = {});

}  // namespace quaysim::study
