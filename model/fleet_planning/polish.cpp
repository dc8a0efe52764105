#include "model/fleet_planning/polish.hpp"

#include <algorithm>
#include <cmath>

#include "model/solvers/common/rng.hpp"

namespace quaysim::planning {
namespace {

/// Changes a plan at random, between places that are near in time: others would contradict the cranes' lists.
class Shaker {
public:
    Shaker(solvers::Rng& rng, const IdVector<JobId, double>& starts) : rng_(rng), starts_(starts) {}

    void shake(JobRoutes& routes, bool anywhere) {
        std::size_t at = rng_.below(starts_.size());
        auto from = routes.begin();
        for (; at >= from->size(); ++from) {
            at -= from->size();
        }
        std::vector<JobId>& one = *from;
        std::vector<JobId>& other = routes[VehicleId{rng_.below(routes.size())}];
        const std::size_t to = anywhere ? rng_.below(other.size() + 1) : place_near(other, starts_[one[at]]);
        const std::uint32_t kind = rng_.below(4);
        if (kind == 0 && to < other.size()) {
            std::swap(one[at], other[to]);
        } else if (&one == &other) {
            const auto moved = cut(one, at, 1 + rng_.below(2));
            paste(one, std::min(to, one.size()), moved);
        } else {
            const std::size_t all = starts_.size();
            const auto given = cut(one, at, kind == 1 ? all : 1 + rng_.low(3));
            paste(one, at, cut(other, to, kind == 1 ? all : rng_.below(3)));
            paste(other, to, given);
        }
    }

private:
    std::size_t place_near(const std::vector<JobId>& route, double time) {
        const auto later =
            std::find_if(route.begin(), route.end(), [&](JobId job) { return starts_[job] >= time; });
        const auto place = static_cast<std::size_t>(later - route.begin()) + rng_.below(3);
        return std::min(route.size(), place - std::min<std::size_t>(place, 1));
    }

    static std::vector<JobId> cut(std::vector<JobId>& route, std::size_t at, std::size_t most) {
        const auto first = route.begin() + static_cast<std::ptrdiff_t>(at);
        const auto last = first + static_cast<std::ptrdiff_t>(std::min(most, route.size() - at));
        std::vector<JobId> jobs(first, last);
        route.erase(first, last);
        return jobs;
    }
    static void paste(std::vector<JobId>& route, std::size_t at, const std::vector<JobId>& jobs) {
        route.insert(route.begin() + static_cast<std::ptrdiff_t>(at), jobs.begin(), jobs.end());
    }

    solvers::Rng& rng_;
    const IdVector<JobId, double>& starts_;
};

}  // namespace

void polish_plan(const Terminal& terminal, PlanEvaluator& evaluator, double work) {
    const double begun = evaluator.work();
    JobRoutes routes = evaluator.best();
    Score score = evaluator.offer(routes);
    IdVector<JobId, double> starts(terminal.jobs().size());
    const auto jobs = static_cast<double>(starts.size());
    const double steps_per_job = work / (evaluator.work() - begun) / jobs;
    if (steps_per_job < 1) {
        return;
    }
    const auto note_starts = [&] {
        for (const JobId job : starts.ids()) {
            starts[job] = evaluator.start(job);
        }
    };
    note_starts();
    // With few steps there is no time to cool down again.
    const double hot = score.makespan / jobs * 0.3 * std::min(1.0, steps_per_job / 2000);
    solvers::Rng rng(1);
    Shaker shaker(rng, starts);
    JobRoutes trial;
    const double most_steps = 300 * jobs * jobs * static_cast<double>(routes.size());
    double progress = 0;
    for (std::size_t step = 0; progress < 1; ++step) {
        progress = std::max(static_cast<double>(step) / most_steps, (evaluator.work() - begun) / work);
        trial = routes;
        shaker.shake(trial, !terminal.scenario().works_in_listed_order() && rng.one_in(2));
        if (trial == routes) {
            continue;
        }
        const Score tried = evaluator.offer(trial);
        if (tried.value() <= score.value() + hot * std::pow(0.03, progress) * rng.exponential()) {
            std::swap(routes, trial);
            score = tried;
            note_starts();
        }
    }
}

}  // namespace quaysim::planning
