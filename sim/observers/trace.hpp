#pragma once

#include <limits>
#include <string>
#include <vector>

#include "model/terminal/jobs.hpp"
#include "sim/observers/run_result.hpp"
#include "sim/observers/stays.hpp"

namespace quaysim {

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
    Stays stays;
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

/// One piece of a crane's work, or one of its breakdowns.
struct CraneWork {
    enum class Kind { cycle, handover, landside, broken, cover, travel };
    std::string crane;
    /// One of the two is valid.
    QuayCraneId quay_crane;
    YardBlockId yard_block;
    Kind kind = Kind::cycle;
    JobId job;
    Millis start{};
    Millis end{};
};

struct StockChange {
    Millis time;
    YardBlockId block;
    int boxes;
};

/// A battery's charge moves evenly from one reading to its next.
struct ChargeReading {
    Millis time;
    KilowattHours charge;
};

/// So many more vehicles are at the chargers from then on, and so many more wait for a place.
struct ChargerChange {
    Millis time;
    int charging;
    int waiting;
};

/// Everything that happened in one run, or with a limit, in its beginning.
struct Trace {
    static constexpr std::size_t no_limit = std::numeric_limits<std::size_t>::max();

    /// The limit on stays, handovers and crane work. Reaching it sets `whole_until`, and nothing later is
    /// recorded.
    std::size_t most_entries = no_limit;
    std::size_t entries = 0;
    /// Nothing is missing up to this time.
    Millis whole_until = Millis::max();

    IdVector<VehicleId, VehicleTrace> vehicles;
    std::vector<Handover> handovers;
    std::vector<CraneWork> crane_work;
    /// The crane and block that each job went by, where the run chose any. Otherwise empty.
    IdVector<JobId, std::pair<QuayCraneId, YardBlockId>> stations;
    /// These four are of the whole run, whatever the limit. The stock is only followed with berths.
    IdVector<VesselId, CallMeasures> calls;
    std::vector<StockChange> stock;
    /// Only with batteries. The changes are in no order.
    IdVector<VehicleId, std::vector<ChargeReading>> charge;
    std::vector<ChargerChange> chargers;

    QuayCraneId crane_of(JobId job, const Jobs& jobs) const {
        return stations.empty() ? jobs[job].quay_crane : stations[job].first;
    }
    YardBlockId block_of(JobId job, const Jobs& jobs) const {
        return stations.empty() ? jobs[job].yard_block : stations[job].second;
    }
};

}  // namespace quaysim
