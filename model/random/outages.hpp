#pragma once

#include <vector>

#include "model/base/quantities.hpp"
#include "model/random/distribution.hpp"

namespace quaysim {

/// When a machine or a lane is out of use in one run. It starts in order, and then alternates. Being a
/// function of time and not a series of events, it is the same under every policy and keeps no run alive.
class Outages {
public:
    struct Span {
        Millis start;
        Millis end;
    };

    /// Never out.
    Outages() = default;
    /// Asking about a time after `most` outages throws an InputError.
    Outages(const Distribution& time_between, const Distribution& duration, RandomStreams streams,
            Purpose purpose, std::uint32_t subject, std::uint32_t most)
        : time_between_(&time_between),
          duration_(&duration),
          streams_(streams),
          purpose_(purpose),
          subject_(subject),
          most_(most) {}

    /// The limit for each of so many machines or areas, which keeps their memory in step with the jobs.
    static std::uint32_t share_of_limit(std::size_t alike, std::size_t jobs);

    /// Out once, from `start`.
    static Outages once(Millis start, const Distribution& duration, Draws draws) {
        constexpr Millis never = Millis::max() / 2;
        Outages outages;
        outages.duration_ = &duration;
        outages.spans_ = {{start, start + to_millis(Seconds{duration.next(draws)})}, {never, Millis::max()}};
        return outages;
    }

    /// The same with its starts by the clock: at `first`, and then at every `period`.
    Outages on_the_clock(Millis first, Millis period) && {
        first_start_ = first;
        period_ = period;
        return std::move(*this);
    }

    /// Out whenever one of these is, all of which must be possible.
    static Outages any_of(std::vector<Outages> parts) {
        Outages outages;
        outages.duration_ = parts.front().duration_;
        outages.parts_ = std::move(parts);
        return outages;
    }

    bool possible() const { return duration_ != nullptr; }

    /// The outage that is going on at `time`, or else the next one. There must be some.
    Span at_or_after(Millis time);

    /// The end of the last outage that is over at `time`, or 0.
    Millis last_end(Millis time);
    /// `time`, or the end of the outage that is going on then.
    Millis back_in_use(Millis time) { return possible() ? end_of_outage_at(time) : time; }

    /// When work that starts at `start` ends, if it pauses for every outage.
    Millis finish(Millis start, Millis work) {
        return possible() ? finish_with_pauses(start, work) : start + work;
    }

    /// Calls `visit` with the part of each outage that lies between two times.
    template <class Visit>
    void between(Millis from, Millis to, const Visit& visit) {
        while (possible() && from < to) {
            const Span outage = at_or_after(from);
            if (outage.start < to) {
                visit(Span{std::max(from, outage.start), std::min(to, outage.end)});
            }
            from = outage.end;
        }
    }

    Millis time_out(Millis from, Millis to) { return possible() ? sum_outages(from, to) : Millis{}; }
    Millis time_in_use(Millis from, Millis to) { return to - from - time_out(from, to); }

private:
    Span next_own();
    Span next_of_parts();

    // Cold, so that a machine which never fails pays for one test, and for no registers kept free.
    [[gnu::cold]] Millis end_of_outage_at(Millis time);
    [[gnu::cold]] Millis finish_with_pauses(Millis start, Millis work);
    [[gnu::cold]] Millis sum_outages(Millis from, Millis to);

    const Distribution* time_between_ = nullptr;
    const Distribution* duration_ = nullptr;
    RandomStreams streams_{0, 0};
    Purpose purpose_{};
    std::uint32_t subject_ = 0;
    std::uint32_t most_ = 0;
    std::vector<Span> spans_;
    Millis first_start_{};
    Millis period_{};
    std::vector<Outages> parts_;
};

}  // namespace quaysim
