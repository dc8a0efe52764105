#pragma once

#include "sim/engine/engine.hpp"
#include "sim/observers/events.hpp"

namespace quaysim {

/// Hashes a run's assignments, moves, handovers, set-downs, charges and calls, with their times.
class Fingerprint {
public:
    Fingerprint(const Engine& clock, std::uint64_t& hash) : clock_(clock), hash_(hash) {}

    void on(const event::JobAdvances& step) {
        if (step.stage == JobStage::to_pickup) {
            add(Change::assignment, step.vehicle.index(), step.job.index(), clock_.now());
        }
    }
    void on(const event::LaneEntered& move) {
        add(Change::move, move.vehicle.index(), move.lane.edges.front().index(), move.start);
    }
    void on(const event::HandoverFixed& handover) {
        add(Change::handover, handover.vehicle.index(), handover.job.index(), handover.start);
    }
    void on(const event::ContainerSetDown& container) {
        add(Change::set_down, 0, container.job.index(), container.time);
    }
    void on(const event::ChargingBegins& charge) {
        add(Change::charge, charge.vehicle.index(), charge.node.index(), clock_.now());
    }
    void on(const event::VesselBerths& call) {
        add(Change::berthing, call.vessel.index(), call.berth.index(), clock_.now());
    }
    void on(const event::VesselLeaves& call) { add(Change::departure, call.vessel.index(), 0, clock_.now()); }

private:
    enum class Change : std::uint8_t { assignment, move, handover, set_down, charge, berthing, departure };

    void add(Change change, std::uint32_t who, std::uint32_t what, Millis time) {
        mix(std::uint64_t{who} << 32U | what);
        mix(static_cast<std::uint64_t>(time.count()) << 8U | static_cast<std::uint64_t>(change));
    }
    void mix(std::uint64_t word) {
        hash_ = (hash_ ^ word) * 0x9e3779b97f4a7c15;
        hash_ ^= hash_ >> 29U;
    }

    const Engine& clock_;
    std::uint64_t& hash_;
};

}  // namespace quaysim
