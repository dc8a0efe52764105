#include "model/planning/construction.hpp"

#include <algorithm>
#include <deque>
#include <tuple>

namespace quaysim::planning {
namespace {

/// What a second of waiting, and a crane with all the work left, count against a second of driving empty.
struct Style {
    double waiting;
    /// In average jobs.
    double urgency;
};

/// Hands out each crane's jobs in listed order, if there is one, and so can never contradict it.
class Builder {
public:
    Builder(const Terminal& terminal, const schedule::Instance& instance, Forecast& forecast, Style style)
        : terminal_(terminal),
          instance_(instance),
          forecast_(forecast),
          style_(style),
          routes_(instance.vehicles.size()) {
        for (const QuayCraneId id : terminal.layout().quay_cranes.ids()) {
            CraneQueue& crane = cranes_.emplace_back();
            crane.jobs.assign(terminal.jobs_of(id).begin(), terminal.jobs_of(id).end());
            if (!terminal.scenario().works_in_listed_order()) {
                std::stable_sort(crane.jobs.begin(), crane.jobs.end(), [&](JobId a, JobId b) {
                    return terminal.jobs()[a].release < terminal.jobs()[b].release;
                });
            }
            for (const JobId job : crane.jobs) {
                crane.work_left += quay_work(job);
                usual_job_ += instance.tasks[job.index()].duration / instance.task_count();
            }
        }
    }

    JobRoutes build() {
        forecast_.run([this](VehicleId vehicle, double free) { return next_job(vehicle, free); }, 0);
        return std::move(routes_);
    }

private:
    struct CraneQueue {
        std::deque<JobId> jobs;
        double work_left = 0;
        /// When it should be through with the jobs handed out.
        double due = 0;
    };
    /// When a vehicle would reach the quay crane, and when the crane could serve it.
    struct Meeting {
        double empty;
        double waiting;
        double start;
    };

    Step quay_step(JobId job) const {
        return terminal_.jobs()[job].kind == JobKind::discharge ? pickup : drop;
    }
    double quay_work(JobId job) const {
        const JobTimes& times = forecast_.times().job(job, 0);
        return times.handover[quay_step(job)] + times.cycle[quay_step(job)];
    }

    Meeting meet(schedule::Index row, double free, JobId job, const CraneQueue& crane) const {
        const JobTimes& times = forecast_.times().job(job, 0);
        const schedule::Task& task = instance_.tasks[job.index()];
        const double empty = instance_.travel(row, task.origin);
        const double due = terminal_.scenario().crane_queues ? crane.due : 0;
        const double there = std::max(free + empty, task.release);
        const double carrying = quay_step(job) == pickup ? 0 : times.handover[pickup] + times.loaded;
        const double start = quay_step(job) == pickup
                                 ? std::max(there, due + times.cycle[pickup])
                                 : std::max(std::max(there, free + times.cycle[pickup]) + carrying, due);
        return {empty, start - carrying - empty - free, start};
    }

    JobId next_job(VehicleId vehicle, double free) {
        const std::size_t choices = terminal_.scenario().works_in_listed_order() ? 1 : 8;
        const schedule::Index row = routes_[vehicle].empty()
                                        ? instance_.vehicles[vehicle.index()].start
                                        : instance_.tasks[routes_[vehicle].back().index()].destination;
        double most_left = 1;
        for (const CraneQueue& crane : cranes_) {
            most_left = std::max(most_left, crane.work_left);
        }
        CraneQueue* chosen = nullptr;
        std::size_t position = 0;
        double least = std::numeric_limits<double>::infinity();
        for (const QuayCraneId id : cranes_.ids()) {
            CraneQueue& crane = cranes_[id];
            crane.due = std::max(crane.due, forecast_.quay_crane_free(id));
            const double urgency = style_.urgency * usual_job_ * crane.work_left / most_left;
            for (std::size_t at = 0; at < std::min(choices, crane.jobs.size()); ++at) {
                const Meeting meeting = meet(row, free, crane.jobs[at], crane);
                if (const double cost = meeting.empty + style_.waiting * meeting.waiting - urgency;
                    cost < least) {
                    std::tie(least, chosen, position) = std::tuple(cost, &crane, at);
                }
            }
        }
        if (chosen == nullptr) {
            return {};
        }
        const JobId job = chosen->jobs[position];
        const JobTimes& times = forecast_.times().job(job, 0);
        chosen->due = meet(row, free, job, *chosen).start +
                      (quay_step(job) == pickup ? times.handover[pickup] : quay_work(job));
        chosen->work_left -= quay_work(job);
        chosen->jobs.erase(chosen->jobs.begin() + static_cast<std::ptrdiff_t>(position));
        routes_[vehicle].push_back(job);
        return job;
    }

    const Terminal& terminal_;
    const schedule::Instance& instance_;
    Forecast& forecast_;
    Style style_;
    IdVector<QuayCraneId, CraneQueue> cranes_;
    double usual_job_ = 0;
    JobRoutes routes_;
};

}  // namespace

void construct_plans(const Terminal& terminal, const schedule::Instance& instance, Forecast& forecast,
                     Judge& judge) {
    for (const double waiting : {0.5, 1.0, 3.0}) {
        for (const double urgency : {0.5, 2.0, 8.0}) {
            judge.offer(Builder(terminal, instance, forecast, {waiting, urgency}).build());
        }
    }
}

JobRoutes in_listed_order(const Terminal& terminal, const schedule::Instance& instance, JobRoutes routes) {
    if (!terminal.scenario().works_in_listed_order()) {
        return routes;
    }
    std::vector<std::pair<double, JobId*>> by_start;
    for (const VehicleId vehicle : routes.ids()) {
        schedule::Vehicle at = instance.vehicles[vehicle.index()];
        for (JobId& job : routes[vehicle]) {
            const schedule::Task& task = instance.tasks[job.index()];
            by_start.emplace_back(std::max(at.ready + instance.travel(at.start, task.origin), task.release),
                                  &job);
            at = {by_start.back().first + task.duration, task.destination};
        }
    }
    std::stable_sort(by_start.begin(), by_start.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    IdVector<QuayCraneId, std::size_t> dealt(terminal.layout().quay_cranes.size());
    for (const auto& [start, job] : by_start) {
        const QuayCraneId crane = terminal.jobs()[*job].quay_crane;
        *job = terminal.jobs_of(crane)[dealt[crane]++];
    }
    return routes;
}

}  // namespace quaysim::planning
