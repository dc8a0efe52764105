#pragma once

#include <optional>
#include <string>

#include "model/base/ids.hpp"
#include "model/base/quantities.hpp"
#include "model/random/distribution.hpp"

// Members are named as the scenario's keys, and their initial values are the defaults.

namespace quaysim {

/// What all the vessels of a table or a generator may have in common.
struct VesselClass {
    /// Seconds after the time at which it is due.
    Distribution lateness;
    std::optional<Metres> length;
    std::optional<int> hatches;
    /// The coefficient of variation of the boxes in each hatch.
    double hatch_spread = 0;
    std::optional<int> max_cranes;
    /// For its departure, counted from its arrival.
    std::optional<Millis> deadline;
    /// Invalid if any that fits will do.
    BerthId berth;
};

/// One call of a ship.
struct Vessel : VesselClass {
    std::string id;
    /// When it is due. For a generated vessel that is the mean over the runs.
    Millis arrival{};
    /// Its boxes, unless it has listed jobs.
    std::optional<int> discharges;
    std::optional<int> loads;
    int line = 0;
    /// Its jobs say which quay crane does them.
    bool names_cranes = false;

    bool has_counted_cargo() const { return discharges || loads; }
};

using Vessels = IdVector<VesselId, Vessel>;

struct VesselRecipe : VesselClass {
    int count = 0;
    Distribution time_between;
    Distribution discharges;
    Distribution loads;
    /// Of the cargo alone.
    std::uint64_t seed = 1;
};

struct SailingSchedule {
    Vessels vessels;
    /// Where the vessels were generated, their arrivals are drawn anew in each run.
    std::optional<VesselRecipe> recipe;
    /// The file to which the vessels' lines refer.
    std::string file;
    /// If its table has dates, the start of the run as a time since 1970.
    std::optional<Millis> start;
    /// False if the vessels are only those that the jobs name.
    bool is_given = false;
    /// Whether vessels wait for berths and get their cranes during the run. Otherwise they only label the
    /// jobs of one list.
    bool uses_berths = false;
};

/// Seconds at the berth before the first move, and after the last.
struct Berthing {
    Distribution before;
    Distribution after;
};

/// How boxes come and go by land between calls, in seconds.
struct YardSettings {
    /// From being stacked. Left out, imports stay.
    std::optional<Distribution> import_dwell;
    /// Until the vessel is due. Left out, exports are there when it berths.
    std::optional<Distribution> export_dwell;
    /// What a gantry crane spends on each such box.
    std::optional<Distribution> landside_move;
};

}  // namespace quaysim
