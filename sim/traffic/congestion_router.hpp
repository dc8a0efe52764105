#pragma once

#include "sim/traffic/incidents.hpp"
#include "sim/traffic/passing_order.hpp"

namespace quaysim {

/// Routes round what can be seen now: vehicles, their reserved ways, and incidents that are going on.
class CongestionRouter {
public:
    CongestionRouter(const RunContext& run, const PassingOrder& order, Incidents& incidents);

    /// The route must exist.
    void append_route(VehicleId vehicle, NodeId from, NodeId to, Cargo cargo, std::vector<EdgeId>& route);

private:
    struct Label {
        std::uint64_t search = 0;
        RouteCost cost;
        EdgeId via;
    };

    double crowd(VehicleId vehicle, PlaceId place, double weight) const;
    RouteCost cost_now(VehicleId vehicle, EdgeId edge, Cargo cargo);

    const RunContext& run_;
    const PassingOrder& order_;
    Incidents& incidents_;
    std::uint64_t searches_ = 0;
    IdVector<NodeId, Label> labels_;
    /// Vehicles stand at these for long, so a siding is no bypass.
    NodeSet is_stop_;
    Seconds usual_stop_;
    std::vector<std::pair<RouteCost, NodeId>> frontier_;
};

}  // namespace quaysim
