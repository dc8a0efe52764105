#include "sim/simulation/plan_trials.hpp"

#include "model/fleet_planning/plan.hpp"
#include "model/fleet_planning/plan_evaluator.hpp"
#include "sim/simulation/run.hpp"

namespace quaysim {
namespace {

// Jobs simulated in all. Each takes some microseconds.
constexpr std::size_t work_for_schedule = 2000;
constexpr std::size_t work_for_robust = 100'000;

class PlanTrials {
public:
    /// Without samples it judges on expected times.
    PlanTrials(const PreparedTerminal& prepared, std::size_t samples, std::size_t work)
        : prepared_(prepared),
          terminal_(prepared.terminal),
          samples_(samples),
          trials_left_(work / std::max<std::size_t>(1, samples) /
                       std::max<std::size_t>(1, terminal_.jobs().size())) {}

    bool can_compare() const {
        const Scenario& scenario = terminal_.scenario();
        return trials_left_ >= 2 && scenario.traffic == TrafficModel::zones && scenario.fleet.size > 1;
    }

    /// Keeps the routes if they are the best so far.
    void consider(const Routes& routes) {
        --trials_left_;
        if (const Seconds score = evaluate(routes); best_.empty() || score < best_score_) {
            best_ = routes;
            best_score_ = score;
        }
    }

    /// Neighbours first, as they leave the parking one behind the other.
    Routes best_after_exchanges() {
        for (std::size_t gap = 1; gap < best_.size(); ++gap) {
            for (std::size_t first = 0; first + gap < best_.size() && trials_left_ > 0; ++first) {
                if (best_[VehicleId{first}] != best_[VehicleId{first + gap}]) {
                    Routes exchanged = best_;
                    std::swap(exchanged[VehicleId{first}], exchanged[VehicleId{first + gap}]);
                    consider(exchanged);
                }
            }
        }
        return best_;
    }

private:
    Seconds simulate(const Routes& routes, std::uint32_t sample) const {
        const RandomStreams streams(terminal_.scenario().seed, RandomStreams::first_planning_run + sample);
        const std::unique_ptr<Engine> clock = make_calendar();
        RunContext context(terminal_, *clock, streams, samples_ > 0 ? Times::drawn : Times::expected,
                           nullptr);
        Dispatcher dispatcher(prepared_.fresh_board, routes);
        return Run(prepared_, context, dispatcher).finish().makespan;
    }

    Seconds evaluate(const Routes& routes) const {
        std::vector<double> makespans;
        do {
            makespans.push_back(simulate(routes, static_cast<std::uint32_t>(makespans.size())).count());
        } while (makespans.size() < samples_);
        return Seconds{planning::mean_or_percentile(makespans, terminal_.scenario().dispatch.percentile)};
    }

    const PreparedTerminal& prepared_;
    const Terminal& terminal_;
    std::size_t samples_;
    std::size_t trials_left_;
    Routes best_;
    Seconds best_score_{};
};

}  // namespace

Routes schedule_in_traffic(const PreparedTerminal& prepared) {
    Routes planned = plan_on_expected_times(prepared.terminal).routes;
    PlanTrials trials(prepared, 0, work_for_schedule);
    if (!trials.can_compare()) {
        return planned;
    }
    trials.consider(planned);
    return trials.best_after_exchanges();
}

Routes robust_plan_in_traffic(const PreparedTerminal& prepared) {
    Routes planned = plan_robust(prepared.terminal).routes;
    PlanTrials trials(prepared, static_cast<std::size_t>(prepared.terminal.scenario().dispatch.samples),
                      work_for_robust);
    if (!trials.can_compare()) {
        return planned;
    }
    trials.consider(planned);
    trials.consider(schedule_in_traffic(prepared));
    return trials.best_after_exchanges();
}

}  // namespace quaysim
