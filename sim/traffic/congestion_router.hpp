#pragma once

#include <tuple>

#include "sim/traffic/detours.hpp"
#include "sim/traffic/timetable.hpp"

namespace quaysim {

/// Routes round what a dispatcher can see: vehicles, their reserved routes, and incidents that are going on.
///
/// It searches over lanes and the gaps between the vehicles that come the other way on them. A route may thus
/// wait for a gap, take a parallel lane, or step into a side bay and come back.
class CongestionRouter {
public:
    CongestionRouter(const RunContext& run, const Roads& roads, const TrafficControl& control,
                     Incidents& incidents, Detours& detours);

    /// The lanes from the end of a route that is being planned to a node, to which there must be a way.
    void append_route(const Detours::Asker& asker, const Route& route, NodeId to, std::vector<LaneId>& lanes);

private:
    /// A vehicle at the end of a lane, which it has driven in the gap before one of the lane's windows.
    struct Label {
        LaneId lane;
        std::uint32_t gap = 0;
        std::uint32_t before = 0;
        RouteCost time;
        /// Its time, the delay that it causes, and what the style adds.
        RouteCost cost;
    };
    /// What one search knows of a lane.
    struct Survey {
        std::uint64_t search = 0;
        std::uint32_t first_window = 0;
        std::uint32_t windows = 0;
        /// Where the least costs of its gaps start.
        std::uint32_t first_gap = 0;
        RouteCost delay;
        RouteCost surcharge;
    };
    struct Entry {
        RouteCost estimate;
        std::uint32_t label;

        /// Of equal estimates the latest goes first, which keeps a search on a grid narrow.
        bool operator<(const Entry& other) const {
            return std::tie(other.estimate, label) < std::tie(estimate, other.label);
        }
    };

    const Survey& survey(LaneId lane);
    std::span<const Timetable::Window> windows_of(LaneId lane);
    RouteCost queueing(LaneId lane) const;
    double share_against(LaneId lane) const;
    bool may_pass(NodeId node) const;
    void drive_on(std::uint32_t label, LaneId lane, RouteCost rest);
    RouteCost overstay(const Label& label, RouteCost until);
    bool meets_head_on(const Label& label, const Timetable::Window& passed);

    const Terminal& terminal_;
    const ZonePlan& plan_;
    const PassingOrder& order_;
    Incidents& incidents_;
    Detours& detours_;
    RoutingStyle style_;
    Timetable timetable_;
    /// Vehicles stand at these for long, so a siding is no bypass.
    NodeSet is_stop_;
    Seconds usual_stop_;

    Detours::Asker asker_{};
    bool sees_obstacles_ = false;
    /// From when the vehicle blocks the node that the search starts in, if it does.
    RouteCost in_node_from_{};
    std::uint64_t searches_ = 0;
    IdVector<LaneId, Survey> surveys_;
    std::vector<Timetable::Window> windows_;
    std::vector<RouteCost> least_costs_;
    std::vector<Label> labels_;
    std::vector<Entry> frontier_;
};

}  // namespace quaysim
