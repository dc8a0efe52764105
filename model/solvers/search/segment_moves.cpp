#include "model/solvers/search/segment_moves.hpp"

#include <cassert>

namespace quaysim::solvers {

SegmentMoves::SegmentMoves(Tours& tours, const Neighbours& neighbours, Rng& rng)
    : tours_(tours), neighbours_(neighbours), rng_(rng) {}

bool SegmentMoves::attempt(const TourCost& cost, double allowance) {
    cost_ = cost;
    allowance_ = allowance;
    work_ += 15;
    const Stop from = rng_.below(tours_.tasks() + tours_.count());
    const auto near = neighbours_.after(from);
    // A route may begin anywhere, which lets an unused vehicle take over half of another's.
    const bool anywhere = !tours_.is_task(from) && rng_.one_in(2);
    const Stop to = anywhere ? rng_.below(tours_.tasks()) : near[rng_.low(near.size())];
    if (to == tours_.next(from)) {
        return false;
    }
    return tours_.tour_of(from) == tours_.tour_of(to) ? within_tour(from, to) : between_tours(from, to);
}

Stop SegmentMoves::pick_tail(Stop head, bool backwards, Stop follower) {
    const auto near = neighbours_.before(follower);
    for (int tries = 0; tries < 2; ++tries) {
        const Stop tail = near[rng_.low(near.size())];
        if (tours_.tour_of(tail) == tours_.tour_of(head) &&
            (tours_.position(tail) < tours_.position(head)) == backwards) {
            return tail;
        }
    }
    Stop tail = head;
    for (Index more = rng_.below(3); more > 0; --more) {
        const Stop further = backwards ? tours_.previous(tail) : tours_.next(tail);
        tail = tours_.is_task(further) ? further : tail;
    }
    return tail;
}

bool SegmentMoves::within_tour(Stop from, Stop to) {
    const Stop follower = tours_.next(from);
    const bool backwards = neighbours_.reversible() && !rng_.one_in(3);
    const bool ahead = tours_.position(to) > tours_.position(from);
    if (backwards && rng_.one_in(2)) {
        const Stop early = ahead ? from : to;
        const Stop late = ahead ? to : from;
        if (tours_.is_task(early) && rng_.one_in(2)) {
            return try_move({tours_.previous(early), late, {{{tours_.previous(late), early}}}});
        }
        return try_move({early, tours_.next(late), {{{late, tours_.next(early)}}}});
    }
    const Segment moved{to, pick_tail(to, backwards, follower)};
    const Stop first = backwards ? moved.tail : moved.head;
    const Stop last = backwards ? moved.head : moved.tail;
    if (tours_.position(first) > tours_.position(follower)) {
        return try_move({from, tours_.next(last), {{moved, {follower, tours_.previous(first)}}}});
    }
    if (tours_.position(last) < tours_.position(from)) {
        return try_move({tours_.previous(first), follower, {{{tours_.next(last), from}, moved}}});
    }
    return false;
}

bool SegmentMoves::between_tours(Stop from, Stop to) {
    const bool backwards = neighbours_.reversible() && rng_.one_in(2);
    const Index kind = rng_.below(8);
    if (kind == 0) {
        const Index other = tours_.tour_of(to);
        const Stop end = backwards ? tours_.next(tours_.start(other)) : tours_.previous(tours_.finish(other));
        return try_move(exchange(from, tours_.finish(tours_.tour_of(from)), {to, end}));
    }
    if (kind == 1) {
        return swap_at_best_crossing(from, to);
    }
    Stop follower = tours_.next(from);
    for (Index skipped = kind < 5 ? 0 : kind - 4; skipped > 0 && tours_.is_task(follower); --skipped) {
        follower = tours_.next(follower);
    }
    return try_move(exchange(from, follower, {to, pick_tail(to, backwards, follower)}));
}

// Swapping the ends of two tours is often cheap but seldom leaves them level. Swapping back further on may.
bool SegmentMoves::swap_at_best_crossing(Stop from, Stop to) {
    const bool backwards = neighbours_.reversible() && rng_.one_in(2);
    const Stop displaced = tours_.next(from);
    const Stop left = backwards ? tours_.next(to) : tours_.previous(to);
    if (!tours_.is_task(displaced)) {
        return false;
    }
    const double crossing = tours_.leg(from, to) - tours_.leg(from, displaced) +
                            (backwards ? tours_.leg(displaced, left) - tours_.leg(to, left)
                                       : tours_.leg(left, displaced) - tours_.leg(left, to));
    if (crossing > allowance_) {
        return false;
    }
    constexpr std::size_t reach = 3;
    constexpr Index longest = 200;
    std::array<Rewrite, 2> best{};
    double least = Limit::none;
    Stop follower = displaced;
    for (Index length = 0; length < longest && tours_.is_task(follower); ++length) {
        follower = tours_.next(follower);
        const auto near = neighbours_.before(follower);
        for (const Stop tail : near.first(std::min(reach, near.size()))) {
            if (tours_.tour_of(tail) == tours_.tour_of(to) &&
                (tours_.position(tail) < tours_.position(to)) == backwards) {
                const auto move = exchange(from, follower, {to, tail});
                if (const double added = rise(move, false); added < least) {
                    least = added;
                    best = move;
                }
                work_ += 10;
            }
        }
        work_ += 2;
    }
    return least < allowance_ && try_move(best);
}

std::array<SegmentMoves::Rewrite, 2> SegmentMoves::exchange(Stop from, Stop follower,
                                                            Segment incoming) const {
    const bool backwards = tours_.position(incoming.tail) < tours_.position(incoming.head);
    const Stop after = tours_.previous(backwards ? incoming.tail : incoming.head);
    const Stop before = tours_.next(backwards ? incoming.head : incoming.tail);
    Segment outgoing;
    if (tours_.next(from) != follower) {
        outgoing = {tours_.next(from), tours_.previous(follower)};
        if (neighbours_.reversible() &&
            tours_.leg(after, outgoing.tail) + tours_.leg(outgoing.head, before) <
                tours_.leg(after, outgoing.head) + tours_.leg(outgoing.tail, before)) {
            std::swap(outgoing.head, outgoing.tail);
        }
    }
    return {{{from, follower, {incoming}}, {after, before, {outgoing}}}};
}

TourTimes SegmentMoves::without_waits(const Rewrite& rewrite) const {
    const Index tour = tours_.tour_of(rewrite.after);
    double load = tours_.sums(rewrite.after).forward;
    Stop last = rewrite.after;
    for (const auto& [head, tail] : rewrite.segments) {
        if (head != no_stop) {
            load += tours_.leg(last, head);
            load += tours_.position(head) <= tours_.position(tail)
                        ? tours_.sums(tail).forward - tours_.sums(head).forward + tours_.duration(head)
                        : tours_.sums(head).backward - tours_.sums(tail).backward + tours_.duration(tail);
            last = tail;
        }
    }
    if (!tours_.is_task(last) && !tours_.is_task(rewrite.before)) {
        return {};
    }
    load += tours_.leg(last, rewrite.before) + tours_.duration(rewrite.before) +
            (tours_.sums(tours_.finish(tour)).forward - tours_.sums(rewrite.before).forward);
    return tours_.without_waits(tour, load);
}

double SegmentMoves::timed_finish(const Rewrite& rewrite) {
    list_tasks(rewrite, listed_[0]);
    Tours::Timing at = tours_.timing(rewrite.after);
    Stop last = rewrite.after;
    for (const Stop task : listed_[0]) {
        tours_.advance(at, last, task);
        last = task;
    }
    work_ += 2 * listed_[0].size();
    const bool unused = !tours_.is_task(last) && !tours_.is_task(rewrite.before);
    return unused ? 0 : tours_.finish_through(at, last, rewrite.before);
}

void SegmentMoves::list_tasks(const Rewrite& rewrite, std::vector<Stop>& tasks) const {
    tasks.clear();
    for (const auto& [head, tail] : rewrite.segments) {
        if (head != no_stop) {
            const bool backwards = tours_.position(tail) < tours_.position(head);
            for (Stop task = head; task != tail;
                 task = backwards ? tours_.previous(task) : tours_.next(task)) {
                tasks.push_back(task);
            }
            tasks.push_back(tail);
        }
    }
}

double SegmentMoves::rise(std::span<const Rewrite> rewrites, bool with_waits) {
    double sum = 0;
    for (const Rewrite& rewrite : rewrites) {
        TourTimes times = without_waits(rewrite);
        if (with_waits) {
            times.finish = timed_finish(rewrite);
        }
        sum += cost_(times) - cost_(tours_.times(tours_.tour_of(rewrite.after)));
    }
    return sum;
}

bool SegmentMoves::try_move(std::span<const Rewrite> rewrites) {
    // Waits only add, so most moves are turned down without working them out.
    if (rise(rewrites, false) >= allowance_ || (tours_.timed() && rise(rewrites, true) >= allowance_)) {
        return false;
    }
    [[maybe_unused]] std::array<double, 2> predicted{};
    for (std::size_t at = 0; at < rewrites.size(); ++at) {
        predicted[at] = without_waits(rewrites[at]).load;
        list_tasks(rewrites[at], listed_[at]);
    }
    for (std::size_t at = 0; at < rewrites.size(); ++at) {
        tours_.relink(rewrites[at].after, listed_[at], rewrites[at].before);
        const Index tour = tours_.tour_of(rewrites[at].after);
        work_ += tours_.refresh(tour) + listed_[at].size();
        assert(std::abs(tours_.times(tour).load - predicted[at]) <= 1e-3 + 1e-6 * predicted[at]);
    }
    return true;
}

}  // namespace quaysim::solvers
