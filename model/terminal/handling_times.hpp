#pragma once

#include <optional>

#include "model/terminal/station_times.hpp"
#include "model/terminal/terminal.hpp"

namespace quaysim {

/// The mean time from one handover to the next of a quay crane that never waits.
Millis usual_quay_move(const Scenario& scenario);

/// How long the cranes take over each job in one run, or without random streams, on average. Planners and
/// cranes both ask here, and so they agree to the millisecond. Breakdowns depend on the time of day, and are
/// not here.
class HandlingTimes {
public:
    explicit HandlingTimes(const Terminal& terminal, const std::optional<RandomStreams>& streams = {});

    // At the job's own crane and block, which the run may yet change.
    Millis quay_handover(JobId job) const { return quay_handover_[job]; }
    Millis quay_cycle(JobId job) const { return quay_cycle_[job]; }
    Millis yard_handover(JobId job) const { return yard_handover_[job]; }
    /// All that a gantry crane does alone: its work at the bay, and the way there and back.
    Millis yard_cycle(JobId job, YardBlockId block) const;
    Millis yard_cycle(JobId job) const { return yard_cycle(job, terminal_.jobs()[job].yard_block); }

    // At the crane or block that does it.
    Millis quay_handover(JobId job, QuayCraneId crane) const {
        return quay_.differ() ? quay_handover_at(job, crane.index()) : quay_handover(job);
    }
    Millis quay_cycle(JobId job, QuayCraneId crane) const {
        return quay_.differ() ? quay_cycle_at(job, crane.index()) : quay_cycle(job);
    }
    Millis yard_handover(JobId job, YardBlockId block) const {
        return yard_.differ() ? yard_handover_at(job, block.index()) : yard_handover(job);
    }
    Millis work_at_bay(JobId job, YardBlockId block) const {
        return yard_.differ() ? work_at_bay_at(job, block.index()) : work_at_bay(job);
    }

    // For lower bounds: at the quickest that the run could choose.
    Millis least_quay_handover(JobId job) const {
        return quay_.differ() ? least_at_quay(job, &HandlingTimes::quay_handover_at) : quay_handover(job);
    }
    Millis least_quay_cycle(JobId job) const {
        return quay_.differ() ? least_at_quay(job, &HandlingTimes::quay_cycle_at) : quay_cycle(job);
    }
    Millis least_yard_handover(JobId job) const {
        return yard_.differ() ? least_in_yard(job, &HandlingTimes::yard_handover_at) : yard_handover(job);
    }
    Millis least_work_at_bay(JobId job) const {
        return yard_.differ() ? least_in_yard(job, &HandlingTimes::work_at_bay_at) : work_at_bay(job);
    }

    // The job's own, by their place in the job.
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
    Metres bay_position(JobId job, YardBlockId id) const;
    /// The crane's `cycle`, trolley, hoist and any rehandle.
    Millis work_at_bay(JobId job) const { return work_at_bay_[job]; }
    bool needs_rehandle(JobId job) const;
    /// For a lift-AGV at a rack.
    Millis lift(JobId job) const;
    /// To lift off the covers of the job's hatch before it, or to put them back after it.
    Millis hatch_cover(JobId job, bool is_closing) const;

private:
    /// A time that every job needs, and so is drawn in advance, in batches. If all are alike it holds one.
    struct Column {
        std::vector<Millis> times;
        std::uint32_t mask = 0;

        Millis operator[](JobId job) const { return times[job.index() & mask]; }
    };

    bool is_discharge(JobId job) const { return terminal_.jobs()[job].kind == JobKind::discharge; }
    bool is_twin(JobId job) const { return terminal_.jobs()[job].boxes == 2; }
    Seconds drawn(const Distribution& time, Purpose purpose, JobId job, std::uint32_t detail) const;
    Seconds reaching() const;
    /// `box` is 1 for the other box of a twin lift.
    Seconds rehandling(JobId job, std::uint32_t box = 0) const;
    Seconds other_box_at_yard(JobId job, std::size_t block) const;
    Seconds twin_extra(JobId job) const;

    /// One time of a job at the crane or block of this index, drawn by itself.
    using TimeAt = Millis (HandlingTimes::*)(JobId, std::size_t) const;
    Millis quay_handover_at(JobId job, std::size_t crane) const;
    Millis quay_cycle_at(JobId job, std::size_t crane) const;
    Millis yard_handover_at(JobId job, std::size_t block) const;
    Millis work_at_bay_at(JobId job, std::size_t block) const;
    Millis least_at_quay(JobId id, TimeAt time) const;
    Millis least_in_yard(JobId id, TimeAt time) const;
    Millis least_of(JobId job, TimeAt time, const StationTimes& stations) const;
    template <class Id>
    Column column_by_station(TimeAt time, Id Job::*station) const;
    template <class Total>
    Column column(const Distribution& time, Purpose purpose, bool differs, const Total& total) const;
    Column quay_handover_column() const;
    Column quay_cycle_column() const;
    Column yard_handover_column() const;
    Column bay_column() const;

    const Terminal& terminal_;
    std::optional<RandomStreams> streams_;
    StationTimes quay_;
    StationTimes yard_;
    Column quay_handover_;
    Column quay_cycle_;
    Column yard_handover_;
    Column work_at_bay_;
};

}  // namespace quaysim
