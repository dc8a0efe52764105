#include "model/solvers/search/neighbours.hpp"

#include <numeric>

namespace quaysim::solvers {
namespace {

constexpr std::size_t most_neighbours = 12;
/// What a second between two releases counts against a second of driving.
constexpr double release_weight = 0.1;

/// The best few of the tasks offered.
class Shortlist {
public:
    explicit Shortlist(std::size_t width) : entries_(width, {Limit::none, 0}) {}

    void offer(double score, Stop task) {
        std::size_t at = entries_.size() - 1;
        if (score >= entries_[at].first) {
            return;
        }
        for (; at > 0 && score < entries_[at - 1].first; --at) {
            entries_[at] = entries_[at - 1];
        }
        entries_[at] = {score, task};
    }

    void move_to(Stop* list) {
        for (auto& entry : entries_) {
            *list++ = entry.second;
            entry.first = Limit::none;
        }
    }

private:
    std::vector<std::pair<double, Stop>> entries_;
};

/// Where tasks share stations, a sample of them has some at every station. Those released at about
/// the same time make the best sample.
std::size_t sample_size(const Instance& instance) {
    const std::size_t stations = std::min(instance.travel.rows(), instance.travel.columns());
    return std::min(instance.tasks.size(), std::max<std::size_t>(300, 4 * stations));
}

}  // namespace

Neighbours::Neighbours(const SolverState& work, const Tours& tours, Rng& rng, Budget& budget)
    : width_(std::min<std::size_t>(most_neighbours, tours.tasks() - 1)),
      after_((tours.tasks() + 2 * tours.count()) * width_),
      before_(after_.size()) {
    const std::vector<Task>& tasks = work.instance.tasks;
    std::vector<Stop> by_release(tasks.size());
    std::iota(by_release.begin(), by_release.end(), 0);
    rng.shuffle(by_release);
    std::stable_sort(by_release.begin(), by_release.end(),
                     [&](Stop a, Stop b) { return tasks[a].release < tasks[b].release; });

    const std::size_t sample = sample_size(work.instance);
    Shortlist successors(width_);
    Shortlist predecessors(width_);
    for (std::size_t rank = 0; rank < tasks.size(); ++rank) {
        const Stop task = by_release[rank];
        const std::size_t size = budget.exhausted() ? width_ + 1 : sample;
        const std::size_t first = std::min(rank - std::min(rank, size / 2), tasks.size() - size);
        // Starting anywhere spreads the ties, of which shared stations make many.
        for (std::size_t seen = 0, at = rng.below(size); seen < size;
             ++seen, at = at + 1 == size ? 0 : at + 1) {
            const Stop other = by_release[first + at];
            if (other != task) {
                const double apart = release_weight * std::abs(tasks[task].release - tasks[other].release);
                successors.offer(tours.leg(task, other) - work.prices.enter[other] + apart, other);
                predecessors.offer(tours.leg(other, task) - work.prices.leave[other] + apart, other);
            }
        }
        successors.move_to(&after_[task * width_]);
        predecessors.move_to(&before_[task * width_]);
        budget.spend(size);
    }
    for (Index tour = 0; tour < tours.count(); ++tour) {
        const double ready = work.instance.vehicles[tour].ready;
        for (std::size_t seen = 0, task = rng.below(tasks.size()); seen < tasks.size(); ++seen) {
            task = task + 1 == tasks.size() ? 0 : task + 1;
            const auto stop = static_cast<Stop>(task);
            const double start = std::max(ready + tours.leg(tours.start(tour), stop), tasks[task].release);
            successors.offer(start - work.prices.enter[task], stop);
            predecessors.offer(tasks[task].closing() - work.prices.leave[task], stop);
        }
        successors.move_to(&after_[tours.start(tour) * width_]);
        predecessors.move_to(&before_[tours.finish(tour) * width_]);
    }
    measure(work, tours);
}

void Neighbours::measure(const SolverState& work, const Tours& tours) {
    double spread = 0;
    double one_way = 0;
    double durations = 0;
    // Legs that stand for "never" must not set the scale.
    const double bound = work.best.lower_bound;
    const double makespan = bound > 0 ? std::min(work.best.makespan, 10 * bound) : work.best.makespan;
    const double longest = makespan * tours.count() / tours.tasks() * 4;
    for (Stop task = 0; task < tours.tasks(); ++task) {
        const auto excess = [&](Stop next) { return tours.leg(task, next) - work.prices.enter[next]; };
        const Stop nearest = after(task).front();
        spread += std::min(longest, std::abs(excess(after(task)[width_ / 2]) - excess(nearest)));
        one_way += std::min(longest, std::abs(tours.leg(task, nearest) - tours.leg(nearest, task)));
        durations += tours.duration(task);
    }
    reversible_ = one_way <= spread / 2;
    // Where near tasks all tie, as at shared stations, their durations are what is left to balance.
    const double least = std::max(0.02 * durations, 1e-6 * makespan);
    usual_difference_ = std::max(spread, least) / tours.tasks();
}

}  // namespace quaysim::solvers
