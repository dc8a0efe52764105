#pragma once

#include "model/terminal/terminal.hpp"

namespace quaysim::planning {

/// Whether a job's loaded drive has one route, whatever happens.
inline bool has_fixed_routes(const Scenario& scenario) {
    return scenario.traffic == TrafficModel::free && scenario.congestion.incidents.empty();
}

/// The least that a terminal's jobs need of its vehicles between handovers, whoever dispatches them.
struct LeastTravel {
    explicit LeastTravel(const Terminal& terminal);

    struct OfJob {
        /// When the first vehicle could be at its pickup.
        Millis first_arrival{};
        Millis loaded{};
    };
    IdVector<JobId, OfJob> jobs;
    /// From each job's end to the next one's pickup, and to the first pickups, in all.
    Millis empty{};
    /// What `empty` counts for a vehicle that stays at a quay crane after a load, to take a discharge. It has
    /// to wait for the crane, and a run in which it waits less must take the difference off.
    Millis stay_at_crane{};
};

}  // namespace quaysim::planning
