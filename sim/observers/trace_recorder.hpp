#pragma once

#include "model/terminal/terminal.hpp"
#include "sim/engine/engine.hpp"
#include "sim/observers/events.hpp"

namespace quaysim {

/// Writes a run's events into a Trace.
class TraceRecorder {
public:
    /// Empties the trace, but keeps its limit.
    TraceRecorder(const Terminal& terminal, const Engine& clock, RandomStreams streams, Trace& trace);

    // Out of line, so that the runs without a trace stay compact.
    [[gnu::noinline]] void on(event::ActivityBegins change);
    [[gnu::noinline]] void on(event::EdgeEntered move);
    [[gnu::noinline]] void on(event::NodeReached arrival);
    [[gnu::noinline]] void on(event::HandoverFixed handover);
    [[gnu::noinline]] void on(event::QuayCraneWorks work);
    [[gnu::noinline]] void on(event::GantryWorked work);
    void on(event::UnqueuedYardMove move);
    void on(event::CraneWasBroken repair);
    void on(event::RunEnded end);

private:
    /// Counts an entry that starts at that time, and says whether the trace has room for it.
    bool admit(Millis start);
    void add_stay(VehicleId vehicle, PlaceId place, Millis enter, Millis arrive, Millis left_last);
    void add_work(CraneWork work);

    const Scenario& scenario_;
    const Engine& clock_;
    RandomStreams streams_;
    Trace& trace_;
};

}  // namespace quaysim
