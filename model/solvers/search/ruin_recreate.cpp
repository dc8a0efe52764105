#include "model/solvers/search/ruin_recreate.hpp"

namespace quaysim::solvers {
namespace {

constexpr Index most_strings = 5;
constexpr Index longest_string = 10;
constexpr std::size_t neighbours_tried = 8;

}  // namespace

RuinRecreate::RuinRecreate(Tours& tours, const Neighbours& neighbours, Rng& rng)
    : tours_(tours), neighbours_(neighbours), rng_(rng) {}

bool RuinRecreate::attempt(const TourCost& cost, double allowance) {
    removals_.clear();
    homeless_.clear();
    gaps_.clear();
    touched_.clear();
    ruin();
    if (recreate(cost, allowance)) {
        return true;
    }
    undo();
    return false;
}

void RuinRecreate::ruin() {
    const Index strings = 1 + rng_.below(most_strings);
    Stop around = rng_.below(tours_.tasks());
    for (Index tries = 0, made = 0; made < strings && tries < 4 * strings; ++tries) {
        if (tours_.tour_of(around) != Tours::no_tour) {
            remove_string(around, 1 + rng_.below(longest_string));
            ++made;
        }
        const Stop taken = homeless_[rng_.below(homeless_.size())];
        const auto near = rng_.one_in(2) ? neighbours_.after(taken) : neighbours_.before(taken);
        around = near[rng_.below(near.size())];
    }
    std::erase_if(gaps_, [&](Stop gap) { return tours_.tour_of(gap) == Tours::no_tour; });
    // No list of neighbours leads to an unused vehicle, or to one with time to spare far away.
    const Index one = rng_.below(tours_.count());
    const Index other = rng_.below(tours_.count());
    const Index spare = tours_.times(one).finish < tours_.times(other).finish ? one : other;
    gaps_.push_back(tours_.start(spare));
    gaps_.push_back(tours_.previous(tours_.finish(spare)));
}

void RuinRecreate::remove_string(Stop around, Index length) {
    touch(tours_.tour_of(around));
    Stop gap = tours_.previous(around);
    for (Index back = rng_.below(length); back > 0 && tours_.is_task(gap); --back) {
        gap = tours_.previous(gap);
    }
    gaps_.push_back(gap);
    for (; length > 0 && tours_.is_task(tours_.next(gap)); --length) {
        const Stop task = tours_.next(gap);
        removals_.push_back({task, gap});
        homeless_.push_back(task);
        tours_.remove(task);
    }
}

bool RuinRecreate::recreate(const TourCost& cost, double allowance) {
    // In their old order or its reverse, tasks can follow one another to a new place.
    const Index order = rng_.below(4);
    if (order == 0) {
        std::reverse(homeless_.begin(), homeless_.end());
    } else if (order > 1) {
        rng_.shuffle(homeless_);
    }
    for (placed_ = 0; placed_ < homeless_.size();) {
        // Another task seldom makes a tour shorter.
        if (rise(cost) >= allowance) {
            return false;
        }
        const Stop task = homeless_[placed_++];
        const Stop after = best_place(task, cost);
        touch(tours_.tour_of(after));
        tours_.insert(task, after);
    }
    return rise(cost) < allowance;
}

Stop RuinRecreate::best_place(Stop task, const TourCost& cost) {
    Stop best = gaps_.front();
    double least = Limit::none;
    const auto consider = [&](Stop after) {
        const double added = cost(tours_.with_task(task, after)) - cost(tours_.times(tours_.tour_of(after)));
        // Overlooking a place now and then varies the result.
        if (added < least && !rng_.one_in(50)) {
            least = added;
            best = after;
        }
    };
    const auto reach = std::min<std::size_t>(neighbours_tried, neighbours_.after(task).size());
    for (const Stop near : neighbours_.before(task).first(reach)) {
        if (tours_.tour_of(near) != Tours::no_tour) {
            consider(near);
        }
    }
    for (const Stop near : neighbours_.after(task).first(reach)) {
        if (tours_.tour_of(near) != Tours::no_tour) {
            consider(tours_.previous(near));
        }
    }
    for (const Stop gap : gaps_) {
        consider(gap);
    }
    work_ += 2 * (2 * reach + gaps_.size()) + 10;
    return best;
}

void RuinRecreate::touch(Index tour) {
    if (std::none_of(touched_.begin(), touched_.end(),
                     [&](const auto& known) { return known.first == tour; })) {
        touched_.emplace_back(tour, tours_.times(tour));
    }
}

double RuinRecreate::rise(const TourCost& cost) {
    double sum = 0;
    for (const auto& [tour, before] : touched_) {
        work_ += tours_.timed() ? tours_.refresh(tour) : 0;
        sum += cost(tours_.times(tour)) - cost(before);
    }
    return sum;
}

void RuinRecreate::undo() {
    while (placed_ > 0) {
        tours_.remove(homeless_[--placed_]);
    }
    for (auto removal = removals_.rbegin(); removal != removals_.rend(); ++removal) {
        tours_.insert(removal->task, removal->after);
    }
    for (const auto& known : touched_) {
        work_ += tours_.timed() ? tours_.refresh(known.first) : 0;
    }
    work_ += 4 * removals_.size();
}

}  // namespace quaysim::solvers
