#pragma once

#include "model/terminal/terminal.hpp"
#include "sim/observers/events.hpp"

namespace quaysim {

/// Measures the vehicles: their time by activity, their distances and energy, and where they stood blocked.
class FleetMeter {
public:
    FleetMeter(const Terminal& terminal, RandomStreams streams, RunResult& result);

    void on(const event::ActivityBegins& change) {
        if (State& state = states_[change.vehicle]; change.activity != state.activity) {
            count_until(change.vehicle, change.time);
            state.activity = change.activity;
        }
    }
    void on(const event::LaneEntered& move) {
        VehicleMeasures& measures = result_.vehicles[move.vehicle];

        (move.cargo == Cargo::loaded ? measures.loaded_distance : measures.empty_distance) +=
            move.lane.length;
        result_.places_entered += 2 * move.lane.edges.size();
        states_[move.vehicle].position = {.lane = move.id};
    }
    void on(const event::VehicleMoved& move) { states_[move.vehicle].position.offset = move.offset; }
    void on(const event::NodeReached& arrival) { states_[arrival.vehicle].position.node = arrival.node; }
    void on(const event::BatteryChanged& battery);
    void on(const event::ChargerAwaited& queue) {
        result_.vehicles[queue.vehicle].charger_queue += queue.wait;
    }
    void on(const event::ChargingBegins& charge) { ++result_.vehicles[charge.vehicle].charges; }
    void on(const event::RunEnded& end);

private:
    /// Of the nose: in a node, or else in a lane.
    struct Position {
        NodeId node;
        LaneId lane;
        Metres offset;
    };
    struct State {
        Activity activity = Activity::idle;
        Position position;
        Millis since{};
        Outages breakdowns;
    };

    PlaceId place_at(Position position) const;
    void count_until(VehicleId vehicle, Millis time) {
        State& state = states_[vehicle];
        auto& times = result_.vehicles[vehicle].time;
        Millis spent = time - state.since;
        if (state.breakdowns.possible()) {
            const Millis broken = state.breakdowns.time_out(state.since, time);
            times[static_cast<std::size_t>(Activity::broken)] += broken;
            spent -= broken;
        }
        times[static_cast<std::size_t>(state.activity)] += spent;
        if (state.activity == Activity::blocked) {
            result_.blocked[place_at(state.position)] += spent;
        }
        state.since = time;
    }

    const Terminal& terminal_;
    RunResult& result_;
    IdVector<VehicleId, State> states_;
};

}  // namespace quaysim
