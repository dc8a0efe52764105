#pragma once

#include <span>

#include "model/solvers/common/rng.hpp"
#include "model/solvers/common/solver_state.hpp"
#include "model/solvers/search/tours.hpp"

namespace quaysim::solvers {

/// For each stop, the few tasks that suit it best as the next or the previous one, the best first.
/// A leg is judged by its excess over the prices, so that a task that is far from all others has its share.
class Neighbours {
public:
    /// Needs two tasks or more.
    Neighbours(const SolverState& work, const Tours& tours, Rng& rng, Budget& budget);

    /// Of a task or a start.
    std::span<const Stop> after(Stop stop) const { return {&after_[stop * width_], width_}; }
    /// Of a task or a finish.
    std::span<const Stop> before(Stop stop) const { return {&before_[stop * width_], width_}; }

    /// What choosing one leg over another near it usually costs. It sets the scale of temperatures.
    double usual_difference() const { return usual_difference_; }
    /// Whether near tasks are as near the other way round, so that reversing part of a tour can pay.
    bool reversible() const { return reversible_; }

private:
    void measure(const SolverState& work, const Tours& tours);

    std::size_t width_;
    std::vector<Stop> after_;
    std::vector<Stop> before_;
    double usual_difference_ = 0;
    bool reversible_ = false;
};

}  // namespace quaysim::solvers
