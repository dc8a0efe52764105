#pragma once

#include <optional>
#include <utility>

#include "model/terminal/terminal.hpp"

namespace quaysim {

/// The key of the random streams from which a drive takes its delays.
struct Trip {
    /// The job's index, for a drive that serves one.
    std::uint32_t key = 0;
    Cargo cargo = Cargo::empty;
};

/// How long driving takes in one run's congestion, or without random streams, on average. Planners and
/// vehicles both ask here, and so they agree to the millisecond. What depends on the time of day is not here.
class DriveTimes {
public:
    explicit DriveTimes(const Terminal& terminal, const std::optional<RandomStreams>& streams = {})
        : terminal_(terminal), streams_(terminal.has_random_congestion() ? streams : std::nullopt) {}

    void set_off(Trip trip) {
        trip_ = trip;
        next_ = drawn_count_ = 0;
    }
    Trip trip() const { return trip_; }

    /// Over the first of the edges that lie ahead on the trip, given its time without congestion.
    Millis traversal(std::span<const EdgeId> ahead, Seconds unhindered) {
        const Delay delay = streams_ ? take_delay(ahead) : terminal_.congestion(ahead.front()).usual;
        return to_millis(unhindered * delay.factor + delay.stop);
    }

    /// The trip's arrival at `to`, with nobody in the way. `enter` gets each edge, with the times of entry
    /// and arrival, and the time that the tail takes.
    template <class Enter>
    Millis arrival(NodeId from, NodeId to, Millis time, const Enter& enter) {
        const Leg& leg = terminal_.legs().find(from, to, trip_.cargo);
        std::span<const EdgeId> ahead = leg.edges;
        for (const EdgeTimes& unhindered : leg.times) {
            const Millis start = std::exchange(time, time + traversal(ahead, unhindered.drive));
            enter(ahead.front(), start, time, unhindered.tail);
            ahead = ahead.subspan(1);
        }
        return time;
    }

    /// To the job's pickup node, and from there to its drop node, with nobody in the way. Each is a new trip.
    Millis empty_leg(NodeId from, JobId job);
    Millis loaded_leg(JobId job);

private:
    struct Drawn {
        EdgeId edge;
        Delay delay;
    };

    Delay take_delay(std::span<const EdgeId> ahead) {
        if (next_ == drawn_count_ || drawn_[next_].edge != ahead.front()) {
            draw_ahead(ahead);
        }
        return drawn_[next_++].delay;
    }
    [[gnu::noinline]] void draw_ahead(std::span<const EdgeId> ahead);
    Millis leg(Trip trip, NodeId from, NodeId to);

    const Terminal& terminal_;
    std::optional<RandomStreams> streams_;
    Trip trip_;
    /// The next few edges are drawn together. If the route changes, that work is lost, and nothing else.
    std::uint32_t next_ = 0;
    std::uint32_t drawn_count_ = 0;
    std::array<Drawn, DrawBatch::capacity / 2> drawn_{};
};

}  // namespace quaysim
