#pragma once

#include "sim/actors/gantry_crane.hpp"
#include "sim/actors/landside_queue.hpp"
#include "sim/actors/racks.hpp"

namespace quaysim {

/// A yard block at work: it shares out the work among its gantry cranes.
///
/// Vehicles that are there and landside moves are served first come, first served. A crane that has neither
/// works ahead. It never waits for a particular vehicle, so the order in which they arrive does not matter.
class YardStation final : public Actor {
public:
    YardStation(RunContext& run, FinishedJobs& finished, YardBlockId id);

    std::string name() const override { return run_.scenario.layout.yard_blocks[id_].id; }
    const std::vector<std::unique_ptr<GantryCrane>>& cranes() const { return cranes_; }
    bool has_racks() const { return racks_.exist(); }
    /// Whether a container is waiting for it, or being moved.
    bool has_waterside_work() const;

    /// A vehicle has been sent for the job, or soon will be. Only the first call for a job counts.
    void expect_load(JobId job);
    /// The job's vehicle has left the quay.
    void expect_discharge(JobId job) {
        if (meets_discharges_) {
            add_chore({GantryOrder::Kind::meet, job});
        }
    }
    void receive(Rendezvous& vehicle);
    /// The vehicle's handover is over.
    void dismiss(JobId job) {
        if (find_ahead(job) != nullptr) {
            note_lifted(job);
        }
    }
    void add_landside_move(Millis duration);

    // From its cranes.
    void note_idle();
    void note_fetched(JobId job);
    void note_rack_cleared(JobId job);

private:
    /// A container that is between the stack and its vehicle.
    struct Ahead {
        enum class State { being_fetched, fetched, being_lifted };
        JobId job;
        State state;
    };

    Process live() override;
    /// Wakes the block if it may have an order for a crane.
    void review() {
        if ((!waiting_.empty() || !landside_.empty() || !chores_.empty()) &&
            (idle_cranes_ > 0 || serves_without_cranes_)) {
            wake();
        }
    }
    void add_chore(const GantryOrder& chore);
    void note_lifted(JobId job);
    void serve_without_cranes();
    void serve_without_limit(Rendezvous& vehicle);
    bool serve_at_rack(Rendezvous& vehicle);
    bool start_waiting_order();
    bool start_chore();
    void start_order(const GantryOrder& order);

    bool is_discharge(JobId job) const { return run_.scenario.jobs[job].kind == JobKind::discharge; }
    Ahead* find_ahead(JobId job) {
        for (Ahead& container : ahead_) {
            if (container.job == job) {
                return &container;
            }
        }
        return nullptr;
    }
    void forget_ahead(JobId job);

    RunContext& run_;
    FinishedJobs& finished_;
    YardBlockId id_;
    Rails rails_;
    Racks racks_;
    std::vector<std::unique_ptr<GantryCrane>> cranes_;
    std::size_t idle_cranes_ = 0;
    /// Whether vehicles are served at racks, or at once as there are no crane queues.
    bool serves_without_cranes_ = false;
    /// A crane that has to travel sets off for the transfer points ahead of a discharge.
    bool meets_discharges_ = false;
    UnlimitedMachines machines_;
    /// Waterside orders, in the order of their arrival.
    std::vector<GantryOrder> waiting_;
    LandsideQueue landside_;
    std::vector<GantryOrder> chores_;
    std::vector<Ahead> ahead_;
};

}  // namespace quaysim
