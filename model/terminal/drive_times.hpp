#pragma once

#include <utility>

#include "model/terminal/terminal.hpp"

namespace quaysim {

/// The key of the random streams from which a drive takes its delays.
struct Trip {
    /// The job's index, for a drive that serves one.
    std::uint32_t key = 0;
    Cargo cargo = Cargo::empty;
};

/// One of the random stops on a lane.
struct Hold {
    Metres offset;
    Seconds duration;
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

    /// The congestion on the first of the lanes that lie ahead on the trip.
    Delay delay(std::span<const LaneId> ahead) {
        if (!streams_) {
            return terminal_.congestion(ahead.front()).usual;
        }
        if (next_ == drawn_count_ || drawn_[next_].lane != ahead.front()) {
            draw_ahead(ahead);
        }
        return drawn_[next_++].delay;
    }
    /// The stops that make up a delay above 0, in the order driven. One that is drawn for the edge is at its
    /// end.
    std::vector<Hold> holds(LaneId lane) const;

    /// The trip's arrival at `to`, with nobody in the way. `drive` gets each lane, with its entry and
    /// arrival.
    template <class Drive>
    Millis arrival(NodeId from, NodeId to, Millis time, const Drive& drive) {
        const Leg& leg = terminal_.legs().find(from, to, trip_.cargo);
        std::span<const LaneId> ahead = leg.lanes;
        for (const Seconds unhindered : leg.times) {
            const Millis start = std::exchange(time, time + delay(ahead).applied_to(unhindered));
            drive(ahead.front(), start, time);
            ahead = ahead.subspan(1);
        }
        return time;
    }

    /// To the job's pickup node, and from there to its drop node, with nobody in the way. Each is a new trip.
    Millis empty_leg(NodeId from, JobId job);
    Millis loaded_leg(JobId job);

private:
    struct Drawn {
        LaneId lane;
        Delay delay;
    };

    Purpose stop_purpose() const {
        return trip_.cargo == Cargo::loaded ? Purpose::loaded_stop : Purpose::empty_stop;
    }
    [[gnu::noinline]] void draw_ahead(std::span<const LaneId> ahead);
    Millis leg(Trip trip, NodeId from, NodeId to);

    const Terminal& terminal_;
    std::optional<RandomStreams> streams_;
    Trip trip_;
    /// The next few lanes are drawn together. If the route changes, that work is lost, and nothing else.
    std::uint32_t next_ = 0;
    std::uint32_t drawn_count_ = 0;
    std::array<Drawn, DrawBatch::capacity / 2> drawn_{};
};

}  // namespace quaysim
