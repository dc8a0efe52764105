#include "sim/study/questions/fleet_size.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>

namespace quaysim::study {
namespace {

/// The runs that every fleet gets first. Fleets still in question then get four times as many, and so on.
constexpr std::uint32_t pilot_runs = 16;
/// The runs of the answer's neighbours, so that the table shows what a vehicle more or fewer does.
constexpr std::uint32_t neighbour_runs = 256;
/// Pilot runs are requested for this many fleets at a time, whatever the number of workers.
constexpr int fleets_at_a_time = 8;
/// The two-sided risk of wrongly dropping a fleet in one test. It is small as there are many tests.
constexpr double dropping_risk = 0.0002;

using Fleets = std::vector<int>;

Fleets fleets_between(int first, int last) {
    Fleets fleets(static_cast<std::size_t>(std::max(last - first + 1, 0)));
    std::iota(fleets.begin(), fleets.end(), first);
    return fleets;
}

class FleetSearch {
public:
    FleetSearch(Sampler& sampler, const FleetQuestion& question)
        : sampler_(sampler),
          question_(question),
          random_(sampler.is_random(0)),
          sign_(sampler.more_is_better() ? -1 : 1) {
        most_runs_ = random_ ? question.runs : 1;
        choice_.largest = question.largest;
    }

    FleetChoice choose() {
        if (question_.costs) {
            find_cheapest();
        } else if (question_.deadline || question_.least_mean) {
            find_smallest_on_time();
        } else {
            find_knee();
        }
        if (!choice_.fleet) {
            choice_.fastest = fastest_of(whole_range(), 0.005);
        }
        const int shown = choice_.fleet ? *choice_.fleet : *choice_.fastest;
        give_runs(
            fleets_between(std::max(shown - 1, question_.smallest), std::min(shown + 2, choice_.largest)),
            neighbour_runs);
        for (const auto& [fleet, runs] : runs_) {
            choice_.tried.push_back(slice(fleet, runs));
        }
        return choice_;
    }

private:
    RunSlice slice(int fleet, std::uint32_t runs) const {
        return {static_cast<std::size_t>(fleet - question_.smallest), {0, runs}};
    }

    std::vector<double> values(int fleet,
                               std::uint32_t most = std::numeric_limits<std::uint32_t>::max()) const {
        std::vector<double> sample = sampler_.values(slice(fleet, std::min(runs_.at(fleet), most)));
        for (double& value : sample) {
            value *= sign_;
        }
        return sample;
    }

    void give_runs(const Fleets& fleets, std::uint32_t runs) {
        std::vector<RunSlice> wanted;
        for (const int fleet : fleets) {
            runs_[fleet] = std::max(runs_[fleet], std::min(runs, most_runs_));
            wanted.push_back(slice(fleet, runs_[fleet]));
        }
        sampler_.simulate(wanted);
    }

    /// All fleets in question. The first call decides where their range ends.
    Fleets whole_range() {
        if (question_.usual_largest && !range_settled_) {
            int largest = std::clamp(*question_.usual_largest, question_.smallest, question_.largest);
            while (largest < question_.largest && doubling_helped(largest)) {
                largest = std::min(2 * largest, question_.largest);
            }
            choice_.largest = largest;
        }
        range_settled_ = true;
        return fleets_between(question_.smallest, choice_.largest);
    }

    bool doubling_helped(int fleet) {
        const int half = std::max(fleet / 2, question_.smallest);
        give_runs({half, fleet}, pilot_runs);
        const std::vector<double> before = values(half, pilot_runs);
        const std::vector<double> after = values(fleet, pilot_runs);
        return half == fleet || mean_of(after) < (1 - sign_ * 0.01) * mean_of(before);
    }

    /// Gives a fleet ever more runs. False as soon as they show that it is `hopeless`.
    bool lasts(int fleet, const std::function<bool(int)>& hopeless) {
        for (give_runs({fleet}, pilot_runs); runs_[fleet] < most_runs_;
             give_runs({fleet}, 4 * runs_[fleet])) {
            if (hopeless(fleet)) {
                return false;
            }
        }
        return true;
    }

    std::size_t late_runs(int fleet) const {
        const std::vector<double> sample = values(fleet);
        return static_cast<std::size_t>(std::count_if(
            sample.begin(), sample.end(), [this](double time) { return time > *question_.deadline; }));
    }

    bool surely_late(int fleet) const {
        const std::size_t runs = runs_.at(fleet);
        return estimate_chance(runs - late_runs(fleet), runs, dropping_risk).high < question_.confidence;
    }

    bool keeps_deadline(int fleet) {
        if (!lasts(fleet, [this](int tried) { return surely_late(tried); })) {
            return false;
        }
        const Estimate chance = chance_on_time(late_runs(fleet), most_runs_, random_);
        if (chance.low < question_.confidence && chance.high >= question_.confidence) {
            choice_.rivals.push_back(fleet);
        }
        return chance.low >= question_.confidence;
    }

    bool reaches_mean(int fleet) {
        const double least = *question_.least_mean;
        const auto sample = [this](int tried) { return sampler_.values(slice(tried, runs_.at(tried))); };
        if (!lasts(fleet,
                   [&](int tried) { return estimate_mean(sample(tried), dropping_risk).high < least; })) {
            return false;
        }
        const Estimate mean = mean_with_bounds(sample(fleet), random_);
        const bool is_shown = mean.low >= least;
        if (!is_shown && !(mean.high < least)) {
            choice_.rivals.push_back(fleet);
        }
        return is_shown;
    }

