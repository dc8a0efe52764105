#include "model/solvers/common/resolution.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace quaysim::solvers {
namespace {

/// Well above the rounding error of adding up a route, relative to the sum.
constexpr double rounding_error = 1e-12;
/// Still above it for a route of some dozen tasks, which is as long as a proof gets.
constexpr double least_rounding_error = 1e-14;
/// Up to here a double holds every whole number.
constexpr double largest_whole = 0x1p53;

/// The greatest common divisor of the times added, while they are all whole.
class CommonDivisor {
public:
    void add(double time) {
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

/// The last decimal place that any of the times added needs.
class LastDecimal {
public:
    void add(double time) {
        // With more digits than this, any number would pass for a decimal.
        constexpr double most_steps = 1e13;
        while (exists_ && std::floor(time) != time) {
            const double steps = time * per_unit_;
            exists_ = steps < most_steps;
            if (std::abs(steps - std::round(steps)) <= steps * 1e-15) {
                return;
            }
            per_unit_ *= 10;
        }
    }
    double value() const { return exists_ ? 1 / per_unit_ : 0; }

private:
    bool exists_ = true;
    double per_unit_ = 1;
};

template <class Finder>
double grain_of(const Instance& instance) {
    Finder finder;
    for (const Task& task : instance.tasks) {
        for (const double time : {task.duration, task.release, task.return_leg, task.tail}) {
            finder.add(time);
        }
    }
    for (const Vehicle& vehicle : instance.vehicles) {
        finder.add(vehicle.ready);
    }
    for (const double time : instance.travel.all()) {
        finder.add(time);
    }
    return finder.value();
}

}  // namespace

Resolution::Resolution(const Instance& instance)
    : whole_grain_(grain_of<CommonDivisor>(instance)),
      decimal_grain_(whole_grain_ > 0 ? 0 : grain_of<LastDecimal>(instance)) {}

bool Resolution::is_exact_at(double time) const {
    return whole_grain_ > 0 && time < largest_whole;
}

double Resolution::below(double makespan) const {
    if (is_exact_at(makespan)) {
        return makespan - whole_grain_;
    }
    const double usual = makespan * rounding_error;
    return makespan - (grain() > 0 ? std::clamp(grain() / 2, makespan * least_rounding_error, usual) : usual);
}

double Resolution::round_up(double bound) const {
    if (whole_grain_ == 0) {
        return bound * (1 - rounding_error / 2);
    }
    return std::max(0.0, std::ceil(bound * (1 - rounding_error) / whole_grain_) * whole_grain_);
}

double Resolution::above(double limit) const {
    if (!is_exact_at(limit)) {
        return std::nextafter(limit, std::numeric_limits<double>::infinity());
    }
    return limit - std::fmod(limit, whole_grain_) + whole_grain_;
}

}  // namespace quaysim::solvers
