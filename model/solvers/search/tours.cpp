#include "model/solvers/search/tours.hpp"

namespace quaysim::solvers {

Tours::Tours(const Instance& instance, const Routes& routes)
    : instance_(instance),
      tasks_(instance.task_count()),
      timed_(depends_on_clock(instance)),
      links_(instance.tasks.size() + 2 * instance.vehicles.size()),
      sums_(links_.size()),
      timings_(timed_ ? links_.size() : 0),
      times_(instance.vehicles.size()),
      stale_(times_.size()) {
    for (const Task& task : instance.tasks) {
        ends_.push_back({instance.travel.row(task.destination), task.origin, task.duration, task.closing()});
    }
    for (Index tour = 0; tour < count(); ++tour) {
        ends_.push_back({.row = instance.travel.row(instance.vehicles[tour].start)});
        links_[start(tour)].tour = tour;
        links_[finish(tour)].tour = tour;
    }
    ends_.resize(links_.size());
    assign(routes);
}

void Tours::assign(const Routes& routes) {
    for (Index tour = 0; tour < count(); ++tour) {
        relink(start(tour), routes[tour], finish(tour));
    }
    refresh_all();
}

Routes Tours::routes() const {
    Routes routes(count());
    for (Index tour = 0; tour < count(); ++tour) {
        for (Stop stop = next(start(tour)); is_task(stop); stop = next(stop)) {
            routes[tour].push_back(stop);
        }
    }
    return routes;
}

double Tours::makespan() const {
    double latest = 0;
    for (const TourTimes& times : times_) {
        latest = std::max(latest, times.finish);
    }
    return latest;
}

void Tours::set_load(Index tour, double load) {
    times_[tour] = is_task(next(start(tour))) ? without_waits(tour, load) : TourTimes{};
}

void Tours::insert(Stop task, Stop after) {
    const Stop before = next(after);
    const Index tour = tour_of(after);
    join(after, task);
    join(task, before);
    links_[task].tour = tour;
    set_load(tour, times_[tour].load + detour(after, task, before));
    stale_[tour] = 1;
}

void Tours::remove(Stop task) {
    const Link link = links_[task];
    join(link.previous, link.next);
    links_[task].tour = no_tour;
    set_load(link.tour, times_[link.tour].load - detour(link.previous, task, link.next));
    stale_[link.tour] = 1;
}

void Tours::relink(Stop after, const std::vector<Stop>& tasks, Stop before) {
    const Index tour = tour_of(after);
    for (const Stop task : tasks) {
        join(after, task);
        links_[task].tour = tour;
        after = task;
    }
    join(after, before);
    stale_[tour] = 1;
}

std::size_t Tours::refresh(Index tour) {
    if (stale_[tour] == 0) {
        return 0;
    }
    stale_[tour] = 0;
    Sums sums;
    Index position = 0;
    for (Stop from = start(tour); from != finish(tour); from = next(from)) {
        const Stop to = next(from);
        sums.forward += leg(from, to) + duration(to);
        sums.backward += is_task(from) && is_task(to) ? leg(to, from) + duration(to) : 0;
        sums_[to] = sums;
        links_[to].position = ++position;
    }
    set_load(tour, sums.forward);
    if (timed_) {
        refresh_timings(tour);
    }
    return std::size_t{position} * (timed_ ? 3 : 1);
}

void Tours::refresh_timings(Index tour) {
    Timing at{.leave = instance_.vehicles[tour].ready};
    timings_[start(tour)] = at;
    Stop last = start(tour);
    for (Stop task = next(last); is_task(task); last = task, task = next(task)) {
        advance(at, last, task);
        timings_[task] = at;
    }
    if (is_task(last)) {
        times_[tour].finish = finish_through(at, last, finish(tour));
    }
    for (Stop stop = last; is_task(stop); stop = previous(stop)) {
        const Task& task = instance_.tasks[stop];
        const Timing& onward = timings_[next(stop)];
        timings_[stop].rest = task.duration + std::max(task.tail, leg(stop, next(stop)) + onward.rest);
        timings_[stop].floor = std::max(task.release + timings_[stop].rest, onward.floor);
    }
}

std::size_t Tours::refresh_all() {
    std::size_t walked = 0;
    for (Index tour = 0; tour < count(); ++tour) {
        walked += refresh(tour);
    }
    return walked;
}

}  // namespace quaysim::solvers
