#include "model/fleet_planning/plan_evaluator.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quaysim::planning {
namespace {

double mean_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace

PlanEvaluator::PlanEvaluator(const Terminal& terminal, TimeSets& times, std::optional<double> percentile)
    : terminal_(terminal),
      times_(times),
      percentile_(percentile),
      forecast_(terminal, times),
      starts_(terminal.jobs().size()) {}

Score PlanEvaluator::offer(const JobRoutes& routes) {
    makespans_.assign(times_.size(), 0);
    Score score;
    score.finish = terminal_.scenario().crane_queues ? forecast_all(routes) : add_up_routes(routes);
    score.makespan = statistic();
    if (std::pair(score.makespan, score.finish) < std::pair(best_score_.makespan, best_score_.finish)) {
        best_score_ = score;
        best_ = routes;
    }
    return score;
}

double PlanEvaluator::work() const {
    constexpr double work_of_drawing_a_drive = 300;
    return work_ + work_of_drawing_a_drive * static_cast<double>(times_.drives_drawn());
}

double PlanEvaluator::forecast_all(const JobRoutes& routes) {
    constexpr double work_of_a_job = 30;
    double finish = 0;
    for (std::size_t set = 0; set < times_.size(); ++set) {
        makespans_[set] = forecast_.run(routes, set);
        work_ += work_of_a_job * static_cast<double>(starts_.size() + routes.size());
        if (std::isinf(makespans_[set])) {
            makespans_.assign(makespans_.size(), std::numeric_limits<double>::infinity());
            return 0;
        }
        finish += forecast_.mean_finish();
    }
    for (const JobId job : starts_.ids()) {
        starts_[job] = forecast_.start(handover_of(job, pickup));
    }
    return finish / static_cast<double>(times_.size());
}

// Without queues no route depends on another, which allows a far quicker sum over all sets at once.
double PlanEvaluator::add_up_routes(const JobRoutes& routes) {
    double finish = 0;
    for (const VehicleId vehicle : routes.ids()) {
        clocks_.assign(times_.size(), ticks(terminal_.scenario().fleet.ready_at(vehicle.index())));
        NodeId from = terminal_.start_node(vehicle);
        for (const JobId job : routes[vehicle]) {
            const std::size_t drive = times_.find_drive(from, job);
            const double release = ticks(terminal_.jobs()[job].release);
            starts_[job] = clocks_.front();
            for (std::size_t set = 0; set < clocks_.size(); ++set) {
                const JobTimes& times = times_.job(job, set);
                const double start =
                    std::max(clocks_[set] + times_.drive(drive, set), std::max(release, times.cycle[pickup]));
                clocks_[set] = start + times.handover[pickup] + times.loaded + times.handover[drop];
                makespans_[set] = std::max(makespans_[set], clocks_[set] + times.cycle[drop]);
            }
            from = terminal_.drop_node(job);
        }
        finish += mean_of(clocks_);
    }
    const std::size_t work_per_job = times_.size() / 2 + 5;
    work_ += static_cast<double>((starts_.size() + routes.size()) * work_per_job);
    return finish / static_cast<double>(routes.size());
}

double PlanEvaluator::statistic() {
    return mean_or_percentile(makespans_, percentile_);
}

double mean_or_percentile(std::vector<double>& makespans, std::optional<double> percentile) {
    if (!percentile) {
        return mean_of(makespans);
    }
    const double rank = std::ceil(*percentile * static_cast<double>(makespans.size()) / 100);
    const auto nth = makespans.begin() + static_cast<std::ptrdiff_t>(std::max(rank, 1.0)) - 1;
    std::nth_element(makespans.begin(), nth, makespans.end());
    return *nth;
}

}  // namespace quaysim::planning
