#include "model/random/outages.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/base/problem.hpp"

namespace quaysim {

namespace {

const char* key_of(Purpose purpose) {
    switch (purpose) {
        case Purpose::vehicle_breakdown:
            return "fleet.breakdowns.time_between";
        case Purpose::quay_breakdown:
            return "quay_cranes.breakdowns.time_between";
        case Purpose::quay_break:
            return "quay_cranes.breaks";
        case Purpose::yard_breakdown:
            return "yard_cranes.breakdowns.time_between";
        default:
            return "congestion.incidents[].time_between";
    }
}

}  // namespace

std::uint32_t Outages::share_of_limit(std::size_t alike, std::size_t jobs) {
    return static_cast<std::uint32_t>(std::min<std::size_t>(1'000'000, (5'000'000 + 100 * jobs) / alike));
}

Outages::Span Outages::next_own() {
    if (spans_.size() == most_) {
        throw InputError(
            Problem{{{}, 0, key_of(purpose_)},
                    fmt::format("one machine or area has over {} breakdowns or incidents in one run, "
                                "which is its share of the limit",
                                most_),
                    "Check the units of the times between them, and of the scenario's other times"});
    }
    Draws draws = streams_.draws(purpose_, subject_, static_cast<std::uint32_t>(spans_.size()));
    const Millis last = spans_.empty() ? Millis{} : spans_.back().end;
    // At least one tick in use, so that work always gets on.
    const Millis start =
        period_ > Millis{}
            ? std::max(first_start_ + period_ * std::ssize(spans_), spans_.empty() ? last : last + Millis{1})
            : last + std::max(Millis{1}, to_millis(Seconds{time_between_->next(draws)}));
    return {start, start + to_millis(Seconds{duration_->next(draws)})};
}

Outages::Span Outages::next_of_parts() {
    const Millis last = spans_.empty() ? Millis{} : spans_.back().end;
    Span next{Millis::max(), Millis::max()};
    for (Outages& part : parts_) {
        if (const Span own = part.at_or_after(last); own.start < next.start) {
            next = own;
        }
    }
    for (Millis before = next.start - Millis{1}; before < next.end && next.end <= clock_limit;) {
        before = next.end;
        for (Outages& part : parts_) {
            next.end = std::max(next.end, part.end_of_outage_at(before));
        }
    }
    return next;
}

Outages::Span Outages::at_or_after(Millis time) {
    while (spans_.empty() || spans_.back().end <= time) {
        spans_.push_back(parts_.empty() ? next_own() : next_of_parts());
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
