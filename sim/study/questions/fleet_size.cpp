#include "sim/study/questions/fleet_size.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "sim/study/questions/trials.hpp"

namespace quaysim::study {
namespace {

/// Of each of two fleets, to see whether the larger helps.
constexpr std::uint32_t doubling_runs = 16;
/// Candidates are screened this many at a time, whatever the number of workers.
constexpr std::size_t screened_at_a_time = 8;

class FleetSearch {
public:
    FleetSearch(Sampler& sampler, const FleetQuestion& question, std::set<std::size_t> overflowing)
        : question_(question),
          trials_(sampler, question),
          candidates_(trials_.candidates()),
          is_settled_(question.designs.size()) {
        choice_.overflowing = std::move(overflowing);
        for (const Design& design : question.designs) {
            first_of_design_.push_back(by_price_.size());
            by_price_.resize(by_price_.size() + design.fleets.size());
            choice_.largest.push_back(design.fleets.back());
        }
        std::iota(by_price_.begin(), by_price_.end(), 0);
        std::ranges::stable_sort(by_price_, {}, [this](std::size_t which) { return price(which); });
    }

    /// Whether a candidate that does not overflow is left among the usual fleets.
    bool has_candidate() const {
        return std::ranges::any_of(by_price_, [this](std::size_t which) {
            const auto [index, fleet] = candidates_[which];
            const Design& design = question_.designs[index];
            return !overflows(which) &&
                   fleet <= std::max(design.usual_largest.value_or(fleet), design.fleets.front());
        });
    }

    FleetChoice choose() {
        if (question_.weighs_time()) {
            find_cheapest_call();
        } else if (question_.seeks_knee()) {
            find_knee();
        } else {
            find_first_that_passes();
        }
        if (!choice_.chosen) {
            choice_.fastest = fastest(0.005);
        }
        show_neighbours(choice_.chosen ? *choice_.chosen : *choice_.fastest);
        std::ranges::sort(choice_.rivals, {}, [this](std::size_t which) {
            return std::pair{price(which), which};
        });
        if (!trials_.is_random()) {
            choice_.as_cheap.insert(choice_.rivals.begin(), choice_.rivals.end());
        }
        choice_.tried = trials_.tried();
        choice_.dropped_by_bound = trials_.dropped_by_bound();
        return choice_;
    }

private:
    using Field = Trials::Field;
    using Verdict = Trials::Verdict;

    bool overflows(std::size_t which) const { return choice_.overflowing.contains(which); }

    /// Where AGVs cost nothing, fewer are still better. It is rounded, so that equal sums compare equal.
    std::pair<double, int> price(std::size_t which) const {
        const bool counts_agvs = question_.costs && question_.costs->agv > 0;
        return {std::round(question_.hourly_cost(candidates_[which]) * 1e6),
                counts_agvs ? 0 : candidates_[which].fleet};
    }

    /// The largest of the design's candidates that has no more vehicles, or else its smallest.
    std::size_t candidate_with(std::size_t design, int fleet) const {
        const std::vector<int>& fleets = question_.designs[design].fleets;
        return first_of_design_[design] +
               static_cast<std::size_t>(std::upper_bound(fleets.begin() + 1, fleets.end(), fleet) -
                                        fleets.begin() - 1);
    }

    bool doubling_helped(std::size_t design, int fleet) {
        const std::size_t half = candidate_with(design, fleet / 2);
        const std::size_t whole = candidate_with(design, fleet);
        if (overflows(half) || overflows(whole)) {
            return !overflows(whole);
        }
        trials_.give_runs({half, whole}, doubling_runs);
        return half == whole || mean_of(trials_.values(whole, doubling_runs)) <
                                    trials_.worse_by(-0.01) * mean_of(trials_.values(half, doubling_runs));
    }

    /// Where a design's range ends is only worked out once a fleet beyond the usual comes up.
    bool is_in_question(std::size_t which) {
        const auto [index, fleet] = candidates_[which];
        const Design& design = question_.designs[index];
        if (design.usual_largest && fleet > *design.usual_largest && !is_settled_[index]) {
            int largest = std::max(*design.usual_largest, design.fleets.front());
            while (largest < design.fleets.back() && doubling_helped(index, largest)) {
                largest = std::min(2 * largest, design.fleets.back());
            }
            choice_.largest[index] = largest;
            is_settled_[index] = true;
        }
        return fleet <= choice_.largest[index] && !overflows(which);
    }

    Field all_in_question() {
        Field field;
        std::ranges::copy_if(by_price_, std::back_inserter(field),
                             [this](std::size_t which) { return is_in_question(which); });
        return field;
    }

    std::size_t fastest(double slack) {
        Field field = all_in_question();
        return trials_.race(
            field, [](std::size_t /*which*/, double value) { return value; }, slack);
    }

    /// Of those that pass at one price, the one with the best mean is chosen, and the others are as good.
    void take(std::size_t which) {
        if (choice_.chosen && mean_of(trials_.values(which)) < mean_of(trials_.values(*choice_.chosen))) {
            std::swap(which, *choice_.chosen);
        }
        if (choice_.chosen) {
            choice_.rivals.push_back(which);
            choice_.as_cheap.insert(which);
        } else {
            choice_.chosen = which;
        }
    }

