#include "model/calibration/breaks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace quaysim {
namespace {

using Minutes = std::chrono::minutes;
constexpr std::int64_t minutes_a_day = 1440;

/// How often each minute of the day lies wholly within some spans of time.
class MinuteCounts {
public:
    void add(Millis from, Millis to) {
        const std::int64_t first = std::chrono::ceil<Minutes>(from).count();
        const std::int64_t count = std::max<std::int64_t>(std::chrono::floor<Minutes>(to).count() - first, 0);
        const std::int64_t start = (first % minutes_a_day + minutes_a_day) % minutes_a_day;
        const std::int64_t end = start + count % minutes_a_day;
        changes_[0] += count / minutes_a_day + end / minutes_a_day;
        ++changes_[static_cast<std::size_t>(start)];
        --changes_[static_cast<std::size_t>(end % minutes_a_day)];
    }
    std::vector<double> counts() const {
        std::vector<double> counts(changes_.size());
        std::partial_sum(changes_.begin(), changes_.end(), counts.begin());
        return counts;
    }

private:
    std::vector<std::int64_t> changes_ = std::vector<std::int64_t>(minutes_a_day);
};

std::vector<bool> idle_minutes(const CallSample& calls, Millis long_gap) {
    MinuteCounts in_call;
    MinuteCounts in_stint;
    MinuteCounts in_gap;
    for (const LoggedCall* call : calls) {
        in_call.add(call->first, call->last);
        for (const Stint& stint : call->stints) {
            in_stint.add(stint.first(), stint.last());
            for (std::size_t move = 1; move < stint.moves.size(); ++move) {
                if (stint.moves[move].time - stint.moves[move - 1].time >= long_gap) {
                    in_gap.add(stint.moves[move - 1].time, stint.moves[move].time);
                }
            }
        }
    }
    const std::vector<double> days = in_call.counts();
    const std::vector<double> stints = in_stint.counts();
    const std::vector<double> idle = in_gap.counts();
    constexpr double nearly_all = 0.9;
    double usual_idle = 0;
    double usual_stints = 1e-9;
    for (std::size_t minute = 0; minute < idle.size(); ++minute) {
        if (idle[minute] < nearly_all * stints[minute] || days[minute] < 3) {
            usual_idle += idle[minute];
            usual_stints += stints[minute];
        }
    }
    const double usual = std::clamp(usual_idle / usual_stints, 0.15, 0.8);
    std::vector<bool> is_idle(idle.size());
    for (std::size_t minute = 0; minute < idle.size(); ++minute) {
        // The cranes of one call may stop together, so each further one counts as half a witness.
        const double witnesses =
            (days[minute] + stints[minute]) / 2 * idle[minute] / std::max(stints[minute], 1.0);
        is_idle[minute] = days[minute] >= 3 && idle[minute] >= nearly_all * stints[minute] &&
                          std::pow(usual, witnesses) < 2e-4;
    }
    return is_idle;
}

}  // namespace

DailyBreaks::DailyBreaks(const CallSample& calls, Millis long_gap) {
    const std::vector<bool> is_idle = idle_minutes(calls, long_gap);
    const auto at = [&is_idle](std::int64_t minute) {
        return is_idle[static_cast<std::size_t>(minute % minutes_a_day)];
    };
    std::vector<Millis> work(minutes_a_day, Minutes{1});
    for (std::int64_t start = 0; start < minutes_a_day; ++start) {
        std::int64_t end = start;
        for (; !at(start + minutes_a_day - 1) && at(end); ++end) {
        }
        if (constexpr std::int64_t shortest = 8; end - start >= shortest) {
            breaks_.push_back({Minutes{start}, Minutes{end - start}});
            for (std::int64_t minute = start; minute < end; ++minute) {
                work[static_cast<std::size_t>(minute % minutes_a_day)] = {};
            }
        }
    }
    worked_.resize(work.size() + 1);
    std::partial_sum(work.begin(), work.end(), worked_.begin() + 1);
}

Millis DailyBreaks::worked_by(Millis moment) const {
    if (breaks_.empty()) {
        return moment;
    }
    const auto days = std::chrono::floor<std::chrono::days>(moment);
    const auto minutes = std::chrono::floor<Minutes>(moment - days);
    const auto minute = static_cast<std::size_t>(minutes.count());
    return days.count() * worked_.back() +
           std::min(worked_[minute] + (moment - days - minutes), worked_[minute + 1]);
}

Millis DailyBreaks::finish(Millis start, Millis work) const {
    if (breaks_.empty() || work <= Millis{}) {
        return start + work;
    }
    const auto midnight = std::chrono::floor<std::chrono::days>(start);
    const Millis target = working_time(midnight, start) + work;
    const std::int64_t days = (target - Millis{1}) / worked_.back();
    const Millis rest = target - days * worked_.back();
    const auto minute = std::lower_bound(worked_.begin(), worked_.end(), rest) - 1;
    return midnight + days * day + Minutes{minute - worked_.begin()} + (rest - *minute);
}

std::vector<Stoppage> find_stoppages(const LoggedCall& call, const DailyBreaks& breaks, Millis cycle,
                                     Millis long_gap, Millis lag) {
    struct Stamp {
        Millis time;
        std::size_t stint;
        std::size_t move;
    };
    std::vector<Stamp> stamps;
    stamps.reserve(call.moves);
    for (std::size_t stint = 0; stint < call.stints.size(); ++stint) {
        for (std::size_t move = 0; move < call.stints[stint].moves.size(); ++move) {
            const Millis worked = breaks.working_time(call.first, call.stints[stint].moves[move].time);
            stamps.push_back({worked + lag * static_cast<std::int64_t>(stint), stint, move});
        }
    }
    std::stable_sort(stamps.begin(), stamps.end(),
                     [](const Stamp& a, const Stamp& b) { return a.time < b.time; });

    std::vector<Stoppage> stoppages;
    // The gap that each crane at work is in.
    std::vector<Millis> gap_of(call.stints.size());
    std::multiset<Millis> gaps;
    for (std::size_t index = 0; index + 1 < stamps.size(); ++index) {
        const auto& [time, stint, move] = stamps[index];
        const std::vector<LoggedMove>& moves = call.stints[stint].moves;
        if (move > 0) {
            gaps.erase(gaps.find(gap_of[stint]));
        }
        if (move + 1 < moves.size()) {
            gaps.insert(gap_of[stint] = breaks.working_time(moves[move].time, moves[move + 1].time));
        }
        const Millis quiet = stamps[index + 1].time - time;
        if (quiet < long_gap || gaps.size() < 2) {
            continue;
        }
        // Some of the cranes may be in pauses of their own.
        const std::size_t needed = std::max<std::size_t>(2, (gaps.size() + 1) / 2);
        if (*std::next(gaps.begin(), static_cast<std::ptrdiff_t>(needed) - 1) <= quiet + 3 * cycle) {
            stoppages.push_back({moves[move].time, std::min(quiet, *gaps.begin() - cycle)});
        }
    }
    return stoppages;
}

}  // namespace quaysim
