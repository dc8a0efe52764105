#include "model/terminal/terminal.hpp"

#include <cmath>
#include <map>
#include <tuple>

namespace quaysim {
namespace {

SafeParking checked_safe_parking(const Scenario& scenario, const GuidePath& guide_path) {
    Findings findings;
    SafeParking safe_parking = find_safe_parking(scenario, guide_path, findings);
    findings.throw_errors();
    return safe_parking;
}

}  // namespace

Terminal::Terminal(Scenario scenario)
    : scenario_(std::move(scenario)),
      guide_path_(scenario_),
      safe_parking_(checked_safe_parking(scenario_, guide_path_)),
      router_(scenario_, guide_path_, safe_parking_.access.closed),
      motion_(scenario_, lanes()),
      legs_(router_, motion_),
      starts_(start_nodes(scenario_)),
      work_queues_(scenario_) {
    for (const Station& crane : layout().quay_cranes) {
        quay_points_.add(safe_parking_.access.usable(crane));
    }
    for (const Station& block : layout().yard_blocks) {
        yard_points_.add(safe_parking_.access.usable(block));
    }
    for (const Station& charger : layout().chargers) {
        charger_points_.add(safe_parking_.access.usable(charger));
    }
    find_job_ends();
    resolve_congestion();
}

IdVector<NodeId, Terminal::EmptyDrives> Terminal::usual_empty_drives() const {
    std::vector<std::vector<NodeId>> stations(quay_points_.begin(), quay_points_.end());
    stations.insert(stations.end(), yard_points_.begin(), yard_points_.end());
    const auto others = static_cast<std::int64_t>(stations.size()) - 1;
    std::vector<bool> has_jobs(stations.size(), scenario_.uses_berths());
    for (const Job& job : jobs()) {
        has_jobs[job.quay_crane.index()] = true;
        has_jobs[quay_points_.size() + job.yard_block.index()] = true;
    }
    std::vector<NodeId> fronts;
    // The points among which some job has a choice.
    std::vector<NodeId> choices;
    std::vector<std::size_t> station_of;
    for (std::size_t station = 0; station < stations.size(); ++station) {
        fronts.push_back(stations[station].front());
        if (has_jobs[station] && stations[station].size() > 1) {
            choices.insert(choices.end(), stations[station].begin(), stations[station].end());
            station_of.resize(choices.size(), station);
        }
    }
    std::vector<EmptyDrives> sums(choices.size());
    router_.for_each_cost(choices, fronts, Cargo::empty,
                          [&](std::size_t point, std::size_t other, RouteCost cost) {
                              sums[point].from += other == station_of[point] ? RouteCost{} : cost / others;
                          });
    IdVector<NodeId, EmptyDrives> drives(layout().nodes.size());
    for (std::size_t point = 0; point < choices.size(); ++point) {
        for (std::size_t other = 0; other < fronts.size(); ++other) {
            sums[point].to += other == station_of[point]
                                  ? RouteCost{}
                                  : router_.cost(fronts[other], choices[point], Cargo::empty) / others;
        }
        drives[choices[point]] = sums[point];
    }
    return drives;
}

NodeId Terminal::nearest_point(YardBlockId block, NodeId from) const {
    return *std::min_element(points(block).begin(), points(block).end(), [&](NodeId a, NodeId b) {
        return router_.cost(from, a, Cargo::loaded) < router_.cost(from, b, Cargo::loaded);
    });
}

void Terminal::find_job_ends() {
    const IdVector<NodeId, EmptyDrives> empty = usual_empty_drives();
    const auto closest = [&](const std::vector<NodeId>& pickups, const std::vector<NodeId>& drops) {
        Ends best;
        RouteCost least = no_route;
        for (const NodeId drop : drops) {
            for (const NodeId pickup : pickups) {
                const RouteCost cost =
                    empty[pickup].to + router_.cost(pickup, drop, Cargo::loaded) + empty[drop].from;
                if (cost < least) {
                    best = {pickup, drop};
                    least = cost;
                }
            }
        }
        return best;
    };
    const auto ends_of = [&](JobKind kind, QuayCraneId crane, YardBlockId block) {
        return kind == JobKind::discharge ? closest(points(crane), points(block))
                                          : closest(points(block), points(crane));
    };
    std::map<std::tuple<JobKind, QuayCraneId, YardBlockId>, Ends> known;
    for (const Job& job : jobs()) {
        Ends& ends = known[{job.kind, job.quay_crane, job.yard_block}];
        ends = ends.pickup.valid() ? ends : ends_of(job.kind, job.quay_crane, job.yard_block);
        ends_.add(ends);
    }
    trips_.resize(scenario_.uses_berths() ? quay_points_.size() : 0);
    for (const QuayCraneId crane : trips_.ids()) {
        for (const YardBlockId block : yard_points_.ids()) {
            trips_[crane].add(
                {ends_of(JobKind::discharge, crane, block), ends_of(JobKind::load, crane, block)});
        }
    }
}

void Terminal::resolve_congestion() {
    constexpr std::uint32_t first_lane_key = 1U << 31U;
    const IdVector<EdgeId, EdgeCongestion> by_edge = congestion_by_edge(scenario_);
    for (const LaneId lane : lanes().ids()) {
        const EdgeId edge = lanes()[lane].edges.front();
        const auto& [factor, stop] = by_edge[edge];
        const double by_distance = stop->per_km * lanes()[lane].length.value / 1000;
        const Delay usual{factor->mean(), Seconds{(stop->probability + by_distance) * stop->duration.mean()}};
        congestion_.add({by_edge[edge], usual, edge.index(),
                         stop->per_km > 0 ? first_lane_key | lane.index() : edge.index(),
                         stop->per_km > 0 ? -std::expm1(-by_distance) : stop->probability});
        has_random_congestion_ =
            has_random_congestion_ || factor->is_random() || congestion_.back().stop_chance > 0;
    }
}

}  // namespace quaysim
