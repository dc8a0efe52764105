#pragma once

#include "model/solvers/search/neighbours.hpp"

namespace quaysim::solvers {

/// Takes a few strings of tasks out of the tours around one spot, and puts each task back where it costs
/// least. After Christiaens and Vanden Berghe's slack induction by string removals.
class RuinRecreate {
public:
    RuinRecreate(Tours& tours, const Neighbours& neighbours, Rng& rng);

    /// Keeps the result if the cost rises by less than `allowance`. Leaves untimed tours stale.
    bool attempt(const TourCost& cost, double allowance);
    /// The work done since the last call.
    std::size_t take_work() { return std::exchange(work_, 0); }

private:
    struct Removal {
        Stop task;
        Stop after;
    };

    void ruin();
    void remove_string(Stop around, Index length);
    /// False as soon as the cost has risen too far.
    bool recreate(const TourCost& cost, double allowance);
    Stop best_place(Stop task, const TourCost& cost);
    void touch(Index tour);
    double rise(const TourCost& cost);
    void undo();

    Tours& tours_;
    const Neighbours& neighbours_;
    Rng& rng_;
    std::vector<Removal> removals_;
    std::vector<Stop> homeless_;
    std::size_t placed_ = 0;
    /// The stops after which strings were taken out, and other places that every task should try.
    std::vector<Stop> gaps_;
    /// The tours changed, as they were.
    std::vector<std::pair<Index, TourTimes>> touched_;
    std::size_t work_ = 0;
};

}  // namespace quaysim::solvers
