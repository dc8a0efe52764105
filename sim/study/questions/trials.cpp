#include "sim/study/questions/trials.hpp"

#include <algorithm>
#include <cmath>

namespace quaysim::study {
namespace {

/// The first look at a mean, which drops only what is behind by `clear_gap` of it.
constexpr std::uint32_t glimpse_runs = 4;
constexpr double clear_gap = 0.1;
/// From this many runs on, Student's t is trusted for any gap.
constexpr std::uint32_t pilot_runs = 16;
/// One that can no longer pass still gets this many, so that it is seldom left undecided for want of a few.
constexpr std::uint32_t runs_of_a_loser = 64;
/// The two-sided risk of wrongly dropping a candidate in one test. It is small as there are many tests.
constexpr double dropping_risk = 0.0004;
/// The same for the one test that leaves a candidate out of the runners-up.
constexpr double ruling_out_risk = 0.02;

std::vector<double> scored(std::vector<double> sample, const Trials::Score& score, std::size_t which) {
    std::ranges::transform(sample, sample.begin(), [&](double value) { return score(which, value); });
    return sample;
}

std::uint32_t next_look(std::uint32_t runs) {
    return runs + std::min(runs, std::max(8U, runs / 4));
}

}  // namespace

Trials::Trials(Sampler& sampler, const FleetQuestion& question)
    : sampler_(sampler),
      question_(question),
      candidates_(question.candidates()),
      sign_(sampler.more_is_better() ? -1 : 1),
      is_below_bound_(candidates_.size()) {
    for (std::size_t which = 0; which < candidates_.size(); ++which) {
        if (candidates_[which].design == random_.size()) {
            random_.push_back(sampler.is_random(which));
            any_is_random_ = any_is_random_ || random_.back();
        }
    }
    most_runs_ = any_is_random_ ? question.runs : 1;
}

void Trials::give_runs(const Field& field, std::uint32_t runs) {
    std::vector<RunSlice> wanted;
    for (const std::size_t which : field) {
        if (std::uint32_t& had = runs_[which]; had < std::min(runs, most_runs_)) {
            had = std::min(runs, most_runs_);
            wanted.push_back({which, {0, had}});
        }
    }
    sampler_.simulate(wanted);
}

std::vector<double> Trials::values(std::size_t which, std::uint32_t most) const {
    std::vector<double> sample = sampler_.values({which, {0, std::min(runs_.at(which), most)}});
    for (double& value : sample) {
        value *= sign_;
    }
    return sample;
}

Estimate Trials::percentage(std::size_t which, double risk) const {
    return percentage_with_bounds(sampler_.values({which, {0, runs_.at(which)}}), is_random(which), risk);
}

std::size_t Trials::late_runs(Sample sample) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(sample, [this](double time) { return time > *question_.deadline; }));
}

bool Trials::is_surely_late(Sample sample, bool random) const {
    const std::size_t late = late_runs(sample);
    return late > 0 && (!random || estimate_chance(sample.size() - late, sample.size(), dropping_risk).high <
                                       question_.confidence);
}

bool Trials::is_surely_behind(Sample own, Sample other, double weight) const {
    const Estimate behind = estimate_difference(own, other, dropping_risk, weight);
    const bool is_glimpse = std::min(own.size(), other.size()) < pilot_runs;
    return any_is_random_ ? behind.low > (is_glimpse ? clear_gap * std::abs(mean_of(other)) : 0)
                          : behind.value > 0;
}

bool Trials::is_hopeless(std::size_t which) const {
    const std::vector<double> sample = values(which);
    if (question_.deadline) {
        return is_surely_late(sample, is_random(which));
    }
    return is_surely_behind(sample, std::vector(sample.size(), sign_ * *question_.least_mean), 1);
}

/// Stopping one that would fail even if no further run were late changes no verdict.
bool Trials::can_still_pass(std::size_t which) const {
    if (!question_.deadline || runs_.at(which) < runs_of_a_loser) {
        return true;
    }
    return estimate_chance(most_runs_ - late_runs(values(which)), most_runs_, 2 * question_.risk()).low >=
           question_.confidence;
}

bool Trials::may_pass(std::size_t which) const {
    const std::vector<double> sample = values(which);
    if (question_.least_mean) {
        return percentage(which, ruling_out_risk / 2).high >= *question_.least_mean;
    }
    const std::size_t late = question_.deadline ? late_runs(sample) : 0;
    return late == 0 ||
           (is_random(which) && estimate_chance(sample.size() - late, sample.size(), ruling_out_risk).high >=
                                    question_.confidence);
}

void Trials::screen(Field& field) {
    std::uint32_t runs = glimpse_runs;
    if (question_.deadline) {
        std::erase_if(field, [this](std::size_t which) {
            const bool is_late = is_surely_late(bounds(which), is_random(which));
            is_below_bound_[which] = is_late;
            return is_late;
        });
        // So many that are all late are enough to drop it.
        const double enough = std::ceil(std::log(dropping_risk / 2) / std::log(1 - question_.confidence));
        runs = static_cast<std::uint32_t>(std::clamp<double>(enough, 2, pilot_runs));
    }
    give_runs(field, runs);
    std::erase_if(field, [this](std::size_t which) { return is_hopeless(which); });
}

