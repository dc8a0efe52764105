#pragma once

#include "sim/actors/finished_jobs.hpp"
#include "sim/actors/quay_work.hpp"

namespace quaysim {

/// Of a quay crane with two trolleys, the one between the ship and the platform. Both work in listed order,
/// so containers leave the platform in the order in which they came, and neither waits for a later job.
class MainTrolley final : public Actor {
public:
    MainTrolley(RunContext& run, Actor& portal_trolley, QuayWork& work, FinishedJobs& finished)
        : Actor(run.engine), run_(run), portal_trolley_(portal_trolley), work_(work), finished_(finished) {}

    std::string name() const override { return portal_trolley_.name() + " main trolley"; }

    /// Whether a discharge's container is on the platform, or there is room for that of a load.
    bool platform_is_ready_for(JobId job) const { return is_discharge(job) ? holds(job) : has_room(); }
    void note_handover(JobId job);

private:
    Process live() override;

    bool is_discharge(JobId job) const { return run_.scenario.jobs[job].kind == JobKind::discharge; }
    bool holds(JobId job) const { return put_on_ > run_.board().work_queues().turn(job).served; }
    bool has_room() const { return on_platform_ < run_.scenario.quay_cranes.platform; }

    RunContext& run_;
    Actor& portal_trolley_;
    QuayWork& work_;
    FinishedJobs& finished_;

    int on_platform_ = 0;
    /// How many of the crane's jobs have been put on the platform so far.
    std::uint32_t put_on_ = 0;
};

}  // namespace quaysim
