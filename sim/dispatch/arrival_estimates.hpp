#pragma once

#include "model/terminal/handling_times.hpp"
#include "sim/dispatch/policy.hpp"

namespace quaysim {

/// What can be foreseen from the job board and the mean times: when the cranes will want their next
/// vehicles, and when and where the busy vehicles will be free.
class ArrivalEstimates {
public:
    struct Vehicle {
        Seconds free_at;
        NodeId node;
    };

    explicit ArrivalEstimates(const JobBoard& board);

    void note_listed(JobId job);
    void update(Millis now);

    const std::vector<Vehicle>& busy_vehicles() const { return vehicles_; }
    /// When the crane will be done with the jobs that have a vehicle.
    Seconds free_at(QuayCraneId crane) const { return crane_free_at_[crane]; }
    Seconds quay_move() const { return quay_move_; }
    /// When a crane that is free at some time is ready for the job's handover.
    Seconds due(JobId job, Seconds crane_free) const {
        return crane_free + (is_discharge(job) ? quay_cycle_ : Seconds{});
    }

    /// When a vehicle that takes the job would be at its quay crane.
    Seconds arrival_at_crane(JobId job, Vehicle vehicle) const;
    /// The part of the time until then that any vehicle would spend on the job.
    Seconds work_before_crane(JobId job) const {
        return is_discharge(job) ? Seconds{} : yard_handover_ + loaded_drive(job);
    }

private:
    bool is_discharge(JobId job) const { return terminal_.jobs()[job].kind == JobKind::discharge; }
    Seconds loaded_drive(JobId job) const { return loaded_drives_[job]; }
    Seconds expected_at_crane(JobId job) const;
    void follow_crane(QuayCraneId crane, Seconds now);

    const JobBoard& board_;
    const Terminal& terminal_;
    Seconds quay_move_;
    Seconds quay_handover_;
    /// The part of a quay crane's move that keeps it from the next handover.
    Seconds quay_cycle_;
    Seconds yard_handover_;
    /// How much longer than in free flow a drive usually takes.
    double drive_factor_ = 1;
    IdVector<JobId, Seconds> loaded_drives_;

    std::vector<Vehicle> vehicles_;
    IdVector<QuayCraneId, Seconds> crane_free_at_;
};

}  // namespace quaysim
