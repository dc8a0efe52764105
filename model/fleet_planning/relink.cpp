#include "model/fleet_planning/relink.hpp"

#include <algorithm>
#include <cmath>

// A plan is a network of handovers, and its makespan the longest path. A sweep lowers the soft maximum of
// all paths, softness * log(sum of exp(length / softness)), which also counts those that a small delay
// would make the longest. At any moment each path crosses one arc from past to future. The weight of an arc
// is that of the paths into it times that of the paths out, so a swap of two arcs is priced exactly.

namespace quaysim::planning {
namespace {

constexpr double no_path = -std::numeric_limits<double>::infinity();

class Sweep {
public:
    Sweep(const Terminal& terminal, const solvers::Instance& instance, const Forecast& forecast,
          double softness)
        : terminal_(terminal), instance_(instance), forecast_(forecast), softness_(softness) {}

    /// `routes` must be what the forecast last ran.
    JobRoutes relink(const JobRoutes& routes) {
        order_ = forecast_.sequence();
        std::stable_sort(order_.begin(), order_.end(),
                         [&](Handover a, Handover b) { return forecast_.start(a) < forecast_.start(b); });
        link(routes);
        look_back_from_the_end();
        JobRoutes relinked(routes.size());
        for (const Handover handover : order_) {
            if (step_of(handover) == pickup) {
                relinked[pick_up(job_of(handover))].push_back(job_of(handover));
            } else {
                set_down(job_of(handover));
            }
        }
        return relinked;
    }

private:
    /// A vehicle between two jobs.
    struct Link {
        VehicleId vehicle;
        double free;
        solvers::Index row;
        JobId next;
    };

    double soft_max(double a, double b) const {
        const double apart = std::abs(a - b) / softness_;
        return std::max(a, b) + (apart < 30 ? softness_ * std::log1p(std::exp(-apart)) : 0);
    }
    const JobTimes& times(JobId job) const { return forecast_.times().job(job, 0); }
    double empty(solvers::Index row, JobId job) const {
        return instance_.travel(row, instance_.tasks[job.index()].origin);
    }
    /// From the start of a handover to the earliest start of the next by the same crane.
    double crane_gap(Handover from, Handover to) const {
        const JobTimes& first = times(job_of(from));
        return first.handover[step_of(from)] + (step_of(from) == drop ? first.cycle[drop] : 0) +
               (step_of(to) == pickup ? times(job_of(to)).cycle[pickup] : 0);
    }

    void link(const JobRoutes& routes) {
        next_.assign(terminal_.jobs().size(), JobId{});
        carrier_.resize(next_.size());
        for (const VehicleId vehicle : routes.ids()) {
            const auto& route = routes[vehicle];
            for (std::size_t at = 1; at < route.size(); ++at) {
                next_[route[at - 1]] = route[at];
            }
            const solvers::Vehicle& start = instance_.vehicles[vehicle.index()];
            between_jobs_.push_back(
                {vehicle, start.ready, start.start, route.empty() ? JobId{} : route.front()});
        }
    }

    void look_back_from_the_end() {
        after_.assign(order_.size(), no_path);
        before_.resize(order_.size());
        for (auto at = order_.rbegin(); at != order_.rend(); ++at) {
            const JobId job = job_of(*at);
            const JobTimes& own = times(job);
            double onward = own.handover[pickup] + own.loaded + after_[handover_of(job, drop)];
            if (step_of(*at) == drop) {
                const solvers::Index row = instance_.tasks[job.index()].destination;
                onward = own.handover[drop] + soft_max(own.cycle[drop], path(0, row, next_[job]));
            }
            after_[*at] = soft_max(onward, after_[*at]);
            if (const Handover previous = forecast_.previous_on_crane(*at); previous != no_handover) {
                after_[previous] = crane_gap(previous, *at) + after_[*at];
            }
        }
    }

    /// The length of the paths through a vehicle's empty drive to a job.
    double path(double free, solvers::Index row, JobId job) const {
        return job.valid() ? free + empty(row, job) + after_[handover_of(job, pickup)] : no_path;
    }
    double path(const Link& from, JobId job) const { return path(from.free, from.row, job); }

    /// The link with which `own` does best to swap jobs, or `own`.
    Link& best_partner(Link& own) {
        const double own_path = path(own, own.next);
        const auto weight = [&](double length) {
            return std::exp(std::min((length - own_path) / softness_, 300.0));
        };
        Link* best = &own;
        double most_saved = 1e-6;
        for (Link& other : between_jobs_) {
            const double other_path = path(other, other.next);
            const double one = path(other, own.next);
            const double two = path(own, other.next);
            if (std::max(one, two) < std::max(own_path, other_path) + 0.7 * softness_) {
                const double saved = (1 - weight(one)) + (weight(other_path) - weight(two));
                if (saved > most_saved) {
                    most_saved = saved;
                    best = &other;
                }
            }
        }
        return *best;
    }

    void reach(Handover handover, double by_vehicle) {
        const Handover previous = forecast_.previous_on_crane(handover);
        before_[handover] =
            soft_max(by_vehicle,
                     previous == no_handover ? no_path : before_[previous] + crane_gap(previous, handover));
    }

    VehicleId pick_up(JobId job) {
        Link& own = *std::find_if(between_jobs_.begin(), between_jobs_.end(),
                                  [&](const Link& link) { return link.next == job; });
        Link& taker = best_partner(own);
        own.next = taker.next;
        reach(handover_of(job, pickup),
              soft_max(taker.free + empty(taker.row, job), instance_.tasks[job.index()].release));
        carrier_[job] = taker.vehicle;
        taker = between_jobs_.back();
        between_jobs_.pop_back();
        return carrier_[job];
    }

    void set_down(JobId job) {
        const JobTimes& own = times(job);
        const Handover handover = handover_of(job, drop);
        reach(handover, before_[handover_of(job, pickup)] + own.handover[pickup] + own.loaded);
        between_jobs_.push_back({carrier_[job], before_[handover] + own.handover[drop],
                                 instance_.tasks[job.index()].destination, next_[job]});
    }

    const Terminal& terminal_;
    const solvers::Instance& instance_;
    const Forecast& forecast_;
    double softness_;
    std::vector<Handover> order_;
    IdVector<JobId, JobId> next_;
    IdVector<JobId, VehicleId> carrier_;
    std::vector<Link> between_jobs_;
    /// By handover: the soft maximum of the paths up to its start, and of those from there.
    std::vector<double> before_;
    std::vector<double> after_;
};

}  // namespace

void relink_plans(const Terminal& terminal, const solvers::Instance& instance, Forecast& forecast,
                  PlanEvaluator& evaluator) {
    double usual_job = 1;
    for (const solvers::Task& task : instance.tasks) {
        usual_job += task.duration / instance.task_count();
    }
    constexpr double most_work = 5e7;
    const double work_of_a_sweep = instance.task_count() * (instance.vehicle_count() + 50.0);
    const auto sweeps = static_cast<int>(std::clamp(most_work / work_of_a_sweep, 2.0, 8.0));
    // In average jobs. A harder maximum gains on paper what the first delay takes back.
    for (const double softness : {0.5, 0.3, 0.15}) {
        JobRoutes routes = evaluator.best();
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            forecast.run(routes, 0);
            routes = Sweep(terminal, instance, forecast, softness * usual_job).relink(routes);
            if (sweep % 2 == 1) {
                evaluator.offer(routes);
            }
        }
    }
}

}  // namespace quaysim::planning
