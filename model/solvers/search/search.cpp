#include "model/solvers/search/search.hpp"

#include <functional>

#include "model/solvers/search/ruin_recreate.hpp"
#include "model/solvers/search/segment_moves.hpp"

namespace quaysim::solvers {
namespace {

/// The cost under which the tours' marginal weights average 1, so that a temperature is a time.
/// A tour's weight grows by 1 for each `softness` that it ends later.
TourCost cost_around(const Tours& tours, double softness, double load_weight) {
    std::vector<double> finishes;
    for (Index tour = 0; tour < tours.count(); ++tour) {
        finishes.push_back(tours.times(tour).finish);
    }
    std::sort(finishes.begin(), finishes.end(), std::greater<>());
    double sum = -(1 - load_weight) * softness * tours.count();
    double level = 0;
    for (std::size_t late = 1; late <= finishes.size(); ++late) {
        sum += finishes[late - 1];
        level = sum / static_cast<double>(late);
        if (late < finishes.size() && finishes[late] <= level) {
            break;
        }
    }
    return {load_weight, level, 0.5 / softness};
}

double between(double first, double last, double progress) {
    return first * std::pow(last / first, progress);
}

class Annealer {
public:
    Annealer(SolverState& work, std::uint64_t seed, Budget& budget)
        : work_(work),
          rng_(seed),
          tours_(work.instance, work.best.routes),
          neighbours_(work, tours_, rng_, budget),
          ruin_(tours_, neighbours_, rng_),
          segments_(tours_, neighbours_, rng_) {
        for (double& allowance : allowances_) {
            allowance = rng_.exponential();
        }
    }

    /// Short hot rounds try other ways to share out the tasks. Long warm ones refine the best.
    void search(Budget& budget) {
        Budget exploring = budget.part(0.5);
        repeat({.work = 500, .coolest = ordering_heat, .hottest = 20}, exploring);
        Budget refining = budget.part(0.5);
        repeat({.work = 8000, .coolest = 0.4, .hottest = ordering_heat}, refining);
        repeat({.work = 8000, .coolest = 0.25, .hottest = 0.6}, budget);
    }

private:
    // A heat is a temperature, in units of Neighbours::usual_difference. Above the first, the order of
    // near tasks is random. Below the second, it is frozen.
    static constexpr double ordering_heat = 0.8;
    static constexpr double final_heat = 0.04;

    struct Rounds {
        /// Of each round, times the number of tasks squared.
        double work;
        /// Each begins at a heat between these.
        double coolest;
        double hottest;
    };

    /// Each round has its own, because no one cost has the same optimum as the makespan.
    struct Style {
        double heat;
        /// The softness of the cost at first and at last, in temperatures.
        double give;
        double final_give = 7;
        double load_weight = 0.1;
    };

    void repeat(Rounds rounds, Budget& budget) {
        const double size = static_cast<double>(tours_.tasks()) * tours_.tasks();
        const double patience = 4e5 * size;
        // Without reversal the only cheap move swaps the ends of two tours, which needs them free to be
        // uneven.
        const double usual_give = neighbours_.reversible() ? 60 : 400;
        Style style{rounds.coolest, usual_give};
        double last_gain = 0;
        while (!work_.best.optimal && !budget.exhausted() && budget.spent() < last_gain + patience) {
            const double before = work_.best.makespan;
            Budget round = budget.part(1, rounds.work * size);
            cool(style, round);
            last_gain = work_.best.makespan < before ? budget.spent() : last_gain;
            style = {between(rounds.coolest, rounds.hottest, rng_.uniform()),
                     usual_give * between(neighbours_.reversible() ? 0.3 : 0.1, 2, rng_.uniform()),
                     between(1, 7, rng_.uniform()), between(0.02, 0.2, rng_.uniform())};
        }
    }

    void cool(const Style& style, Budget& budget) {
        const double melting = std::max(1.0, style.heat / ordering_heat);
        tours_.assign(work_.best.routes);
        target_ = work_.resolution.below(work_.best.makespan);
        for (double progress = 0; progress < 1 && !work_.best.optimal; progress = budget.progress()) {
            const double temperature = neighbours_.usual_difference() *
                                       between(style.heat / melting, final_heat, progress) *
                                       between(melting, 1, std::min(1.0, 4 * progress));
            const double give = between(style.give, style.final_give, progress * progress);
            const TourCost cost = cost_around(tours_, softness(temperature * give), style.load_weight);
            const std::size_t batch = 3000 + 10 * std::size_t{tours_.tasks()};
            budget.spend(run(ruin_, cost, temperature, neighbours_.reversible() ? batch : batch / 3));
            budget.spend(tours_.refresh_all());
            budget.spend(run(segments_, cost, temperature, batch));
        }
    }

    /// Too soft a cost only adds up the tours, and would rather leave vehicles unused.
    double softness(double wanted) const {
        if (tours_.count() == 1) {
            return 10 * work_.best.makespan;
        }
        return std::min(wanted, (neighbours_.reversible() ? 0.3 : 2) * work_.best.makespan);
    }

    template <class Moves>
    std::size_t run(Moves& moves, const TourCost& cost, double temperature, std::size_t batch) {
        std::size_t done = 0;
        while (done < batch) {
            if (moves.attempt(cost, temperature * allowances_[rng_.below(allowances_.size())])) {
                done += tours_.count() / 4;
                if (tours_.makespan() <= target_) {
                    target_ = work_.resolution.below(tours_.makespan());
                    work_.offer(tours_.routes());
                    done += tours_.tasks();
                }
            }
            done += moves.take_work();
        }
        return done;
    }

    SolverState& work_;
    Rng rng_;
    Tours tours_;
    Neighbours neighbours_;
    RuinRecreate ruin_;
    SegmentMoves segments_;
    /// Draws of the exponential distribution, since a logarithm costs as much as a move.
    std::array<double, 1024> allowances_{};
    double target_ = 0;
};

/// A single task has no neighbours, and only its vehicle to choose.
void try_every_vehicle(SolverState& work) {
    for (Index vehicle = 0; vehicle < work.instance.vehicle_count(); ++vehicle) {
        Routes routes(work.instance.vehicles.size());
        routes[vehicle] = {0};
        work.offer(std::move(routes));
    }
}

}  // namespace

void improve_by_search(SolverState& work, std::uint64_t seed, Budget& budget) {
    if (work.best.optimal) {
        return;
    }
    if (work.instance.task_count() == 1) {
        try_every_vehicle(work);
    } else if (!budget.exhausted()) {
        Annealer(work, seed, budget).search(budget);
    }
}

}  // namespace quaysim::solvers
