#include "model/calibration/crane_fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/calibration/pace.hpp"

namespace quaysim {
namespace {

/// A length in seconds, and the chance that it is that of an interruption.
using Candidate = std::pair<double, double>;

/// The means of slices of equal weight.
std::vector<double> slice_means(const std::vector<Candidate>& rising, double weight, std::size_t slices) {
    const double each = weight / static_cast<double>(slices);
    std::vector<double> means(slices);
    std::size_t slice = 0;
    double room = each;
    for (auto [length, left] : rising) {
        while (left > room && slice + 1 < slices) {
            means[slice++] += length * room / each;
            left -= std::exchange(room, each);
        }
        means[slice] += length * left / each;
        room -= left;
    }
    return means;
}

Interruptions interruptions_of(std::vector<Candidate> candidates, Seconds working_time) {
    std::sort(candidates.begin(), candidates.end());
    Interruptions found;
    double squares = 0;
    for (const auto& [length, chance] : candidates) {
        found.count += chance;
        found.total += Seconds{length * chance};
        squares += length * length * chance;
    }
    if (found.count < 0.5 || found.total < Seconds{found.count}) {
        return {};
    }
    found.time_between = std::max(working_time / found.count, Seconds{1});
    found.error = std::sqrt(squares) / found.total.count();
    constexpr double most_lengths = 200;
    found.lengths = slice_means(candidates, found.count,
                                static_cast<std::size_t>(std::min(std::round(found.count), most_lengths)));
    // A short gap less a mean cycle may be negative. Pooling the shortest keeps the mean.
    double pooled = 0;
    for (auto end = found.lengths.begin(); end != found.lengths.end();) {
        pooled += *end++;
        if (const double mean = pooled / static_cast<double>(end - found.lengths.begin()); mean >= 1) {
            std::fill(found.lengths.begin(), end, mean);
            break;
        }
    }
    return found;
}

class CraneFitter {
public:
    CraneFitter(const MoveLog& log, const CallSample& calls) : log_(log), calls_(calls) {}

    std::optional<CraneFit> fit() && {
        if (!survey_gaps()) {
            return std::nullopt;
        }
        fit_.calls = calls_.size();
        fit_.crane_factors = IdVector<QuayCraneId, double>(log_.cranes.size(), 1);
        fit_.breaks = DailyBreaks(calls_, long_gap_);
        fit_stoppages();
        for (std::size_t call = 0; call < calls_.size(); ++call) {
            collect_gaps(call);
            collect_delays(*calls_[call]);
        }
        fit_mixtures();
        fit_cycles_and_pauses();
        return std::move(fit_);
    }

private:
    /// Finds the resolution and a rough cycle.
    bool survey_gaps() {
        std::int64_t resolution = 60'000;
        std::vector<Millis> lengths;
        for (const LoggedCall* call : calls_) {
            for (const Stint& stint : call->stints) {
                for (std::size_t move = 1; move < stint.moves.size(); ++move) {
                    const Millis length = stint.moves[move].time - stint.moves[move - 1].time;
                    resolution = std::gcd(resolution, length.count());
                    if (length > twin_stamps) {
                        lengths.push_back(length);
                    }
                }
            }
        }
        if (lengths.size() < least_gaps) {
            return false;
        }
        const auto middle = lengths.begin() + std::ssize(lengths) / 2;
        std::nth_element(lengths.begin(), middle, lengths.end());
        typical_ = *middle;
        long_gap_ = std::max<Millis>(4 * typical_, std::chrono::minutes{10});
        fit_.resolution = Millis{resolution};
        return true;
    }

    void fit_stoppages() {
        std::vector<Candidate> lengths;
        Millis stopped{};
        Millis by_chance{};
        Millis working{};
        for (const LoggedCall* call : calls_) {
            stoppages_.push_back(find_stoppages(*call, fit_.breaks, typical_, long_gap_));
            for (const Stoppage& stoppage : stoppages_.back()) {
                lengths.emplace_back(in_seconds(stoppage.length), 1);
                stopped += stoppage.length;
            }
            for (const Stoppage& stoppage :
                 find_stoppages(*call, fit_.breaks, typical_, long_gap_, 8 * typical_)) {
                by_chance += stoppage.length;
            }
            working += fit_.breaks.working_time(call->first, call->last);
        }
        // Cranes that pause by themselves now and then do so together.
        if (stopped > 3 * by_chance + 6 * long_gap_) {
            fit_.stoppages = interruptions_of(std::move(lengths), working - stopped);
        } else {
            stoppages_.assign(calls_.size(), {});
        }
    }

