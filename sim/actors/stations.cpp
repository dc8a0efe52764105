#include "sim/actors/stations.hpp"

namespace quaysim {
namespace {

/// How many jobs ahead of the vehicles a block with racks works. Without racks it is one.
constexpr std::size_t rack_horizon = 3;

}  // namespace

Stations::Stations(RunContext& run, Dispatcher& dispatcher, FinishedJobs& finished)
    : run_(run), jobs_(run.scenario.jobs), dispatcher_(dispatcher) {
    for (const QuayCraneId crane : run.scenario.layout.quay_cranes.ids()) {
        quay_cranes_.add(std::make_unique<QuayCrane>(run, finished, crane));
    }
    for (const YardBlockId block : run.scenario.layout.yard_blocks.ids()) {
        blocks_.add(std::make_unique<YardStation>(run, finished, block));
    }
}

void Stations::list_actors(std::vector<Actor*>& actors) const {
    for (const auto& crane : quay_cranes_) {
        actors.push_back(crane.get());
        if (crane->main_trolley() != nullptr) {
            actors.push_back(crane->main_trolley());
        }
    }
    for (const auto& block : blocks_) {
        actors.push_back(block.get());
        for (const auto& crane : block->cranes()) {
            actors.push_back(crane.get());
        }
    }
}

bool Stations::are_at_work() const {
    const auto is_due = [](const Actor* actor) { return actor != nullptr && actor->is_due(); };
    return std::any_of(
               quay_cranes_.begin(), quay_cranes_.end(),
               [&](const auto& crane) { return is_due(crane.get()) || is_due(crane->main_trolley()); }) ||
           std::any_of(blocks_.begin(), blocks_.end(),
                       [](const auto& block) { return block->has_waterside_work(); });
}

Move Stations::assign(JobId job, const FreeVehicle& vehicle) {
    if (const YardBlockId chosen = dispatcher_.block_for(job); chosen != run_.board().progress(job).block) {
        run_.choose_block(job, chosen);
    }
    const Job& moved = jobs_[job];
    QuayCrane& crane = *quay_cranes_[run_.board().progress(job).crane];
    YardStation& station = block(run_.board().progress(job).block);
    run_.advance_job(job, JobStage::to_pickup, vehicle.id, vehicle.node);
    if (run_.planner != nullptr) {
        run_.planner->note_given_out(run_.board().progress(job).crane);
    }
    dispatcher_.call_idle_vehicles();
    crane.expect(job);
    if (moved.kind == JobKind::load) {
        station.expect_load(job);
    }
    if (run_.scenario.works_in_listed_order()) {
        announce_loads_after(job);
    } else {
        announce_coming_jobs();
    }
    return {job, moved, crane, station};
}

/// The yard knows the work queues, and fetches the loads that come next before they have a vehicle.
void Stations::announce_loads_after(JobId job) {
    const Gate turn = run_.board().work_queues().turn(job);
    const std::vector<JobId>& list = run_.board().work_queues()[turn.queue].jobs;
    for (std::size_t ahead = 1; ahead <= rack_horizon && turn.served + ahead < list.size(); ++ahead) {
        const JobId next = list[turn.served + ahead];
        if (jobs_[next].kind == JobKind::discharge || run_.board().progress(next).stage != JobStage::open) {
            continue;
        }
        // A crane that is about to take this job's container has no hand free for the next.
        const bool in_the_way = jobs_[job].kind == JobKind::discharge &&
                                run_.board().progress(job).block == run_.board().progress(next).block;
        if (YardStation& station = block(run_.board().progress(next).block);
            station.has_racks() || (ahead == 1 && !in_the_way)) {
            station.expect_load(next);
        }
    }
}

void Stations::announce_coming_jobs() {
    for (const JobId job : dispatcher_.policy().coming_jobs()) {
        const JobBoard::Progress& progress = run_.board().progress(job);
        if (progress.kind == JobKind::load) {
            block(progress.block).expect_load(job);
        } else {
            quay_cranes_[progress.crane]->announce(job);
        }
    }
}

void Stations::end_run() {
    for (const auto& crane : quay_cranes_) {
        crane->end_run();
    }
    for (const auto& block : blocks_) {
        for (const auto& crane : block->cranes()) {
            crane->end_run();
        }
    }
}

}  // namespace quaysim
