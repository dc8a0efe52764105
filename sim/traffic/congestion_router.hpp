#pragma once

#include "sim/traffic/detours.hpp"
#include "sim/traffic/roads.hpp"

namespace quaysim {

class CongestionRouter {
public:
    CongestionRouter(const RunContext&, const Roads&, const TrafficControl&, Incidents&, Detours&) {}
    void append_route(const Detours::Asker&, const Route&, NodeId, std::vector<LaneId>&) {}
};

}  // namespace quaysim
