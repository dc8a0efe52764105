#include "sim/dispatch/arrival_estimates.hpp"

#include "model/terminal/drive_times.hpp"

namespace quaysim {

ArrivalEstimates::ArrivalEstimates(const JobBoard& board)
    : board_(board),
      terminal_(board.terminal()),
      quay_move_(usual_quay_move(terminal_.scenario())),
      quay_handover_(terminal_.scenario().quay_cranes.mean_handover()),
      quay_cycle_(quay_move_ - quay_handover_),
      yard_handover_(terminal_.scenario().yard_cranes.mean_handover()),
      crane_free_at_(terminal_.layout().quay_cranes.size()) {
    constexpr std::size_t jobs_sampled = 32;

    DriveTimes drives(terminal_);
    const std::size_t stride = terminal_.jobs().size() / jobs_sampled + 1;
    Seconds usual{};
    Seconds free_flow{};

    for (const JobId job : terminal_.jobs().ids()) {
        loaded_drives_.add(
            terminal_.router().time(terminal_.pickup_node(job), terminal_.drop_node(job), Cargo::loaded));
        if (job.index() % stride == 0) {
            usual += drives.loaded_leg(job);
            free_flow += loaded_drives_.back();
        }
    }

    drive_factor_ = free_flow > Seconds{} ? usual / free_flow : 1;
    for (Seconds& drive : loaded_drives_) {
        drive *= drive_factor_;
    }
}

void ArrivalEstimates::note_listed(JobId job) {
    loaded_drives_[job] =
        terminal_.router().time(board_.pickup_node(job), board_.drop_node(job), Cargo::loaded) *
        drive_factor_;
}

Seconds ArrivalEstimates::arrival_at_crane(JobId job, Vehicle vehicle) const {
    const Seconds drive = terminal_.router().time(vehicle.node, board_.pickup_node(job)) * drive_factor_;

    return std::max<Seconds>(vehicle.free_at + drive, terminal_.jobs()[job].release) + work_before_crane(job);
}

Seconds ArrivalEstimates::expected_at_crane(JobId job) const {
    const JobBoard::Progress& progress = board_.progress(job);
    if (progress.stage == JobStage::to_pickup) {
        return arrival_at_crane(job, {progress.since, progress.node});
    }
    if (progress.stage == JobStage::at_pickup) {
        return std::max(progress.since, terminal_.jobs()[job].release) + work_before_crane(job);
    }
    return progress.since + (progress.stage == JobStage::to_drop ? loaded_drive(job) : Seconds{});
}

void ArrivalEstimates::follow_crane(QuayCraneId crane, Seconds now) {
    const auto cycle_after = [this](JobId job) {
        return job.valid() && !is_discharge(job) ? quay_cycle_ : Seconds{};
    };
    const bool queues = terminal_.scenario().crane_queues;
    Seconds& free_at = crane_free_at_[crane];
    free_at = board_.last_served_at(crane) + cycle_after(board_.last_served(crane));
    board_.for_each_on_its_way(crane, [&](JobId job) {
        const Seconds start = std::max(expected_at_crane(job), queues ? due(job, free_at) : Seconds{});
        const Seconds end = std::max(start + quay_handover_, now);
        free_at = end + cycle_after(job);
        vehicles_.push_back({end + (is_discharge(job) ? loaded_drive(job) + yard_handover_ : Seconds{}),
                             board_.drop_node(job)});
    });
}

void ArrivalEstimates::update(Millis now) {
    vehicles_.clear();
    for (const QuayCraneId crane : board_.cranes()) {
        follow_crane(crane, now);
    }
    for (const VehicleId vehicle : terminal_.vehicles()) {
        const JobId job = board_.job_of(vehicle);
        if (job.valid() && is_discharge(job) && board_.progress(job).stage >= JobStage::to_drop) {
            const JobBoard::Progress& progress = board_.progress(job);
            const Seconds drive = progress.stage == JobStage::to_drop ? loaded_drive(job) : Seconds{};
            vehicles_.push_back(
                {std::max<Seconds>(progress.since + drive + yard_handover_, now), board_.drop_node(job)});
        }
    }
}

}  // namespace quaysim
