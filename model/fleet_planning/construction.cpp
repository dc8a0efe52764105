#include "model/fleet_planning/construction.hpp"

#include <algorithm>

#include "model/fleet_planning/beam.hpp"

namespace quaysim::planning {
namespace {

std::vector<BeamStyle> beam_styles(const Scenario& scenario) {
    const bool may_drift = scenario.crane_queues && !scenario.works_in_listed_order();
    std::vector<BeamStyle> styles;
    for (const double urgency : {0.25, 1.0, 4.0, 16.0}) {
        styles.push_back({0.5, urgency, 0});
        styles.push_back({1, urgency, 0});
        if (may_drift) {
            styles.push_back({0.5, urgency, 0.5});
            styles.push_back({0.5, urgency, 2});
        }
    }
    return styles;
}

}  // namespace

void construct_plans(const Terminal& terminal, const solvers::Instance& instance, const TimeSets& expected,
                     PlanEvaluator& evaluator) {
    constexpr double widest_beam = 300;
    const auto width_for = [&](double work) {
        return static_cast<std::size_t>(std::clamp(work / beam_work(terminal), 1.0, widest_beam));
    };
    BeamStyle best{};
    double least = std::numeric_limits<double>::infinity();
    for (const BeamStyle& style : beam_styles(terminal.scenario())) {
        const Score score =
            evaluator.offer(plan_by_beam(terminal, instance, expected, style, width_for(4e6)));
        if (score.value() < least) {
            least = score.value();
            best = style;
        }
    }
    evaluator.offer(plan_by_beam(terminal, instance, expected, best, width_for(6e7)));
}

JobRoutes in_listed_order(const Terminal& terminal, const solvers::Instance& instance, JobRoutes routes) {
    if (!terminal.scenario().works_in_listed_order()) {
        return routes;
    }
    std::vector<std::pair<double, JobId*>> by_start;
    for (const VehicleId vehicle : routes.ids()) {
        solvers::Vehicle at = instance.vehicles[vehicle.index()];
        for (JobId& job : routes[vehicle]) {
            const solvers::Task& task = instance.tasks[job.index()];
            by_start.emplace_back(std::max(at.ready + instance.travel(at.start, task.origin), task.release),
                                  &job);
            at = {by_start.back().first + task.duration, task.destination};
        }
    }
    std::stable_sort(by_start.begin(), by_start.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    const WorkQueues& queues = terminal.work_queues();
    IdVector<WorkQueueId, std::size_t> dealt(queues.size());
    for (const auto& [start, job] : by_start) {
        const WorkQueueId queue = queues.turn(*job).queue;
        *job = queues[queue].jobs[dealt[queue]++];
    }
    return routes;
}

}  // namespace quaysim::planning
