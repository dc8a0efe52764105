#include "model/terminal/scenario.hpp"

#include <cmath>

namespace quaysim {

Origin Scenario::origin_of(const std::string& key) const {
    for (std::size_t end = key.size(); end != std::string::npos && end > 0; end = key.rfind('.', end - 1)) {
        if (const auto found = origins.find(key.substr(0, end)); found != origins.end()) {
            return {found->second.file, found->second.line, key};
        }
    }
    return {file, 0, key};
}

IdVector<VehicleId, NodeId> start_nodes(const Scenario& scenario) {
    const auto size = static_cast<std::size_t>(scenario.fleet.size);
    IdVector<VehicleId, NodeId> starts;
    // In free traffic a fleet may outnumber the parking, which is then filled over again.
    while (starts.size() < size && !scenario.layout.parking.empty()) {
        for (const NodeId node : scenario.layout.parking) {
            const auto room = static_cast<std::size_t>(scenario.layout.nodes[node].capacity);
            starts.insert(starts.end(), std::min(room, size - starts.size()), node);
        }
    }
    return starts;
}

std::string vehicle_name(VehicleId vehicle) {
    return "AGV" + std::to_string(vehicle.index() + 1);
}

}  // namespace quaysim
