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
    [[gnu::noinline]] void on(const event::ActivityBegins& change);
    [[gnu::noinline]] void on(const event::LaneEntered& move);
    [[gnu::noinline]] void on(const event::VehicleMoved& move);
    [[gnu::noinline]] void on(const event::NodeReached& arrival);
    [[gnu::noinline]] void on(const event::HandoverFixed& handover);
    [[gnu::noinline]] void on(const event::QuayCraneWorks& work);
    [[gnu::noinline]] void on(const event::GantryWorked& work);
    void on(const event::UnqueuedYardMove& move);
    void on(const event::CraneWasBroken& repair);
    void on(const event::BlockChosen& choice) { stations_of(choice.job).second = choice.block; }
    void on(const event::JobListed& listed) { stations_of(listed.job) = {listed.crane, listed.block}; }
    [[gnu::noinline]] void on(const event::StackChanged& change);
    void on(const event::LandMove& move) { trace_.stock.push_back({clock_.now(), move.block, move.boxes}); }
    [[gnu::noinline]] void on(const event::BatteryChanged& change);
    [[gnu::noinline]] void on(const event::ChargerAwaited& line);
    void on(const event::ChargingBegins& /*start*/) { trace_.chargers.push_back({clock_.now(), 1, 0}); }
    void on(const event::ChargingEnds& /*end*/) { trace_.chargers.push_back({clock_.now(), -1, 0}); }
    void on(const event::RunEnded& end);

private:
    /// How far a vehicle has got in a lane, whose edges and plain nodes the trace names one by one.
    struct Progress {
        std::span<const EdgeId> edges_left;
        Millimetres lane_start = 0;
        Millimetres lane_end = 0;
        /// From the start of the lane to the end of the edge.
        Metres driven;
        Waypoint last;
    };

    /// Counts an entry that starts at that time, and says whether the trace has room for it.
    bool admit(Millis start);
    void add_stay(VehicleId vehicle, PlaceId place, Waypoint entry);
    /// Enters the next edge of the lane, and the node before it.
    void pass_node(VehicleId vehicle, Millis time);
    static Millimetres edge_end(const Progress& progress);
    void add_work(CraneWork work);
    std::pair<QuayCraneId, YardBlockId>& stations_of(JobId job);

    const Scenario& scenario_;

    IdVector<PlaceId, bool> roomy_;
    IdVector<VehicleId, Progress> progress_;
    const Engine& clock_;
    RandomStreams streams_;
    Trace& trace_;
};

}  // namespace quaysim
