#include "sim/dispatch/plan_trials.hpp"

#include <algorithm>

#include "model/fleet_planning/plan_evaluator.hpp"
#include "sim/dispatch/plan_follower.hpp"

namespace quaysim {

PlanTrials::PlanTrials(const Terminal& terminal, const TrialRun& trial, std::size_t samples, std::size_t work)
    : scenario_(terminal.scenario()),
      trial_(trial),
      samples_(samples),
      trials_left_(work / std::max<std::size_t>(1, samples) /
                   std::max<std::size_t>(1, terminal.jobs().size())) {}

bool PlanTrials::can_compare() const {
    return trials_left_ >= 2 && scenario_.traffic == TrafficModel::zones && scenario_.fleet.size > 1;
}

void PlanTrials::consider(const JobRoutes& routes) {
    --trials_left_;
    if (const Seconds score = evaluate(routes); best_.empty() || score < best_score_) {
        best_ = routes;
        best_score_ = score;
    }
}

/// Neighbouring vehicles exchange first, as they leave the parking one behind the other.
JobRoutes PlanTrials::best_after_exchanges() {
    for (std::size_t gap = 1; gap < best_.size(); ++gap) {
        for (std::size_t first = 0; first + gap < best_.size() && trials_left_ > 0; ++first) {
            if (best_[VehicleId{first}] != best_[VehicleId{first + gap}]) {
                JobRoutes exchanged = best_;
                std::swap(exchanged[VehicleId{first}], exchanged[VehicleId{first + gap}]);
                consider(exchanged);
            }
        }
    }
    return best_;
}

Seconds PlanTrials::evaluate(const JobRoutes& routes) const {
    const PolicyMaker follower = follow_plan(routes);
    std::vector<double> makespans;
    do {
        const auto run = RandomStreams::first_planning_run + static_cast<std::uint32_t>(makespans.size());
        makespans.push_back(
            Seconds{trial_(follower, run, samples_ > 0 ? Times::drawn : Times::expected)}.count());
    } while (makespans.size() < samples_);
    return Seconds{planning::mean_or_percentile(makespans, scenario_.dispatch.percentile)};
}

JobRoutes schedule_in_traffic(const Terminal& terminal, const TrialRun& trial) {
    constexpr std::size_t jobs_to_simulate = 2000;
    JobRoutes planned = plan_on_expected_times(terminal).routes;
    PlanTrials trials(terminal, trial, 0, jobs_to_simulate);
    if (!trials.can_compare()) {
        return planned;
    }
    trials.consider(planned);
    return trials.best_after_exchanges();
}

}  // namespace quaysim
