#include "model/random/outages.hpp"

#include <algorithm>

#include "model/base/problem.hpp"

namespace quaysim {

Outages::Span Outages::at_or_after(Millis time) {
    constexpr std::size_t most_outages = 1'000'000;
    while (spans_.empty() || spans_.back().end <= time) {
        if (spans_.size() == most_outages) {
            throw InputError(
                Problem{{{}, 0, "time_between"},
                        "one machine or area has over a million breakdowns or incidents in one run",
                        "Check the units of the times between them, and of the scenario's other times"});
        }
        Draws draws = streams_.draws(purpose_, subject_, static_cast<std::uint32_t>(spans_.size()));
        // At least one tick in use, so that work always gets on.
        const Millis in_use = std::max(Millis{1}, to_millis(Seconds{time_between_->next(draws)}));
        const Millis start = (spans_.empty() ? Millis{} : spans_.back().end) + in_use;
        spans_.push_back({start, start + to_millis(Seconds{duration_->next(draws)})});
    }
    return *std::partition_point(spans_.begin(), spans_.end(),
                                 [time](Span span) { return span.end <= time; });
}

Millis Outages::last_end(Millis time) {
    at_or_after(time);
    const auto next =
        std::partition_point(spans_.begin(), spans_.end(), [time](Span span) { return span.end <= time; });
    return next == spans_.begin() ? Millis{} : next[-1].end;
}

Millis Outages::end_of_outage_at(Millis time) {
    const Span outage = at_or_after(time);
    return outage.start <= time ? outage.end : time;
}

Millis Outages::sum_outages(Millis from, Millis to) {
    Millis total{};
    between(from, to, [&total](Span span) { total += span.end - span.start; });
    return total;
}

Millis Outages::finish_with_pauses(Millis start, Millis work) {
    while (start <= clock_limit) {
        const Span outage = at_or_after(start);
        if (start < outage.start && start + work <= outage.start) {
            break;
        }
        work -= std::max(Millis{}, outage.start - start);
        start = outage.end;
    }
    return start + work;
}

}  // namespace quaysim
