#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/terminal/equipment.hpp"
#include "model/terminal/jobs.hpp"
#include "model/terminal/layout.hpp"
#include "model/terminal/vessels.hpp"

namespace quaysim {

/// A hold on an edge traversal, such as traffic control.
struct RandomStop {
    double probability = 0;
    Distribution duration;
    /// In place of `probability`: the mean number of stops in a kilometre.
    double per_km = 0;
};

/// Other congestion on some edges. Where overrides overlap, the later one counts.
struct CongestionOverride {
    std::vector<EdgeId> edges;
    std::optional<Distribution> factor;
    std::optional<RandomStop> stop;
};

/// A recurring disruption that strikes all its edges at once.
struct Incident {
    std::vector<EdgeId> edges;
    /// From the end of one incident to the start of the next.
    Distribution time_between;
    Distribution duration;
    /// Multiplies the time of traversals that start while it lasts. Left out, the edges are closed.
    std::optional<double> factor;
    /// In place of `time_between`: it happens once, at this time.
    std::optional<Millis> start;
};

struct Congestion {
    Distribution factor{1};
    RandomStop stop;
    std::vector<CongestionOverride> overrides;
    std::vector<Incident> incidents;
};

enum class TrafficModel { zones, free };
enum class Routing { shortest, congestion };

/// For each vehicle, its jobs in order.
using JobRoutes = IdVector<VehicleId, std::vector<JobId>>;

struct Dispatch {
    /// complete_scenario replaces `auto` by its choice.
    std::string policy = "auto";
    bool chosen_by_auto = false;
    /// auto, exact, mip or search.
    std::string solver = "auto";
    /// For `robust`: the sets of random times that it plans on, and the percentile of the makespan that it
    /// lowers in place of the mean.
    int samples = 100;
    std::optional<double> percentile;
    /// For `rolling`: the work of each planning, as a multiple of the usual.
    double effort = 1;
    /// A plan that was made elsewhere.
    std::optional<JobRoutes> plan;
};

struct Scenario {
    std::string name;
    std::string file;
    Layout layout;
    Fleet fleet;
    /// Once the scenario is complete, these are its lifts: vessels' counted cargo is added, and twins are
    /// joined.
    Jobs jobs;
    /// The jobs as they were listed, where that differs.
    std::optional<Jobs> listed_jobs;
    /// The file to which the jobs' line numbers refer: the scenario or its job list.
    std::string jobs_file;
    SailingSchedule sailings;
    Berthing berthing;
    YardSettings yard;
    /// Calls that arrive sooner are left out of the means.
    Millis warm_up{};
    QuayCraneSettings quay_cranes;
    YardCraneSettings yard_cranes;
    Congestion congestion;
    TrafficModel traffic = TrafficModel::zones;
    Routing routing = Routing::shortest;
    bool crane_queues = true;
    Dispatch dispatch;
    std::uint64_t runs = 5000;
    std::uint64_t seed = 1;
    /// Where each setting was given, by dotted key, for the checks that follow reading.
    std::map<std::string, Origin> origins;

    /// Where a key was given. For one that was left out, where its enclosing key was, or else the file.
    Origin origin_of(const std::string& key) const;
    const Vessels& vessels() const { return sailings.vessels; }
    bool uses_berths() const { return sailings.uses_berths; }
    /// At a berth the run makes each crane's list, and any freedom of order is used in making it.
    bool works_in_listed_order() const {
        return crane_queues && (quay_cranes.order == CraneOrder::listed || uses_berths());
    }
    bool has_platforms() const { return works_in_listed_order() && quay_cranes.platform > 0; }
};

/// Where each vehicle starts: the parking nodes, filled in order.
IdVector<VehicleId, NodeId> start_nodes(const Scenario& scenario);

/// AGV1, AGV2...
std::string vehicle_name(VehicleId vehicle);

}  // namespace quaysim
