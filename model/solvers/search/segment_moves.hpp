#pragma once

#include <array>

#include "model/solvers/search/neighbours.hpp"

namespace quaysim::solvers {

/// Moves, swaps and reverses whole segments of tours, which ruin and recreate cannot do.
/// Each move makes some task follow one of its neighbours. The tours must be fresh, and stay so.
class SegmentMoves {
public:
    SegmentMoves(Tours& tours, const Neighbours& neighbours, Rng& rng);

    /// Makes a random move if the cost rises by less than `allowance`.
    bool attempt(const TourCost& cost, double allowance);
    /// The work done since the last call.
    std::size_t take_work() { return std::exchange(work_, 0); }

private:
    static constexpr Stop no_stop = ~Stop{0};

    /// The tasks of one tour from `head` to `tail`, which is backwards if `tail` comes first. May be empty.
    struct Segment {
        Stop head = no_stop;
        Stop tail = no_stop;
    };
    /// Replaces all that lies between two stops of a tour.
    struct Rewrite {
        Stop after;
        Stop before;
        std::array<Segment, 2> segments;
    };

    bool within_tour(Stop from, Stop to);
    bool between_tours(Stop from, Stop to);
    bool swap_at_best_crossing(Stop from, Stop to);
    /// The other end of a segment that begins at `head` and is to be followed by `follower`.
    Stop pick_tail(Stop head, bool backwards, Stop follower);
    /// Swaps all that lies between `from` and `follower` for a segment of another tour.
    std::array<Rewrite, 2> exchange(Stop from, Stop follower, Segment incoming) const;

    TourTimes without_waits(const Rewrite& rewrite) const;
    double timed_finish(const Rewrite& rewrite);
    void list_tasks(const Rewrite& rewrite, std::vector<Stop>& tasks) const;
    double rise(std::span<const Rewrite> rewrites, bool with_waits);
    bool try_move(std::span<const Rewrite> rewrites);
    bool try_move(const Rewrite& rewrite) { return try_move({&rewrite, 1}); }

    Tours& tours_;
    const Neighbours& neighbours_;
    Rng& rng_;
    TourCost cost_;
    double allowance_ = 0;
    std::array<std::vector<Stop>, 2> listed_;
    std::size_t work_ = 0;
};

}  // namespace quaysim::solvers