    void find_smallest_on_time() {
        for (int fleet = question_.smallest; fleet <= choice_.largest && !choice_.fleet; ++fleet) {
            if ((fleet - question_.smallest) % fleets_at_a_time == 0) {
                give_runs(fleets_between(fleet, std::min(fleet + fleets_at_a_time - 1, choice_.largest)),
                          pilot_runs);
            }
            if (question_.least_mean ? reaches_mean(fleet) : keeps_deadline(fleet)) {
                choice_.fleet = fleet;
            } else if (fleet >= question_.usual_largest) {
                whole_range();
            }
        }
        choice_.largest = std::max(choice_.largest, runs_.rbegin()->first);
    }

    /// The fleet whose `score` has the lowest mean. One leaves the race once it is clear that it
    /// cannot beat the leader by the share `slack`. `field` keeps those that stayed to the end.
    int race(Fleets& field, const std::function<double(int fleet, double value)>& score, double slack) {
        const auto scored = [&](int fleet, std::uint32_t runs) {
            std::vector<double> sample = values(fleet, runs);
            std::transform(sample.begin(), sample.end(), sample.begin(), std::bind_front(score, fleet));
            return sample;
        };
        for (std::uint32_t runs = pilot_runs;; runs *= 4) {
            give_runs(field, runs);
            std::vector<double> scores;
            for (const int fleet : field) {
                scores.push_back(mean_of(scored(fleet, runs)));
            }
            const int leader = field[static_cast<std::size_t>(std::min_element(scores.begin(), scores.end()) -
                                                              scores.begin())];
            const std::vector<double> leading = scored(leader, runs);
            const bool last = runs >= most_runs_;
            std::erase_if(field, [&](int fleet) {
                const Estimate behind = estimate_difference(
                    scored(fleet, runs), leading, last ? usual_risk : dropping_risk, 1 - sign_ * slack);
                return fleet != leader && (random_ ? behind.low : behind.value) >= 0;
            });
            if (last) {
                return leader;
            }
        }
    }

    int fastest_of(Fleets field, double slack) {
        return race(
            field, [](int /*fleet*/, double value) { return value; }, slack);
    }

    void find_cheapest() {
        Fleets allowed = whole_range();
        give_runs(allowed, pilot_runs);
        if (question_.deadline) {
            std::erase_if(allowed,
                          [this](int fleet) { return random_ ? surely_late(fleet) : late_runs(fleet) > 0; });
        }
        while (!allowed.empty() && !choice_.fleet) {
            Fleets field = allowed;
            const int cheapest = race(
                field,
                [costs = *question_.costs](int fleet, double time) {
                    return costs.fixed(fleet) + costs.per_second(fleet) * time;
                },
                0);
            std::erase(allowed, cheapest);
            if (!question_.deadline || keeps_deadline(cheapest)) {
                choice_.fleet = cheapest;
                std::erase_if(field, [&](int fleet) {
                    return fleet == cheapest || (question_.deadline && surely_late(fleet));
                });
                choice_.rivals.insert(choice_.rivals.end(), field.begin(), field.end());
            }
        }
        std::sort(choice_.rivals.begin(), choice_.rivals.end());
    }

    void find_knee() {
        choice_.fastest = fastest_of(whole_range(), question_.tolerance / 10);
        const std::vector<double> fastest = values(*choice_.fastest);
        const auto excess = [&](int fleet, double risk) {
            return estimate_difference(values(fleet), fastest, risk, 1 + sign_ * question_.tolerance);
        };
        for (int fleet = question_.smallest; !choice_.fleet; ++fleet) {
            if (!lasts(fleet, [&](int tried) { return excess(tried, dropping_risk).low > 0; })) {
                continue;
            }
            const Estimate over = excess(fleet, usual_risk);
            if (over.value <= 0) {
                choice_.fleet = fleet;
                if (over.high > 0 && fleet < choice_.largest) {
                    choice_.rivals.push_back(fleet + 1);
                }
            } else if (over.low <= 0) {
                choice_.rivals.push_back(fleet);
            }
        }
    }

    Sampler& sampler_;
    const FleetQuestion& question_;
    bool random_;
    /// Values are multiplied by this, so that less is better.
    double sign_;
    std::uint32_t most_runs_;
    bool range_settled_ = false;
    /// How many runs each fleet has had.
    std::map<int, std::uint32_t> runs_;
    FleetChoice choice_;
};

}  // namespace

FleetChoice choose_fleet(Sampler& sampler, const FleetQuestion& question) {
    return FleetSearch(sampler, question).choose();
}

Estimate chance_on_time(std::size_t late_runs, std::size_t runs, bool random) {
    const Estimate sampled = estimate_chance(runs - late_runs, runs, 2 * usual_risk);
    return random ? sampled : Estimate::exactly(sampled.value);
}

Estimate mean_with_bounds(Sample sample, bool random) {
    return random ? estimate_mean(sample, 2 * usual_risk) : Estimate::exactly(mean_of(sample));
}

double runs_to_show(double confidence) {
    return std::floor(std::log(usual_risk) / std::log(confidence)) + 1;
}

}  // namespace quaysim::study