    void collect_gaps(std::size_t call) {
        const std::vector<Stoppage>& stoppages = stoppages_[call];
        for (const Stint& stint : calls_[call]->stints) {
            fit_.crane_time += stint.last() - stint.first();
            auto stoppage =
                std::partition_point(stoppages.begin(), stoppages.end(),
                                     [&stint](const Stoppage& each) { return each.after < stint.first(); });
            for (std::size_t move = 1; move < stint.moves.size(); ++move) {
                const LoggedMove& from = stint.moves[move - 1];
                const LoggedMove& to = stint.moves[move];
                const Millis whole = to.time - from.time;
                // A crane may work through a break.
                Millis length = whole < long_gap_ ? whole : fit_.breaks.working_time(from.time, to.time);
                fit_.in_breaks += whole - length;
                for (; stoppage != stoppages.end() && stoppage->after < to.time; ++stoppage) {
                    fit_.in_stoppages += std::min(stoppage->length, length);
                    length -= std::min(stoppage->length, length);
                }
                gaps_.push_back({length, can_share_a_lift(from, to) && length == whole, length == whole});
                successions_.push_back(
                    static_cast<std::uint8_t>(static_cast<int>(to.kind) + (from.kind == to.kind ? 0 : 2)));
            }
        }
    }

    void collect_delays(const LoggedCall& call) {
        const std::size_t most_moves = busiest_stint(call);
        for (const Stint& stint : call.stints) {
            if (call.cranes() > 1 && !stint.lent_before) {
                fit_.start_delays.at(is_main_crane(stint, most_moves) ? 1 : 0)
                    .push_back(in_seconds(fit_.breaks.working_time(call.first, stint.first())));
            }
        }
    }

    void add_mixture(std::optional<Succession> succession, const std::vector<Gap>& gaps) {
        std::vector<double> lengths;
        for (const Gap& gap : gaps) {
            if (gap.length > twin_stamps) {
                lengths.push_back(gap.length.count());
            }
        }
        const Seconds typical =
            lengths.size() < least_gaps ? Seconds{typical_} : Seconds{median_of(std::move(lengths))};
        fit_.mixtures.emplace_back(succession, GapMixture(gaps, typical, fit_.resolution));
    }

    void fit_mixtures() {
        std::array<std::vector<Gap>, 4> groups;
        for (std::size_t gap = 0; gap < gaps_.size(); ++gap) {
            groups.at(successions_[gap]).push_back(gaps_[gap]);
        }
        const bool by_kind = std::min(groups[0].size(), groups[1].size()) >= 200;
        const bool by_change = std::min(groups[2].size(), groups[3].size()) >= 30;
        std::vector<Gap> others;
        for (std::size_t group = 0; group < groups.size(); ++group) {
            if (group < 2 ? by_kind : by_change) {
                mixture_of_.at(group) = fit_.mixtures.size();
                add_mixture(static_cast<Succession>(group), groups.at(group));
            } else if (group < 2) {
                others.insert(others.end(), groups.at(group).begin(), groups.at(group).end());
            }
        }
        if (!by_kind) {
            mixture_of_[0] = mixture_of_[1] = fit_.mixtures.size();
            add_mixture(std::nullopt, others);
        }
        if (!by_change) {
            mixture_of_[2] = mixture_of_[0];
            mixture_of_[3] = mixture_of_[1];
        }
        fit_.is_lognormal =
            fit_.mixtures[mixture_of_.at(groups[1].size() > groups[0].size() ? 1 : 0)].second.is_lognormal();
    }

    GapShares shares_of(std::size_t gap) const {
        return fit_.mixtures[mixture_of_.at(successions_[gap])].second.shares(gaps_[gap]);
    }

