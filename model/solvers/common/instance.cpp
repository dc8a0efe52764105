#include "model/solvers/common/instance.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace quaysim::solvers {
namespace {

/// Well above the rounding error of adding up a route, relative to the sum.
constexpr double rounding_error = 1e-12;

/// The greatest common divisor of the times added, while they are all whole.
class CommonDivisor {
public:
    void add(double time) {
        constexpr double largest_whole = 1e15;
        whole_ =
            whole_ && time <= largest_whole && static_cast<double>(static_cast<std::int64_t>(time)) == time;
        if (whole_ && divisor_ != 1) {
            divisor_ = std::gcd(divisor_, static_cast<std::int64_t>(time));
        }
    }
    double value() const { return whole_ ? static_cast<double>(divisor_) : 0; }

private:
    bool whole_ = true;
    std::int64_t divisor_ = 0;
};

}  // namespace

std::vector<std::vector<Index>> alike_vehicles(const Instance& instance) {
    const auto alike = [&](const Vehicle& a, const Vehicle& b) {
        const double* row = instance.travel.row(a.start);
        return a.ready == b.ready && (a.start == b.start || std::equal(row, row + instance.travel.columns(),
                                                                       instance.travel.row(b.start)));
    };
    std::vector<std::vector<Index>> groups;
    for (Index vehicle = 0; vehicle < instance.vehicle_count(); ++vehicle) {
        const auto group = std::find_if(groups.begin(), groups.end(), [&](const std::vector<Index>& members) {
            return alike(instance.vehicles[members.front()], instance.vehicles[vehicle]);
        });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(vehicle);
    }
    return groups;
}

bool depends_on_clock(const Instance& instance) {
    double first_ready = std::numeric_limits<double>::infinity();
    for (const Vehicle& vehicle : instance.vehicles) {
        first_ready = std::min(first_ready, vehicle.ready);
    }
    double shortest_ending = std::numeric_limits<double>::infinity();
    for (const Task& task : instance.tasks) {
        shortest_ending = std::min(shortest_ending, task.duration + task.closing());
    }
    return std::any_of(instance.tasks.begin(), instance.tasks.end(), [&](const Task& task) {
        return task.release > first_ready || task.tail > shortest_ending;
    });
}

Resolution::Resolution(const Instance& instance) {
    CommonDivisor divisor;
    for (const Task& task : instance.tasks) {
        for (const double time : {task.duration, task.release, task.return_leg, task.tail}) {
            divisor.add(time);
        }
    }
    for (const Vehicle& vehicle : instance.vehicles) {
        divisor.add(vehicle.ready);
    }
    for (const double time : instance.travel.all()) {
        divisor.add(time);
    }
    grain_ = divisor.value();
}

double Resolution::below(double makespan) const {
    return makespan - std::max(grain_, makespan * rounding_error);
}

double Resolution::round_up(double bound) const {
    if (grain_ == 0) {
        return bound * (1 - rounding_error / 2);
    }
    return std::max(0.0, std::ceil(bound * (1 - rounding_error) / grain_) * grain_);
}

double Resolution::above(double limit) const {
    if (grain_ == 0 || limit * rounding_error >= grain_) {
        return std::nextafter(limit, std::numeric_limits<double>::infinity());
    }
    return (std::floor(limit / grain_) + 1) * grain_;
}

}  // namespace quaysim::solvers
