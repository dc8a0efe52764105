#pragma once

#include <algorithm>
#include <cmath>

#include "sim/rolling/expected_work.hpp"

namespace quaysim::rolling {

/// When and where a vehicle is free.
struct Vacancy {
    Time time;
    std::uint32_t row;
    /// Its empty drive to each column.
    const Time* drives;

    bool operator<(const Vacancy& other) const {
        return time != other.time ? time < other.time : row < other.row;
    }
};

/// One move of a gantry crane: when the block is asked for it, and when it is done.
struct YardMove {
    YardBlockId block;
    Time asked;
    Time end;
};

/// The moves of one block that are under way or have a vehicle, and those that a plan adds to any block.
struct YardQueue {
    YardBlockId block;
    std::uint32_t gantries;
    std::span<const YardMove> known;
    std::span<const YardMove> planned;

    /// When a gantry crane can turn to a move that is asked for then. They serve first come, first served.
    Time turn_at(Time asked) const {
        constexpr std::size_t most_gantries = 4;
        std::array<Time, most_gantries> ends{long_ago, long_ago, long_ago, long_ago};
        for (const std::span<const YardMove> moves : {known, planned}) {
            for (const YardMove& move : moves) {
                if (move.block == block && move.asked <= asked) {
                    Time end = move.end;
                    for (Time& later : ends) {
                        const Time earlier = std::min(later, end);
                        later = std::max(later, end);
                        end = earlier;
                    }
                }
            }
        }
        return gantries <= most_gantries ? ends[gantries - 1] : long_ago;
    }
};

/// Plays handovers forward on mean times, without traffic. A quay crane serves jobs in the order in which
/// they are played.
class LightModel {
public:
    struct AtQuay {
        Time end;
        Time crane_free;
    };
    struct AtYard {
        Time end;
        YardMove move;
    };

    LightModel(const ExpectedWork& work, bool has_queues)
        : has_queues_(has_queues), squared_spread_(work.spread * work.spread) {}

    /// The mean of the later of two uncertain times, which is later than either where they are close.
    Time later_of(Time a, Time b) const {
        return (a + b + std::sqrt((a - b) * (a - b) + squared_spread_)) / 2;
    }

    AtQuay discharge(const ExpectedWork::Move& move, Time arrival, Time crane_free) const {
        if (!has_queues_) {
            return {arrival + move.handover, crane_free};
        }
        const Time fetched = crane_free + move.cycle;
        const Time start = later_of(arrival, fetched);
        return {start + move.handover, std::max(fetched, start - move.leeway) + move.handover};
    }
    AtQuay load(const ExpectedWork::Move& move, Time arrival, Time crane_free) const {
        if (!has_queues_) {
            return {arrival + move.handover, crane_free};
        }
        const Time start = later_of(arrival, crane_free - move.leeway);
        return {start + move.handover, std::max(crane_free, start) + move.handover + move.cycle};
    }

    /// The block is `told` of the load, and fetches it before the vehicle is there if it can.
    AtYard retrieve(const ExpectedWork::Move& move, Time arrival, Time told, const YardQueue& queue) const {
        if (!has_queues_) {
            return {arrival + move.handover, {}};
        }
        const Time fetched = std::max(told, queue.turn_at(told)) + move.cycle;
        const Time start = later_of(arrival, std::max(fetched, queue.turn_at(arrival) - move.leeway));
        return {start + move.handover, {queue.block, told, fetched + move.handover}};
    }
    AtYard store(const ExpectedWork::Move& move, Time arrival, const YardQueue& queue) const {
        if (!has_queues_) {
            return {arrival + move.handover, {}};
        }
        const Time turn = queue.turn_at(arrival);
        const Time start = later_of(arrival, turn - move.leeway);
        return {start + move.handover,
                {queue.block, arrival, std::max(turn, start) + move.handover + move.cycle}};
    }

private:
    bool has_queues_;
    Time squared_spread_;
};

}  // namespace quaysim::rolling