    /// A move may be stamped at the vehicle, which ends a discharge but begins a load. That takes as much
    /// from the gap before a crane's first load as it adds to the one after its last. Gives those seconds.
    double lead_of_loads() const {
        std::array<CycleSums, 4> sums;
        for (std::size_t gap = 0; gap < gaps_.size(); ++gap) {
            const double share = shares_of(gap).cycle;
            sums.at(successions_[gap]).count += share;
            sums.at(successions_[gap]).seconds += share * gaps_[gap].length.count();
        }
        const auto excess = [&sums](std::size_t first) {
            const CycleSums& one = sums.at(first);
            const CycleSums& other = sums.at(first + 1);
            return std::min(one.count, other.count) < least_gaps
                       ? 0
                       : one.seconds / one.count - other.seconds / other.count;
        };
        return mixture_of_[2] == mixture_of_[0] ? 0 : (excess(2) - excess(0)) / 2;
    }

    /// The mixtures only say what each gap is. The figures are sums over the gaps themselves, and so keep the
    /// log's total time even where a family fits badly.
    void fit_cycles_and_pauses() {
        std::vector<StintPace> paces;
        std::vector<Candidate> paused_gaps;
        const double lead = lead_of_loads();
        const std::array<double, 4> corrections{0, 0, -lead, lead};
        std::size_t index = 0;
        double pairs = 0;
        for (std::size_t call = 0; call < calls_.size(); ++call) {
            for (const Stint& stint : calls_[call]->stints) {
                StintPace& pace = paces.emplace_back(StintPace{call, stint.crane});
                pairs += pace.twin_pairs = static_cast<double>(twin_pairs(stint));
                for (const std::size_t end = index + stint.moves.size() - 1; index < end; ++index) {
                    const GapShares shares = shares_of(index);
                    const double length = gaps_[index].length.count() + corrections.at(successions_[index]);
                    CycleSums& sums = pace.cycles.at(successions_[index] % 2);
                    sums.count += shares.cycle;
                    // The few seconds between the stamps of a twin lift belong to its cycle.
                    sums.seconds += (shares.cycle + shares.twin) * length;
                    sums.squares += shares.cycle * length * length;
                    pace.twin_lifts += shares.twin;
                    pace.unpaused -= shares.pause / static_cast<double>(stint.moves.size());
                    if (shares.pause > 1e-4) {
                        paused_gaps.emplace_back(length, shares.pause);
                    }
                }
                fit_.twin_lifts += pace.twin_lifts;
            }
        }
        fit_.twin_share = std::min(fit_.twin_lifts / std::max(pairs, 1.0), 1.0);
        fit_pace(paces, fit_);
        for (Candidate& gap : paused_gaps) {
            gap.first -= fit_.cycle.count();
        }
        const double lifts = static_cast<double>(gaps_.size()) - fit_.twin_lifts;
        fit_.pauses = interruptions_of(std::move(paused_gaps), lifts * fit_.cycle);
    }

    const MoveLog& log_;
    const CallSample& calls_;
    CraneFit fit_;
    Millis typical_{};
    Millis long_gap_{};
    /// By call.
    std::vector<std::vector<Stoppage>> stoppages_;
    /// Those of all stints in turn, without breaks and stoppages, and the Succession of each.
    std::vector<Gap> gaps_;
    std::vector<std::uint8_t> successions_;
    /// By Succession, among the fit's mixtures.
    std::array<std::size_t, 4> mixture_of_{};
};

}  // namespace

std::optional<CraneFit> fit_cranes(const MoveLog& log, const CallSample& calls) {
    return CraneFitter(log, calls).fit();
}

double median_of(std::vector<double> values) {
    const auto upper = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), upper, values.end());
    return values.size() % 2 == 1 ? *upper : (*upper + *std::max_element(values.begin(), upper)) / 2;
}

std::size_t twin_pairs(const Stint& stint) {
    std::size_t pairs = 0;
    for (std::size_t move = 1; move < stint.moves.size(); ++move) {
        if (can_share_a_lift(stint.moves[move - 1], stint.moves[move])) {
            ++pairs;
            ++move;
        }
    }
    return pairs;
}

bool is_main_crane(const Stint& stint, std::size_t most_moves) {
    return 3 * stint.moves.size() >= 2 * most_moves;
}

std::size_t busiest_stint(const LoggedCall& call) {
    return std::accumulate(
        call.stints.begin(), call.stints.end(), std::size_t{0},
        [](std::size_t most, const Stint& stint) { return std::max(most, stint.moves.size()); });
}

}  // namespace quaysim
