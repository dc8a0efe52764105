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

inline double an_hour(int moves, Millis time) {
    return time > Millis{} ? moves * 3600.0 / in_seconds(time) : 0;
}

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
    /// The end of its last move. Working, broken, idle, interference and the waits add up to this.
    Millis finish{};
    Millis working{};
    Millis broken{};
    /// By CraneWait.
    std::array<Millis, crane_wait_names.size()> waited{};

    // With berths.
    /// Without a vessel to work.
    Millis idle{};
    /// At a vessel, but kept from its next job by a neighbour or by the yard.
    Millis interference{};
    /// The part of its working time spent on covers and travel.
    Millis hatch_work{};

    double moves_per_hour() const { return an_hour(moves, finish - idle); }
    bool operator==(const QuayCraneMeasures&) const = default;
};

/// The boxes in a block or in the whole yard, after the warm-up.
struct Stock {
    double mean = 0;
    double peak = 0;
    /// The mean, in percent of the capacity. 0 if there is no limit.
    double occupancy = 0;

    bool operator==(const Stock&) const = default;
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

    /// With berths.
    Stock stock;

    bool operator==(const YardBlockMeasures&) const = default;
};

struct CallMeasures {
    BerthId berth;
    Millis due{};
    Millis arrival{};
    Millis berthed{};
    Millis departed{};
    int moves = 0;
    /// Of each crane from its first work on the vessel to its last, added up.
    Millis crane_time{};
    std::optional<Millis> deadline;
    /// It arrived after the warm-up.
    bool is_measured = false;

    Millis lateness() const { return arrival - due; }
    Millis wait() const { return berthed - arrival; }
    Millis berth_time() const { return departed - berthed; }
    Millis turnaround() const { return departed - arrival; }
    Millis overdue() const { return std::max(Millis{}, turnaround() - deadline.value_or(turnaround())); }
    double on_time() const { return overdue() == Millis{} ? 100 : 0; }
    double berth_moves_per_hour() const { return an_hour(moves, berth_time()); }
    double crane_moves_per_hour() const { return an_hour(moves, crane_time); }
    bool operator==(const CallMeasures&) const = default;
};

/// Of the time after the warm-up, and of the calls that arrive in it.
struct BerthMeasures {
    /// In percent.
    double occupancy = 0;
    int calls = 0;
    int moves = 0;
    Millis all_waits{};
    Millis all_berth_times{};

    Millis wait() const { return all_waits / std::max(1, calls); }
    Millis berth_time() const { return all_berth_times / std::max(1, calls); }
    double moves_per_hour() const { return an_hour(moves, all_berth_times); }
    bool operator==(const BerthMeasures&) const = default;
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
    IdVector<VesselId, CallMeasures> calls;
    /// These two only with berths.
    IdVector<BerthId, BerthMeasures> berths;
    Stock yard;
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
