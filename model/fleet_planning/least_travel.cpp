#include "model/fleet_planning/least_travel.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "model/fleet_planning/least_drives.hpp"
#include "model/solvers/common/transport.hpp"
#include "model/terminal/drive_times.hpp"

namespace quaysim::planning {
namespace {

/// On a terminal with more stations times lanes than this, the searches would take longer than a run.
constexpr std::size_t most_search_work = 2'000'000;

/// The least drives between stations, which are numbered from the quay cranes on through the blocks.
class StationDrives {
public:
    explicit StationDrives(const Terminal& terminal) : drives_(terminal) {
        for (const QuayCraneId crane : terminal.layout().quay_cranes.ids()) {
            points_.push_back(terminal.points(crane));
        }
        for (const YardBlockId block : terminal.layout().yard_blocks.ids()) {
            points_.push_back(terminal.points(block));
        }
    }

    std::vector<double> from_nodes(const std::vector<NodeId>& starts, Cargo cargo) const {
        const IdVector<NodeId, Seconds> least = drives_.from(starts, cargo);
        std::vector<double> times;
        for (const std::vector<NodeId>& points : points_) {
            Seconds time = clock_limit;
            for (const NodeId point : points) {
                time = std::min(time, least[point]);
            }
            times.push_back(std::round(time / Millis{1}));
        }
        return times;
    }

    /// In milliseconds, to each station.
    const std::vector<double>& from(std::size_t station, Cargo cargo) {
        const auto [known, is_new] = known_.try_emplace({station, cargo});
        if (is_new) {
            known->second = from_nodes(points_[station], cargo);
        }
        return known->second;
    }

    std::vector<double> from_any_after(std::size_t first_station) const {
        std::vector<NodeId> starts;
        for (const std::vector<NodeId>& points : std::span(points_).subspan(first_station)) {
            starts.insert(starts.end(), points.begin(), points.end());
        }
        return from_nodes(starts, Cargo::empty);
    }

private:
    LeastDrives drives_;
    std::vector<std::vector<NodeId>> points_;
    std::map<std::pair<std::size_t, Cargo>, std::vector<double>> known_;
};

/// Vehicles that come free at one place, and their least drives to each station.
struct Supply {
    solvers::Index vehicles;
    std::vector<double> drives;
    bool must_go_on = false;
};

/// As a transportation problem, in which the fleet's last drives lead nowhere.
double least_empty_driving(const std::vector<Supply>& supplies, const std::vector<solvers::Index>& pickups,
                           solvers::Index fleet) {
    solvers::TransportProblem problem;
    std::vector<std::size_t> stations;
    for (std::size_t station = 0; station < pickups.size(); ++station) {
        if (pickups[station] > 0) {
            stations.push_back(station);
            problem.demand.push_back(pickups[station]);
        }
    }
    problem.demand.push_back(fleet);
    problem.cost = solvers::TravelTimes(supplies.size(), problem.demand.size());
    for (std::size_t row = 0; row < supplies.size(); ++row) {
        problem.supply.push_back(supplies[row].vehicles);
        const std::vector<double>& drives = supplies[row].drives;
        // Stopping saves such a vehicle nothing: it costs as much as its nearest pickup.
        double nearest = stations.empty() ? 0 : drives[stations.front()];
        for (std::size_t column = 0; column < stations.size(); ++column) {
            problem.cost(row, column) = drives[stations[column]];
            nearest = std::min(nearest, drives[stations[column]]);
        }
        problem.cost(row, stations.size()) = supplies[row].must_go_on ? nearest : 0;
    }
    solvers::Budget budget({.work = 1e8});
    const solvers::TransportPrices prices = solvers::solve_transport(problem, budget);
    return std::inner_product(prices.row.begin(), prices.row.end(), problem.supply.begin(), 0.0) +
           std::inner_product(prices.column.begin(), prices.column.end(), problem.demand.begin(), 0.0);
}

Millis whole_ticks(double time) {
    return Millis{static_cast<Millis::rep>(std::clamp<double>(time, 0, 1e18))};
}

/// `drives` lead from the job's first station to each, and `to` is its second.
Millis least_loaded(const Terminal& terminal, JobId id, const std::vector<double>& drives, std::size_t to) {
    const Job& job = terminal.jobs()[id];
    const Layout& layout = terminal.layout();
    if (!job.has_choice) {
        const bool is_known = has_fixed_routes(terminal.scenario()) && !terminal.has_random_congestion();
        return is_known ? DriveTimes(terminal).loaded_leg(id) : whole_ticks(drives[to]);
    }
    double least = drives[to];
    for (const YardBlockId block : layout.yard_blocks.ids()) {
        if (may_go_to(job, block, layout)) {
            least = std::min(least, drives[layout.quay_cranes.size() + block.index()]);
        }
    }
    return whole_ticks(least);
}

}  // namespace

LeastTravel::LeastTravel(const Terminal& terminal) : jobs(terminal.jobs().size()) {
    const Scenario& scenario = terminal.scenario();
    const Layout& layout = scenario.layout;
    const std::size_t cranes = layout.quay_cranes.size();
    const std::size_t stations = cranes + layout.yard_blocks.size();
    if (stations * std::max(stations, terminal.lanes().size()) > most_search_work) {
        return;
    }
    StationDrives drives(terminal);
    std::vector<NodeId> starts;
    Millis first_ready = Millis::max();
    for (const VehicleId vehicle : terminal.vehicles()) {
        starts.push_back(terminal.start_node(vehicle));
        first_ready = std::min(first_ready, scenario.fleet.ready_at(vehicle.index()));
    }
    const auto fleet = static_cast<solvers::Index>(starts.size());
    // One vehicle at least must leave the parking.
    std::vector<Supply> supplies{{1, drives.from_nodes(starts, Cargo::empty), true}};
    if (fleet > 1) {
        supplies.push_back({fleet - 1, supplies.front().drives});
    }

    std::vector<solvers::Index> pickups(stations);
    // The last is for the discharges that may go to any of several blocks.
    std::vector<solvers::Index> drops(stations + 1);
    for (const JobId id : terminal.jobs().ids()) {
        const Job& job = terminal.jobs()[id];
        const std::size_t crane = job.quay_crane.index();
        const std::size_t block = cranes + job.yard_block.index();
        const auto [from, to] = job.kind == JobKind::load ? std::pair{block, crane} : std::pair{crane, block};
        jobs[id] = {first_ready + whole_ticks(supplies.front().drives[from]),
                    least_loaded(terminal, id, drives.from(from, Cargo::loaded), to)};
        ++pickups[from];
        ++drops[job.has_choice ? stations : to];
    }

    if (scenario.crane_queues && !scenario.has_platforms()) {
        // A little less than the usual wait, so that few runs have much to take off.
        stay_at_crane = to_millis(Seconds{scenario.quay_cranes.mean_cycle() * 0.8});
    }
    for (std::size_t station = 0; station <= stations; ++station) {
        if (drops[station] > 0) {
            supplies.push_back({drops[station], station < stations ? drives.from(station, Cargo::empty)
                                                                   : drives.from_any_after(cranes)});
        }
        if (drops[station] > 0 && station < cranes) {
            supplies.back().drives[station] = static_cast<double>(stay_at_crane.count());
        }
    }
    empty = whole_ticks(least_empty_driving(supplies, pickups, fleet));
}

}  // namespace quaysim::planning
