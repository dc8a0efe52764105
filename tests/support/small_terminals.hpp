#pragma once

#include "model/io/scenario/scenario_file.hpp"
#include "sim/simulation/simulation.hpp"

namespace quaysim {

/// One audited run.
struct Outcome {
    Scenario scenario;
    Trace trace;
    RunResult result;

    double makespan() const { return in_seconds(result.makespan); }
    /// The start of each handover in seconds, in the order in which they were settled.
    std::vector<double> handover_starts() const;
    double spent(std::size_t vehicle, Activity activity) const {
        return in_seconds(result.vehicles[VehicleId{vehicle}].spent(activity));
    }
    /// When noses entered a node or an edge, in seconds, earliest first.
    std::vector<double> entries(std::string_view place) const;
    /// How far each vehicle had driven by a time in seconds, furthest first.
    std::vector<double> distances_at(double time) const;
    double waited(CraneWait reason) const {
        return in_seconds(result.quay_cranes.front().waited.at(static_cast<std::size_t>(reason)));
    }
};

/// Runs it on both engines. Throws if they differ, or if the trace fails the audit.
Outcome simulate(const Scenario& scenario);

/// In seconds, over the first runs on the calendar.
double mean_makespan(Scenario scenario, std::uint32_t runs);

/// scenarios/ring.yaml under `fifo`: a loop a, b, c, d with parking at a, QC1 at b and B1 at d. At 5 m/s
/// the edges take 20, 10, 20 and 10 s, and a vehicle's tail 3 s. A handover takes 30 s at QC1 and 20 s at B1.
/// `jobs` has a letter for each: D for a discharge, L for a load.
Scenario ring(std::string_view jobs, Overrides overrides = {});

/// A terminal in zones whose roads are words, with every node at one point on the map:
///   a>b:100             a one-way edge of 100 m        a=b:100   a two-way one
///   a>b:100,capacity:2  an edge with more keys         a*4       a node with room for 4
/// QC1 is at q and B1 at y, and the nodes whose names begin with p are parking. Each vehicle has a discharge
/// to do under `fifo`, drives at 5 m/s and covers 15 + 5 m. Cranes have no queues and take no time.
Scenario sketch(const std::string& roads, int vehicles, const Overrides& overrides = {});

/// Two vehicles drive to both cranes at q, by pw->q and ps->q. These cross without a node, 100 m or 20 s from
/// the start of each. The first is 200 m long. The rest is as in a sketch.
Scenario crossroads(const Overrides& overrides);

/// A terminal of three blocks in which only the quay cranes take time, 100 s for each lift, and only vessels
/// wait. The rest of the scenario is YAML.
Scenario instant_port(int quay_cranes, const std::string& rest, const Overrides& overrides = {});

Scenario shipped(const std::string& name, const Overrides& overrides = {});

}  // namespace quaysim
