#include "model/schedule/search/search.hpp"

#include <functional>

#include "model/schedule/search/ruin_recreate.hpp"
#include "model/schedule/search/segment_moves.hpp"

namespace quaysim::schedule {
namespace {

/// The cost under which the tours' marginal weights average 1, so that a temperature is a time.
/// A tour's weight grows by 1 for each `softness` that it ends later.
TourCost cost_around(const Tours& tours, double softness) {
    const double load_weight = 0.2;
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
    Annealer(Groundwork& work, std::uint64_t seed, Budget& budget)
        : work_(work),
          dice_(seed),
          tours_(work.instance, work.best.routes),
          neighbours_(work, tours_, dice_, budget),
          ruin_(tours_, neighbours_, dice_),
          segments_(tours_, neighbours_, dice_) {
        for (double& allowance : allowances_) {
            allowance = dice_.exponential();
        }
    }

    void search(Budget& budget) {
        constexpr int most_idle_rounds = 40;
        const double tasks = tours_.tasks();
        const double round_work = 20000 * tasks * tasks;
        for (int idle = 0; idle < most_idle_rounds && !work_.best.optimal && !budget.exhausted(); ++idle) {
            const double before = work_.best.makespan;
            Budget round = budget.part(1, round_work);
            cool(round);
            idle = work_.best.makespan < before ? 0 : idle;
        }
    }

private:
    void cool(Budget& budget) {
        tours_.assign(work_.best.routes);
        target_ = work_.resolution.below(work_.best.makespan);
        while (!work_.best.optimal) {
            const double progress = budget.progress();
            if (progress >= 1) {
                break;
            }
            const double temperature = neighbours_.usual_difference() * between(0.5, 0.02, progress);
            const double softness =
                tours_.count() == 1 ? 10 * work_.best.makespan : temperature * between(50, 20, progress);
            const TourCost cost = cost_around(tours_, softness);
            const std::size_t batch = 3000 + 10 * std::size_t{tours_.tasks()};
            budget.spend(run(ruin_, cost, temperature, batch * 1) + tours_.refresh_all());
            budget.spend(run(segments_, cost, temperature, batch));
        }
    }

    template <class Moves>
    std::size_t run(Moves& moves, const TourCost& cost, double temperature, std::size_t batch) {
        std::size_t done = 0;
        while (done < batch) {
            if (moves.attempt(cost, temperature * allowances_[dice_.below(allowances_.size())])) {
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

    Groundwork& work_;
    Dice dice_;
    Tours tours_;
    Neighbours neighbours_;
    RuinRecreate ruin_;
    SegmentMoves segments_;
    /// Draws of the exponential distribution, since a logarithm costs as much as a move.
    std::array<double, 1024> allowances_{};
    double target_ = 0;
};

/// A single task has no neighbours, and only its vehicle to choose.
void try_every_vehicle(Groundwork& work) {
    for (Index vehicle = 0; vehicle < work.instance.vehicle_count(); ++vehicle) {
        Routes routes(work.instance.vehicles.size());
        routes[vehicle] = {0};
        work.offer(std::move(routes));
    }
}

}  // namespace

void improve_by_search(Groundwork& work, std::uint64_t seed, Budget& budget) {
    if (work.best.optimal) {
        return;
    }
    if (work.instance.task_count() == 1) {
        try_every_vehicle(work);
    } else if (!budget.exhausted()) {
        Annealer(work, seed, budget).search(budget);
    }
}

}  // namespace quaysim::schedule
