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
    double waited(CraneWait reason) const {
        return in_seconds(result.quay_cranes.front().waited.at(static_cast<std::size_t>(reason)));
    }
};

/// Runs it on both engines. Throws if they differ, or if the trace fails the audit.
Outcome simulate(const Scenario& scenario);

/// scenarios/ring.yaml under `fifo`: a loop a, b, c, d with parking at a, QC1 at b and B1 at d. At 5 m/s
/// the edges take 20, 10, 20 and 10 s, and a vehicle's tail 3 s. A handover takes 30 s at QC1 and 20 s at B1.
/// `jobs` has a letter for each: D for a discharge, L for a load.
Scenario ring(std::string_view jobs, Overrides overrides = {});

Scenario shipped(const std::string& name, const Overrides& overrides = {});

}  // namespace quaysim