    bool is_dearer_than_chosen(std::size_t which) const {
        return choice_.chosen && price(*choice_.chosen) < price(which);
    }

    void find_first_that_passes() {
        for (auto next = by_price_.begin(); next != by_price_.end() && !is_dearer_than_chosen(*next);) {
            Field field;
            for (; next != by_price_.end() && field.size() < screened_at_a_time &&
                   !is_dearer_than_chosen(*next);
                 ++next) {
                if (is_in_question(*next)) {
                    field.push_back(*next);
                }
            }
            trials_.screen(field);
            for (const std::size_t which : field) {
                const Verdict verdict = is_dearer_than_chosen(which) ? Verdict::fails : trials_.judge(which);
                if (verdict == Verdict::passes) {
                    take(which);
                } else if (verdict == Verdict::undecided) {
                    choice_.rivals.push_back(which);
                }
            }
        }
    }

    void find_cheapest_call() {
        Field allowed = all_in_question();
        if (question_.deadline) {
            trials_.screen(allowed);
        }
        const auto cost = [this](std::size_t which, double time) {
            return question_.cost(candidates_[which], time);
        };
        while (!allowed.empty() && !choice_.chosen) {
            Field field = allowed;
            const std::size_t cheapest = trials_.race(field, cost, 0, question_.deadline.has_value());
            const Verdict verdict = question_.deadline ? trials_.judge(cheapest) : Verdict::passes;
            if (verdict == Verdict::passes) {
                choice_.chosen = cheapest;
                std::ranges::copy_if(field, std::back_inserter(choice_.rivals), [&](std::size_t which) {
                    return which != cheapest && trials_.may_pass(which);
                });
            } else if (verdict == Verdict::undecided) {
                choice_.rivals.push_back(cheapest);
            }
            std::erase(allowed, cheapest);
        }
    }

    void find_knee() {
        choice_.fastest = fastest(question_.tolerance / 10);
        bool is_sure = false;
        for (const std::size_t which : all_in_question()) {
            if (is_sure && is_dearer_than_chosen(which)) {
                break;
            }
            bool doubt = false;
            const bool is_near = trials_.is_near(which, *choice_.fastest, doubt);
            if (is_near && !is_dearer_than_chosen(which)) {
                take(which);
            } else if (is_near || doubt) {
                choice_.rivals.push_back(which);
            }
            is_sure = is_sure || (is_near && (!doubt || which == *choice_.fastest));
        }
    }

    /// So that the table shows what a vehicle more or fewer does.
    void show_neighbours(std::size_t shown) {
        const auto [design, fleet] = candidates_[shown];
        Field field;
        for (std::size_t which = std::max(shown, first_of_design_[design] + 1) - 1;
             which <= shown + 2 && which < candidates_.size(); ++which) {
            if (candidates_[which].design == design && !overflows(which) &&
                candidates_[which].fleet <= std::max(fleet, choice_.largest[design])) {
                field.push_back(which);
            }
        }
        trials_.give_runs(field, std::clamp(trials_.most_runs() / 8, 16U, 256U));
    }

    const FleetQuestion& question_;
    Trials trials_;
    const std::vector<Candidate>& candidates_;
    Field first_of_design_;
    Field by_price_;
    std::vector<bool> is_settled_;
    FleetChoice choice_;
};

}  // namespace

std::vector<Candidate> FleetQuestion::candidates() const {
    std::vector<Candidate> all;
    for (std::size_t design = 0; design < designs.size(); ++design) {
        for (const int fleet : designs[design].fleets) {
            all.push_back({design, fleet});
        }
    }
    return all;
}

double FleetQuestion::hourly_cost(Candidate candidate) const {
    return costs ? designs[candidate.design].hourly_cost + costs->agv * candidate.fleet : 0;
}

double FleetQuestion::cost(Candidate candidate, double seconds) const {
    if (!weighs_time()) {
        return hourly_cost(candidate);
    }
    const Design& design = designs[candidate.design];
    return (*costs->vessel * seconds +
            hourly_cost(candidate) * (design.seconds_of_arrivals + seconds) / design.calls) /
           3600;
}

double FleetQuestion::runs_to_show() const {
    return std::floor(std::log(risk()) / std::log(confidence)) + 1;
}

FleetChoice choose_fleet(Sampler& sampler, const FleetQuestion& question) {
    // The sampler keeps its runs, so starting again without a candidate costs next to nothing.
    for (std::set<std::size_t> overflowing;;) {
        try {
            return FleetSearch(sampler, question, overflowing).choose();
        } catch (const CaseOverflows& full) {
            overflowing.insert(full.which);
            if (!FleetSearch(sampler, question, overflowing).has_candidate()) {
                throw;
            }
        }
    }
}

Estimate percentage_with_bounds(Sample sample, bool random, double risk) {
    return random ? estimate_percentage(sample, 2 * risk) : Estimate::exactly(mean_of(sample));
}

}  // namespace quaysim::study
