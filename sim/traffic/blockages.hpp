#pragma once

#include "sim/traffic/incidents.hpp"
#include "sim/traffic/traffic_control.hpp"

namespace quaysim {

/// The zones that broken vehicles block, with the queues behind those and behind closed lanes.
class Blockages {
public:
    Blockages(const RunContext& run, const ZonePlan& plan, TrafficControl& control, Incidents& incidents);

    /// Brings it up to date, and gives the time of the latest change. Empty if nothing is blocked.
    std::optional<Millis> look(Millis now) {
        if (now >= next_look_) [[unlikely]] {
            survey(now);
        }
        return marked_.empty() ? std::nullopt : std::optional(changed_);
    }
    /// When the lane and the node at its end are expected to be free of other vehicles that are stuck there.
    Millis expected_free(LaneId lane, VehicleId asker) const;

private:
    struct Mark {
        Millis until{};
        VehicleId by;
    };

    void survey(Millis now);
    Millis own_trouble(VehicleId vehicle, Millis now);
    void mark(VehicleId vehicle, Millis until);

    const RunContext& run_;
    const ZonePlan& plan_;
    TrafficControl& control_;
    Incidents& incidents_;
    IdVector<VehicleId, Outages> breakdowns_;
    std::optional<RemainingTime> repair_;
    Millis next_look_{};
    Millis changed_{};
    /// By zone, and the zones that have a mark.
    std::vector<Mark> marks_;
    std::vector<std::uint32_t> marked_;
};

}  // namespace quaysim
