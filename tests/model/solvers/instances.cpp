#include "tests/model/solvers/instances.hpp"

#include <algorithm>
#include <limits>

#include "model/solvers/common/rng.hpp"

namespace quaysim::solvers {
namespace {

/// Continues the route of `vehicle`, now at `place` and free at `clock`, or begins the next vehicle's.
void enumerate(const Instance& instance, Index vehicle, Vehicle now, double return_leg, std::uint32_t left,
               double makespan, double& best) {
    if (makespan >= best) {
        return;
    }
    const double closed = return_leg < 0 ? makespan : std::max(makespan, now.ready + return_leg);
    if (left == 0) {
        best = std::min(best, closed);
        return;
    }
    for (Index number = 0; number < instance.task_count(); ++number) {
        if ((left >> number & 1U) != 0) {
            const Task& task = instance.tasks[number];
            const double end =
                std::max(now.ready + instance.travel(now.start, task.origin), task.release) + task.duration;
            enumerate(instance, vehicle, {end, task.destination}, task.return_leg, left & ~(1U << number),
                      std::max(makespan, end + task.tail), best);
        }
    }
    if (vehicle + 1 < instance.vehicle_count()) {
        enumerate(instance, vehicle + 1, instance.vehicles[vehicle + 1], -1, left, closed, best);
    }
}

}  // namespace

Instance dense_instance(const std::vector<double>& durations, Index vehicles) {
    const auto count = static_cast<Index>(durations.size());
    Instance instance{{}, std::vector<Vehicle>(vehicles, {0, count}), TravelTimes(count + 1, count)};
    for (Index task = 0; task < count; ++task) {
        instance.tasks.push_back({.duration = durations[task], .origin = task, .destination = task});
    }
    return instance;
}

Instance random_instance(std::uint64_t seed, Index tasks, Index vehicles) {
    Rng rng(seed);
    const bool whole = rng.one_in(2);
    const bool zeros = rng.one_in(4);
    const auto time = [&](double most) {
        const double value = zeros && rng.one_in(2) ? 0 : rng.uniform() * most;
        return whole ? std::floor(value) : value;
    };
    const auto sometimes = [&](double most) { return rng.one_in(3) ? most : 0; };
    const double duration = rng.one_in(4) ? 0 : 60;
    const double release = sometimes(60.0 * tasks / vehicles);
    const double return_leg = sometimes(80);
    const double tail = sometimes(150);
    const double ready = sometimes(200);
    const bool shared = rng.one_in(3);
    const Index starts = 1 + rng.below(vehicles);
    const Index stations = shared ? 2 + tasks / 8 : tasks;

    Instance instance{{}, {}, TravelTimes(stations + starts, stations)};
    for (Index row = 0; row < stations + starts; ++row) {
        for (Index column = 0; column < stations; ++column) {
            instance.travel(row, column) = time(100);
        }
    }
    for (Index task = 0; task < tasks; ++task) {
        instance.tasks.push_back({time(duration), time(release), time(return_leg), time(tail),
                                  shared ? rng.below(stations) : task, shared ? rng.below(stations) : task});
    }
    for (Index vehicle = 0; vehicle < vehicles; ++vehicle) {
        instance.vehicles.push_back({time(ready), stations + rng.below(starts)});
    }
    return instance;
}

double optimum_by_enumeration(const Instance& instance) {
    double best = std::numeric_limits<double>::infinity();
    enumerate(instance, 0, instance.vehicles.front(), -1, (1U << instance.task_count()) - 1, 0, best);
    return best;
}

}  // namespace quaysim::solvers
