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
    std::vector<NodeId> crane_points;
    std::vector<QuayCraneId> with_jobs;
    for (const QuayCraneId crane : approaches_.ids()) {
        crane_points.push_back(terminal.points(crane).front());
    }
    for (const WorkQueueId queue : terminal.work_queues().ids()) {
        if (!terminal.work_queues()[queue].jobs.empty() || terminal.scenario().uses_berths()) {
            with_jobs.push_back(terminal.work_queues()[queue].crane);
        }
    }
    std::sort(with_jobs.begin(), with_jobs.end());
    with_jobs.erase(std::unique(with_jobs.begin(), with_jobs.end()), with_jobs.end());

    // Each holding place that is near a crane with jobs, with that crane and the time to it.
    std::vector<NodeId> near;
    std::vector<std::pair<QuayCraneId, Millis>> near_to;
    for (const QuayCraneId crane : with_jobs) {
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
                near.push_back(node);
                near_to.emplace_back(crane, time_to(node, crane));
            }
        }
    }
    std::vector<RouteCost> to_any_crane(near.size(), no_route);
    terminal.router().for_each_cost(near, crane_points, Cargo::empty,
                                    [&](std::size_t place, std::size_t /*crane*/, RouteCost cost) {
                                        to_any_crane[place] = std::min(to_any_crane[place], cost);
                                    });
    for (std::size_t place = 0; place < near.size(); ++place) {
        if (const auto [crane, time] = near_to[place];
            time == std::chrono::duration_cast<Millis>(to_any_crane[place])) {
            approaches_[crane].in_holding += static_cast<std::uint32_t>(safe_parking.places[near[place]]);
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
