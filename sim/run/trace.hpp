#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "sim/run/run_result.hpp"

namespace quaysim {

/// A vehicle in a place. It keeps a node until its tail is clear, so stays overlap.
struct Stay {
    PlaceId place;
    Millis enter{};
    /// On an edge, when it reached the far end, where it stood until its next stay. On a node, `enter`.
    Millis arrive{};
    /// Empty if it is still there when the run ends.
    std::optional<Millis> leave;
};

/// What a vehicle does from `start` until its next spell, or the end of the run.
struct Spell {
    Millis start{};
    Activity activity = Activity::idle;
    /// Invalid without a job.
    JobId job;
    bool carrying = false;
    /// When it waits or is blocked, for what, in words: "AGV3 in b->c", "its turn at QC1".
    std::string waits_for;
};

struct VehicleTrace {
    std::vector<Stay> stays;
    std::vector<Spell> spells;
};

enum class HandoverStep { pickup, drop };

struct Handover {
    JobId job;
    VehicleId vehicle;
    HandoverStep step = HandoverStep::pickup;
    /// The one machine or rack: "QC1", "B2/1", "B2/rack1".
    std::string crane;
    NodeId node;
    Millis start{};
    Millis end{};
};

/// A stretch of a crane's time.
struct CraneWork {
    enum class Kind { cycle, handover, landside, broken };
    std::string crane;
    /// One of the two is valid.
    QuayCraneId quay_crane;
    YardBlockId yard_block;
    Kind kind = Kind::cycle;
    JobId job;
    Millis start{};
    Millis end{};
};

/// Everything that happened in one run, or with a limit, in its beginning.
struct Trace {
    static constexpr std::size_t no_limit = std::numeric_limits<std::size_t>::max();

    /// Once it has taken this many entries, it takes none that starts later than that moment.
    std::size_t most_entries = no_limit;
    std::size_t entries = 0;
    /// Nothing is missing up to this time.
    Millis whole_until = Millis::max();

    IdVector<VehicleId, VehicleTrace> vehicles;
    std::vector<Handover> handovers;
    std::vector<CraneWork> crane_work;

    /// Whether to record what starts at that time. If so, it counts as recorded.
    bool takes(Millis start, Millis now) {
        if (start <= whole_until && entries++ == most_entries) {
            whole_until = std::max(start, now);
        }
        return start <= whole_until;
    }
};

}  // namespace quaysim
