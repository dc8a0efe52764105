#pragma once

#include "model/terminal/terminal.hpp"
#include "sim/engine/engine.hpp"
#include "sim/observers/events.hpp"

namespace quaysim {

/// Measures how much the chargers are used, and the most power that they give at once.
class ChargerMeter {
public:
    ChargerMeter(const Terminal& terminal, const Engine& clock, RunResult& result)
        : terminal_(terminal), clock_(clock), result_(result) {}

    void on(const event::ChargingBegins& start) { change(1, start.charger); }
    void on(const event::ChargingEnds& end) { change(-1, end.charger); }
    void on(const event::RunEnded& end) {
        count_until(end.makespan);
        if (in_use_ == Millis{}) {
            return;
        }
        double places = 0;
        for (const ChargerId charger : terminal_.layout().chargers.ids()) {
            for (const NodeId node : terminal_.points(charger)) {
                places += terminal_.layout().nodes[node].capacity;
            }
        }
        result_.charger_use = 100 * in_seconds(in_use_) / in_seconds(end.makespan) / places;
    }

private:
    void change(int vehicles, const Charger& charger) {
        count_until(clock_.now());
        vehicles_ += vehicles;
        // When a swap station charges its batteries is no part of the model.
        power_ += charger.kind == Charger::Kind::charge ? charger.power * vehicles : Kilowatts{};
    }
    /// A peak has to last, or one vehicle that follows another at the same instant would count twice.
    void count_until(Millis time) {
        if (time > since_) {
            in_use_ += vehicles_ * (time - since_);
            result_.peak_charging_power = std::max(result_.peak_charging_power, power_);
            since_ = time;
        }
    }

    const Terminal& terminal_;
    const Engine& clock_;
    RunResult& result_;
    int vehicles_ = 0;
    Kilowatts power_;
    Millis since_{};
    Millis in_use_{};
};

}  // namespace quaysim
