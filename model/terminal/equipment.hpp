#pragma once

#include <optional>
#include <vector>

#include "model/base/quantities.hpp"
#include "model/random/distribution.hpp"
#include "model/terminal/jobs.hpp"

// Members are named as the scenario's keys, and their initial values are the defaults.
// Every distribution here but the initial charge is in seconds.

namespace quaysim {

/// A machine alternates between uptime and repair, whether it is working or idle.
struct Breakdowns {
    Distribution time_between;
    Distribution repair;
};

/// `initial`, `charge_below`, `lull_below` and `reserve` are shares of the capacity.
struct Battery {
    KilowattHours capacity;
    KilowattHoursPerKm empty_use;
    KilowattHoursPerKm loaded_use;
    /// Drawn all the time, moving or not, except at a charger.
    Kilowatts idle_use;
    Distribution initial{1};
    /// Below this a vehicle charges before its next job.
    double charge_below = 0.25;
    /// Below this a vehicle that has nothing to do charges, if a place is free.
    double lull_below = 0.6;
    /// Kept in hand for delays and detours when judging whether a job is within reach.
    double reserve = 0.1;
};

struct Fleet {
    int size = 1;
    MetresPerSecond speed{6};
    Metres length{15};
    Metres gap{5};
    /// When each vehicle can start. Those beyond the list are ready at once.
    std::vector<Millis> ready;
    std::optional<MetresPerSecond> loaded_speed;
    std::optional<MetresPerSecond> turn_speed;
    std::optional<MetresPerSecondSquared> acceleration;
    std::optional<MetresPerSecondSquared> braking;
    /// Makes the vehicles lift-AGVs: the time to set a container on a rack, or to take one off.
    std::optional<Distribution> lift;
    std::optional<Battery> battery;
    std::optional<Breakdowns> breakdowns;

    Millis ready_at(std::size_t vehicle) const { return vehicle < ready.size() ? ready[vehicle] : Millis{}; }
};

/// Other times for some cranes, for one kind of move, or for both. Where overrides overlap, the later one
/// counts.
struct CraneOverride {
    /// The indices of quay cranes, or of the blocks whose gantry cranes are meant. Empty means all.
    std::vector<std::uint32_t> stations;
    std::optional<JobKind> kind;
    std::optional<Distribution> handover;
    std::optional<Distribution> cycle;
};

struct CraneTimes {
    /// Occupies vehicle and crane together.
    Distribution handover;
    /// The rest of the move, which the crane does alone.
    Distribution cycle;
    std::optional<Breakdowns> breakdowns;
    std::vector<CraneOverride> overrides;
    /// With overrides, complete_scenario sets these to the means over all jobs.
    Seconds overall_handover{};
    Seconds overall_cycle{};

    /// For estimates that take all moves as alike.
    double mean_handover() const { return overrides.empty() ? handover.mean() : overall_handover.count(); }
    double mean_cycle() const { return overrides.empty() ? cycle.mean() : overall_cycle.count(); }
};

/// A time for which all quay cranes stand still: at a `start`, or else at random.
struct CraneBreak {
    std::optional<Millis> start;
    /// From one start to the next. Left out, it happens once.
    std::optional<Millis> every;
    /// In place of `start`: from the end of one to the start of the next.
    std::optional<Distribution> time_between;
    Distribution duration;
};

enum class CraneOrder { listed, any };

struct QuayCraneSettings : CraneTimes {
    CraneOrder order = CraneOrder::listed;
    /// Above 0 the crane has two trolleys, and a platform for this many containers between them.
    int platform = 0;
    /// To lift off a hatch's covers, and again to put them back.
    Distribution hatch_cover;
    MetresPerSecond gantry_speed{0.75};
    /// From the middle of one hatch to that of the next.
    Metres hatch_spacing{15};
    /// Kept free between two cranes, each of which is as wide as a hatch.
    Metres clearance{14};
    /// Of the boxes that could go in twin lifts, the share that does, and what such a lift adds to the cycle.
    double twin_share = 0;
    Seconds twin_extra{};
    std::vector<CraneBreak> breaks;

    bool can_be_out() const { return breakdowns || !breaks.empty(); }
};

/// How a gantry crane reaches a container's slot. The time comes on top of its `cycle`.
struct GantryMotion {
    MetresPerSecond gantry_speed{4};
    MetresPerSecond trolley_speed{0.8};
    MetresPerSecond hoist_speed{0.8};
    /// The typical distances across the block and down to the stack.
    Metres trolley_distance{7};
    Metres hoist_distance{8};
    /// Two cranes on one block keep this far apart.
    Metres clearance{13};
    /// Jobs without a bay are spread evenly over their block, the same way in every run.
    bool even_bays = false;
};

/// Digging out a container that is to be loaded.
struct Rehandles {
    double probability = 0;
    Distribution duration;
};

/// Trucks and trains at the far end of a block.
struct Landside {
    /// The share of the time of a block's cranes that landside moves take, below 1.
    double share = 0;
    /// The time of one landside move.
    Distribution duration;
};

/// How a discharge with a choice of blocks is given one.
enum class BlockRule { balanced, nearest };

struct YardCraneSettings : CraneTimes {
    std::optional<GantryMotion> motion;
    std::optional<Rehandles> rehandles;
    std::optional<Landside> landside;
    BlockRule block_rule = BlockRule::balanced;
};

}  // namespace quaysim
