#pragma once

#include <optional>

#include "model/terminal/terminal.hpp"

namespace quaysim {

/// Whose luck a drive meets.
struct Trip {
    /// The job's index, for a drive that serves one.
    std::uint32_t key = 0;
    Cargo cargo = Cargo::empty;
};

/// The mean time from one handover to the next of a quay crane that never waits.
Millis usual_quay_move(const Scenario& scenario);

/// How long each thing takes in one run, or on average. Planners and the simulator both ask here, and so
/// they agree to the millisecond. What depends on the time of day (incidents, breakdowns) is not here.
class RunTimes {
public:
    /// Expected times.
    explicit RunTimes(const Terminal& terminal) : terminal_(terminal) {}
    RunTimes(const Terminal& terminal, Luck luck) : terminal_(terminal), luck_(luck) {}

    /// One edge, given its time without congestion.
    Millis traversal(Trip trip, EdgeId edge, Seconds unhindered) const;

    /// To the job's pickup node, and from there to its drop node, with nobody in the way.
    Millis empty_leg(NodeId from, JobId job) const;
    Millis loaded_leg(JobId job) const;

    Millis quay_handover(JobId job) const;
    Millis quay_cycle(JobId job) const;
    Millis yard_handover(JobId job) const;
    /// All that a gantry crane does alone: its work at the bay, and the way there and back.
    Millis yard_cycle(JobId job) const;

    // The same, by their place in the job.
    Millis pickup_handover(JobId job) const {
        return is_discharge(job) ? quay_handover(job) : yard_handover(job);
    }
    Millis drop_handover(JobId job) const {
        return is_discharge(job) ? yard_handover(job) : quay_handover(job);
    }
    Millis cycle_before_pickup(JobId job) const {
        return is_discharge(job) ? quay_cycle(job) : yard_cycle(job);
    }
    Millis cycle_after_drop(JobId job) const { return is_discharge(job) ? yard_cycle(job) : quay_cycle(job); }

    /// From the transfer points to the middle of the job's bay.
    Metres bay_position(JobId job) const;
    /// The crane's `cycle`, trolley, hoist and any rehandle.
    Millis work_at_bay(JobId job) const;
    bool needs_rehandle(JobId job) const;
    /// For a lift-AGV at a rack.
    Millis lift(JobId job) const;

private:
    bool is_discharge(JobId job) const { return terminal_.jobs()[job].kind == JobKind::discharge; }
    Millis leg(Trip trip, NodeId from, NodeId to) const;
    Seconds draw(const Distribution& time, Purpose purpose, JobId job) const;
    Seconds by_chance(double probability, const Distribution& time, Purpose purpose, std::uint32_t subject,
                      std::uint32_t detail) const;

    const Terminal& terminal_;
    std::optional<Luck> luck_;
    mutable std::vector<EdgeId> route_;
};

}  // namespace quaysim
