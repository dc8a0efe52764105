#pragma once

#include "model/solvers/common/instance.hpp"

namespace quaysim::solvers {

/// The least difference between two makespans that counts.
class Resolution {
public:
    explicit Resolution(const Instance& instance);

    /// A step of which every time is a multiple: a whole number, or else 0.1, 0.01... 0 if there is none.
    double grain() const { return whole_grain_ > 0 ? whole_grain_ : decimal_grain_; }

    /// The greatest makespan that is better than this one.
    double below(double makespan) const;
    /// The least makespan that a bound, with its rounding errors, leaves possible.
    double round_up(double bound) const;
    /// The least makespan that is possible once all up to `limit` are ruled out.
    double above(double limit) const;
    bool proves(double bound, double makespan) const { return bound > below(makespan) || makespan <= 0; }

private:
    bool is_exact_at(double time) const;

    double whole_grain_ = 0;
    double decimal_grain_ = 0;
};

}  // namespace quaysim::solvers