Trials::Verdict Trials::judge(std::size_t which) {
    while (runs_.at(which) < most_runs_ && !is_hopeless(which) && can_still_pass(which)) {
        give_runs({which}, next_look(runs_.at(which)));
    }
    if (runs_.at(which) == most_runs_) {
        const std::vector<double> sample = values(which);
        bool passes = false;
        if (question_.least_mean) {
            passes = percentage(which, question_.risk()).low >= *question_.least_mean;
        } else {
            const Estimate chance =
                estimate_chance(sample.size() - late_runs(sample), sample.size(), 2 * question_.risk());
            passes = (is_random(which) ? chance.low : chance.value) >= question_.confidence;
        }
        if (passes) {
            return Verdict::passes;
        }
    }
    return may_pass(which) ? Verdict::undecided : Verdict::fails;
}

bool Trials::is_near(std::size_t which, std::size_t fastest, bool& doubt) {
    const std::vector<double> best = values(fastest);
    const double weight = worse_by(question_.tolerance);
    doubt = false;
    if (!bounds(which).empty() && is_surely_behind(bounds(which), best, weight)) {
        is_below_bound_[which] = true;
        return false;
    }
    for (give_runs({which}, glimpse_runs); runs_[which] < most_runs_;
         give_runs({which}, std::max(pilot_runs, 2 * runs_[which]))) {
        if (is_surely_behind(values(which), best, weight)) {
            return false;
        }
    }
    const Estimate over = estimate_difference(values(which), best, usual_risk, weight);
    doubt = any_is_random_ && !(over.low > 0) && !(over.high <= 0);
    return over.value <= 0 || which == fastest;
}

std::size_t Trials::landmark_of(std::size_t which) const {
    int landmark = 1;
    while (landmark < candidates_[which].fleet) {
        landmark += std::max(1, landmark / 4);
    }
    while (which + 1 < candidates_.size() && candidates_[which + 1].design == candidates_[which].design &&
           candidates_[which + 1].fleet <= landmark) {
        ++which;
    }
    return which;
}

/// A bound holds for smaller fleets too, so a few serve for all.
const std::vector<double>& Trials::bounds(std::size_t which) {
    const std::size_t landmark = landmark_of(which);
    if (!bounds_.contains(landmark)) {
        bounds_[landmark] = sampler_.lower_bounds({landmark, {0, std::min(pilot_runs, most_runs_)}});
    }
    return bounds_[landmark];
}

std::size_t Trials::leader_of(const Field& field, const Score& score, std::uint32_t runs) const {
    std::vector<double> means;
    for (const std::size_t which : field) {
        means.push_back(mean_of(scored(values(which, runs), score, which)));
    }
    return field[static_cast<std::size_t>(std::ranges::min_element(means) - means.begin())];
}

/// The landmarks run first, and the best of them is set against the bounds of the rest.
void Trials::drop_by_bound(Field& field, const Score& score) {
    Field landmarks;
    std::ranges::copy_if(field, std::back_inserter(landmarks),
                         [this](std::size_t which) { return landmark_of(which) == which; });
    if (landmarks.empty() || bounds(landmarks.front()).empty()) {
        return;
    }
    give_runs(landmarks, glimpse_runs);
    const std::size_t leader = leader_of(landmarks, score, glimpse_runs);
    give_runs({leader}, pilot_runs);
    const std::vector<double> leading = scored(values(leader), score, leader);
    std::erase_if(field, [&](std::size_t which) {
        const bool is_out = which != leader && !bounds(which).empty() &&
                            is_surely_behind(scored(bounds(which), score, which), leading, 1);
        is_below_bound_[which] = is_below_bound_[which] || is_out;
        return is_out;
    });
}

std::size_t Trials::race(Field& field, const Score& score, double slack, bool must_pass) {
    drop_by_bound(field, score);
    for (std::uint32_t runs = glimpse_runs;; runs = std::max(pilot_runs, 2 * runs)) {
        give_runs(field, runs);
        const std::size_t leader = leader_of(field, score, runs);
        if (must_pass && runs >= std::min(pilot_runs, most_runs_) && judge(leader) != Verdict::passes) {
            return leader;
        }
        const std::vector<double> leading = scored(values(leader, runs), score, leader);
        const bool is_last = runs >= most_runs_;
        // The runs chose the leader, so the true best could lose to any of the others.
        const double last_risk = usual_risk / static_cast<double>(field.size());
        std::erase_if(field, [&](std::size_t which) {
            const std::vector<double> own = scored(values(which, runs), score, which);
            if (which == leader || (is_last && any_is_random_)) {
                return which != leader &&
                       estimate_difference(own, leading, last_risk, worse_by(-slack)).low > 0;
            }
            return is_surely_behind(own, leading, worse_by(-slack));
        });
        if (is_last) {
            return leader;
        }
    }
}

std::vector<RunSlice> Trials::tried() const {
    std::vector<RunSlice> slices;
    for (const auto& [which, runs] : runs_) {
        slices.push_back({which, {0, runs}});
    }
    return slices;
}

std::size_t Trials::dropped_by_bound() const {
    std::size_t dropped = 0;
    for (std::size_t which = 0; which < candidates_.size(); ++which) {
        dropped += is_below_bound_[which] && !runs_.contains(which) ? 1 : 0;
    }
    return dropped;
}

}  // namespace quaysim::study
