#pragma once

#include "sim/actors/main_trolley.hpp"
#include "sim/actors/rendezvous.hpp"

namespace quaysim {

/// Moves containers between the ship and the vehicles.
class QuayCrane final : public Actor {
public:
    QuayCrane(RunContext& run, FinishedJobs& finished, QuayCraneId id);

    std::string name() const override { return run_.scenario.layout.quay_cranes[id_].id; }
    void end_run() { work_.end_run(); }
    /// Null unless the crane has two trolleys.
    Actor* main_trolley() { return main_trolley_.get(); }

    QuayWork& work() { return work_; }
    /// A job or a chore has been added to its list.
    void note_more_work() {
        wake();
        if (main_trolley_) {
            main_trolley_->wake();
        }
    }

    /// A vehicle has been sent for the job.
    void expect(JobId job);
    /// The discharge is the next that will get a vehicle.
    void announce(JobId job);
    void receive(Rendezvous& vehicle);

private:
    Process live() override;
    Process work_in_listed_order();
    Process work_from_platform();
    Process work_in_any_order();
    Process work_without_limit();

    bool is_discharge(JobId job) const { return run_.scenario.jobs[job].kind == JobKind::discharge; }
    bool awaits_load() const;
    /// Null if the job's vehicle has not come yet.
    Rendezvous* vehicle_for(JobId job);
    Pause hand_over(Rendezvous& vehicle);
    Pause fetch_from_ship(JobId job);
    Pause set_down_on_ship(JobId job);

    RunContext& run_;
    FinishedJobs& finished_;
    QuayCraneId id_;
    bool fetches_ahead_;
    bool fetching_takes_time_;
    QuayWork work_;
    std::unique_ptr<MainTrolley> main_trolley_;
    RendezvousLine present_;
    /// In any order: the discharges that have a vehicle and are still on the ship.
    std::vector<JobId> expected_;
    JobId announced_;
    JobId fetched_ahead_;
};

}  // namespace quaysim
