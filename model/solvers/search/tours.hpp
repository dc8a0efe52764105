#pragma once

#include <algorithm>

#include "model/solvers/common/instance.hpp"

namespace quaysim::solvers {

/// A task, or after the tasks each vehicle's start, or after those each vehicle's finish.
using Stop = Index;

struct TourTimes {
    /// The sum of its legs and tasks.
    double load = 0;
    /// 0 if it has no task.
    double finish = 0;
};

/// What the search minimises in place of the makespan, which most moves would leave unchanged: a little
/// of all work, and the square of the time by which a tour ends after a level.
struct TourCost {
    double load_weight = 0;
    double level = 0;
    double steepness = 0;

    double operator()(TourTimes times) const {
        const double late = std::max(0.0, times.finish - level);
        return load_weight * times.load + steepness * late * late;
    }
};

/// The routes as linked lists, with running sums from which a change is priced without walking them.
class Tours {
public:
    static constexpr Index no_tour = ~Index{0};

    struct Link {
        Stop next = 0;
        Stop previous = 0;
        Index tour = no_tour;
        /// Counted from the start. Like Sums, it is right only after refresh.
        Index position = 0;
    };
    struct Sums {
        /// The load up to the end of this stop, and the same with every leg driven the other way.
        double forward = 0;
        double backward = 0;
    };
    /// Kept only if the instance depends on the clock.
    struct Timing {
        /// When the vehicle leaves, and the latest end of a tail so far.
        double leave = 0;
        double peak = 0;
        /// Arriving here at t, the tour finishes at max(t + rest, floor).
        double rest = 0;
        double floor = 0;
    };

    Tours(const Instance& instance, const Routes& routes);
    void assign(const Routes& routes);
    Routes routes() const;

    const Instance& instance() const { return instance_; }
    Index tasks() const { return tasks_; }
    Index count() const { return static_cast<Index>(times_.size()); }
    bool timed() const { return timed_; }
    bool is_task(Stop stop) const { return stop < tasks_; }
    Stop start(Index tour) const { return tasks_ + tour; }
    Stop finish(Index tour) const { return tasks_ + count() + tour; }

    Stop next(Stop stop) const { return links_[stop].next; }
    Stop previous(Stop stop) const { return links_[stop].previous; }
    Index tour_of(Stop stop) const { return links_[stop].tour; }
    Index position(Stop stop) const { return links_[stop].position; }
    const Sums& sums(Stop stop) const { return sums_[stop]; }
    const Timing& timing(Stop stop) const { return timings_[stop]; }
    TourTimes times(Index tour) const { return times_[tour]; }
    double duration(Stop stop) const { return ends_[stop].duration; }
    double makespan() const;

    double leg(Stop from, Stop to) const {
        return to < tasks_ ? ends_[from].row[ends_[to].column] : ends_[from].closing;
    }
    /// Of a tour with tasks, were it never to wait.
    TourTimes without_waits(Index tour, double load) const {
        return {load, instance_.vehicles[tour].ready + load};
    }
    /// Moves `at`, the timing of `from`, on to the task `to`.
    void advance(Timing& at, Stop from, Stop to) const {
        const Task& task = instance_.tasks[to];
        at.leave = std::max(at.leave + leg(from, to), task.release) + task.duration;
        at.peak = std::max(at.peak, at.leave + task.tail);
    }
    /// The finish of a tour that goes from `from`, timed as `at`, to `to` and on from there as it does now.
    double finish_through(const Timing& at, Stop from, Stop to) const {
        return std::max({at.peak, at.leave + leg(from, to) + timings_[to].rest, timings_[to].floor});
    }
    /// The times of a tour if it did `task` after `after`. A timed tour must be fresh.
    TourTimes with_task(Stop task, Stop after) const {
        const Stop before = next(after);
        const Index tour = tour_of(after);
        TourTimes times = without_waits(tour, times_[tour].load + detour(after, task, before));
        if (timed_) {
            Timing at = timings_[after];
            advance(at, after, task);
            times.finish = finish_through(at, task, before);
        }
        return times;
    }

    /// These three leave the tour stale. The first two keep its times right unless it is timed.
    void insert(Stop task, Stop after);
    void remove(Stop task);
    void relink(Stop after, const std::vector<Stop>& tasks, Stop before);
    /// Renews what is known of a stale tour, and returns the number of stops that it walked.
    std::size_t refresh(Index tour);
    std::size_t refresh_all();

private:
    struct Ends {
        const double* row = nullptr;
        Index column = 0;
        double duration = 0;
        double closing = 0;
    };

    double detour(Stop after, Stop task, Stop before) const {
        return leg(after, task) + duration(task) + leg(task, before) - leg(after, before);
    }
    void join(Stop from, Stop to) {
        links_[from].next = to;
        links_[to].previous = from;
    }
    void set_load(Index tour, double load);
    void refresh_timings(Index tour);

    const Instance& instance_;
    Index tasks_;
    bool timed_;
    std::vector<Ends> ends_;
    std::vector<Link> links_;
    std::vector<Sums> sums_;
    std::vector<Timing> timings_;
    std::vector<TourTimes> times_;
    std::vector<std::uint8_t> stale_;
};

}  // namespace quaysim::solvers
