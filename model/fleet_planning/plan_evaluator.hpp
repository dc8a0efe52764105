#pragma once

#include <limits>
#include <optional>

#include "model/fleet_planning/forecast.hpp"

namespace quaysim::planning {

/// The mean of the makespans, or the one at a percentile from 0 to 100. It reorders them.
double mean_or_percentile(std::vector<double>& makespans, std::optional<double> percentile);

struct Score {
    /// The mean or a percentile over the sets of times.
    double makespan = std::numeric_limits<double>::infinity();
    /// The mean of the vehicles' finishing times.
    double finish = 0;

    /// Many plans have the same makespan, and among them those that free the vehicles early are safer.
    double value() const { return makespan + 0.02 * finish; }
};

/// Scores plans on some sets of times, and keeps the best. A plan that contradicts the cranes' lists has an
/// infinite makespan, and is never kept.
class PlanEvaluator {
public:
    /// `percentile` is from 0 to 100. Without it, the mean counts.
    PlanEvaluator(const Terminal& terminal, TimeSets& times, std::optional<double> percentile);

    Score offer(const JobRoutes& routes);

    const JobRoutes& best() const { return best_; }
    Score best_score() const { return best_score_; }
    /// When a job began under the plan last offered, in one set of times.
    double start(JobId job) const { return starts_[job]; }
    /// All work so far, in the steps of solvers::Limit.
    double work() const;

private:
    /// These fill makespans_ and return Score::finish.
    double forecast_all(const JobRoutes& routes);
    double add_up_routes(const JobRoutes& routes);
    double statistic();

    const Terminal& terminal_;
    TimeSets& times_;
    std::optional<double> percentile_;
    Forecast forecast_;
    std::vector<double> makespans_;
    std::vector<double> clocks_;
    IdVector<JobId, double> starts_;
    JobRoutes best_;
    Score best_score_;
    double work_ = 0;
};

}  // namespace quaysim::planning
