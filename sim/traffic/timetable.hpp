#pragma once

#include "sim/traffic/roads.hpp"
#include "sim/traffic/traffic_control.hpp"

namespace quaysim {

/// When vehicles are expected where, from their reserved routes, the usual pace and the usual handovers.
class Timetable {
public:
    /// The time for which a vehicle that comes the other way is expected to hold a two-way lane.
    struct Window {
        RouteCost enter;
        RouteCost leave;
        const Visit* visit;
    };

    Timetable(const RunContext& run, const Roads& roads, const TrafficControl& control);

    /// From now until the vehicle's nose is at a position of a route, after the stops before it.
    RouteCost time_until(const Route& route, Millimetres position) const;
    /// From one vehicle's nose passing a point until the next one's may.
    RouteCost headway() const { return time_for(plan_.spacing()); }

    /// The zone of the lane's first part.
    const Zone& zone_of(LaneId lane) const;
    /// Appends the windows of a lane in order of time, leaving out one vehicle's own.
    void append_windows(LaneId lane, VehicleId own, std::vector<Window>& windows) const;

private:
    RouteCost time_for(Millimetres room) const {
        return RouteCost{static_cast<RouteCost::rep>(static_cast<double>(room) * pace_)};
    }

    const Terminal& terminal_;
    const ZonePlan& plan_;
    const TrafficControl& control_;
    /// In microseconds for a millimetre.
    double pace_;
    RouteCost handover_;
};

}  // namespace quaysim
