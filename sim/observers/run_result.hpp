#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "model/base/ids.hpp"
#include "model/base/quantities.hpp"

namespace quaysim {

/// At any time a vehicle does exactly one of these.
enum class Activity : std::uint8_t {
    idle,      ///< Has no job, and stands.
    empty,     ///< Drives without a container.
    loaded,    ///< Drives with one.
    handling,  ///< In a handover.
    waiting,   ///< For a crane, its turn at one, or the job's release.
    blocked,   ///< By other vehicles or a closed lane.
    charging,  ///< At a charger, or on its way to one.
    broken,    ///< Under repair.
};
inline constexpr std::array<std::string_view, 8> activity_names = {
    "idle", "empty", "loaded", "handling", "waiting", "blocked", "charging", "broken"};

struct VehicleMeasures {
    /// By Activity. They add up to the makespan.
    std::array<Millis, activity_names.size()> time{};
    Metres loaded_distance;
    Metres empty_distance;

    // With a battery.
    KilowattHours initial_charge;
    KilowattHours energy_used;
    KilowattHours energy_charged;
    KilowattHours final_charge;
    KilowattHours lowest_charge;
    int charges = 0;
    /// The part of its charging time spent waiting for a place.
    Millis charger_queue{};

    Millis spent(Activity activity) const { return time[static_cast<std::size_t>(activity)]; }
    bool operator==(const VehicleMeasures&) const = default;
};

/// Why a quay crane stands ready without a vehicle.
enum class CraneWait : std::uint8_t { no_agv_sent, agv_in_traffic, agv_held_at_yard, job_not_released };
inline constexpr std::array<std::string_view, 4> crane_wait_names = {"no_agv_sent", "agv_in_traffic",
                                                                     "agv_held_at_yard", "job_not_released"};

struct QuayCraneMeasures {
    int moves = 0;
    /// The end of its last move. Working, broken and the waits add up to this.
    Millis finish{};
    Millis working{};
    Millis broken{};
    /// By CraneWait.
    std::array<Millis, crane_wait_names.size()> waited{};

    double moves_per_hour() const { return finish > Millis{} ? moves * 3600 / in_seconds(finish) : 0; }
    bool operator==(const QuayCraneMeasures&) const = default;
};

/// Times are summed over the block's gantry cranes.
struct YardBlockMeasures {
    int stored = 0;
    int retrieved = 0;
    int rehandles = 0;
    Millis working{};
    Millis landside{};
    /// Waiting for the other crane to get clear.
    Millis interference{};
    Millis broken{};

    bool operator==(const YardBlockMeasures&) const = default;
};

struct RunResult {
    Millis makespan{};
    /// No dispatcher could have finished this run sooner.
    Millis lower_bound{};
    /// A hash of the run's state changes, the same on every engine.
    std::uint64_t fingerprint = 0;
    /// Under `hindsight`: whether no plan is proven to do better.
    std::optional<bool> optimal;
    IdVector<VehicleId, VehicleMeasures> vehicles;
    IdVector<QuayCraneId, QuayCraneMeasures> quay_cranes;
    IdVector<YardBlockId, YardBlockMeasures> yard_blocks;
    /// How long vehicles stood blocked in each place. Empty where nothing can block them.
    IdVector<PlaceId, Millis> blocked;
    std::uint64_t places_entered = 0;
    /// With batteries: the mean share of the run for which a charging place was in use, in percent, and the
    /// most power that the chargers gave at once.
    double charger_use = 0;
    Kilowatts peak_charging_power;

    bool operator==(const RunResult&) const = default;
};

}  // namespace quaysim
