#include "sim/traffic/waiting_places.hpp"

#include <algorithm>

namespace quaysim {
namespace {

constexpr std::size_t most_holding_places_compared = 16;
/// A holding place this much further from a crane than its nearest one is left to other cranes.
constexpr Millis holding_range{30'000};
constexpr std::size_t most_parking_remembered = 16'000'000;

}  // namespace

WaitingPlaces::WaitingPlaces(const Terminal& terminal)
    : terminal_(terminal),
      approaches_(terminal.layout().quay_cranes.size()),
      parking_from_(terminal.layout().nodes.size()) {
    const SafeParking& safe_parking = terminal.safe_parking();
    const auto time_to = [&](NodeId from, QuayCraneId crane) {
        return terminal.router().time(from, terminal.points(crane).front());
    };
    IdVector<NodeId, Millis> to_nearest_crane(parking_from_.size(), Millis::max());
    for (const QuayCraneId crane : approaches_.ids()) {
        for (const NodeId node : safe_parking.holding) {
            to_nearest_crane[node] = std::min(to_nearest_crane[node], time_to(node, crane));
        }
    }
    for (const QuayCraneId crane : approaches_.ids()) {
        Approach& approach = approaches_[crane];
        for (const NodeId point : terminal.points(crane)) {
            approach.at_crane += static_cast<std::uint32_t>(
                std::min(terminal.layout().nodes[point].capacity, terminal.scenario().fleet.size));
        }
        std::vector<NodeId> nearest = safe_parking.holding;
        std::stable_sort(nearest.begin(), nearest.end(),
                         [&](NodeId a, NodeId b) { return time_to(a, crane) < time_to(b, crane); });
        for (const NodeId node : nearest) {
            if (approach.holding.size() < most_holding_places_compared &&
                time_to(node, crane) <= time_to(nearest.front(), crane) + holding_range) {
                approach.holding.push_back(node);
                const bool is_own = time_to(node, crane) == to_nearest_crane[node];
                approach.in_holding += is_own ? static_cast<std::uint32_t>(safe_parking.places[node]) : 0;
            }
        }
    }
}

const std::vector<NodeId>& WaitingPlaces::parking_from(NodeId node) const {
    if (parking_from_[node].empty()) {
        if (remembered_ > most_parking_remembered) {
            parking_from_ = IdVector<NodeId, std::vector<NodeId>>(parking_from_.size());
            remembered_ = 0;
        }
        parking_from_[node] = terminal_.router().by_distance_from(node, terminal_.safe_parking().parking);
        remembered_ += parking_from_[node].size();
    }
    return parking_from_[node];
}

}  // namespace quaysim
