#pragma once

#include "sim/engine/engine.hpp"
#include "sim/observers/events.hpp"

namespace quaysim {

/// Measures the vessels' calls and the berths.
///
/// A vessel that only labels jobs arrives with their first release, berths when the first of its cranes is
/// done with the jobs before, and leaves with its last move.
class CallMeter {
public:
    CallMeter(const Scenario& scenario, const Engine& clock, RunResult& result);

    void on(const event::VesselArrives& arrival);
    void on(const event::VesselBerths& berthing) {
        calls_[berthing.vessel].berth = berthing.berth;
        calls_[berthing.vessel].berthed = clock_.now();
    }
    void on(const event::VesselLeaves& departure) { calls_[departure.vessel].departed = clock_.now(); }
    void on(const event::QuayCraneWorks& work) {
        if (!cranes_.empty()) {
            count_work(work.crane, work.job, work.start, work.end);
        }
    }
    void on(const event::QuayMoveDone& move) {
        if (!cranes_.empty()) {
            count_move(move.crane, move.job, move.time);
        }
    }
    void on(const event::RunEnded& end);

private:
    struct Crane {
        VesselId vessel;
        Millis counted_until{};
        Millis last_move{};
        BerthId berth{0};
    };

    [[gnu::noinline]] void count_work(QuayCraneId id, JobId job, Millis start, Millis end);
    [[gnu::noinline]] void count_move(QuayCraneId id, JobId job, Millis time);
    void measure_berths(Millis end);

    const Scenario& scenario_;
    const Engine& clock_;
    IdVector<VesselId, CallMeasures>& calls_;
    IdVector<BerthId, BerthMeasures>& berths_;
    /// Empty without vessels.
    IdVector<QuayCraneId, Crane> cranes_;
};

}  // namespace quaysim
