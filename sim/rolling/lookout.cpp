#include "sim/rolling/lookout.hpp"

#include <utility>

namespace quaysim::rolling {

Lookout::Lookout(const JobBoard& board, const ExpectedWork& work)
    : board_(board),
      terminal_(board.terminal()),
      work_(work),
      model_(work, terminal_.scenario().crane_queues),
      is_in_order_(terminal_.scenario().works_in_listed_order()),
      urgencies_(board, work),
      open_jobs_(board, work, urgencies_.yard_time()),
      last_given_(terminal_.layout().quay_cranes.size()),
      crane_free_(last_given_.size()),
      asker_drives_(work.pickups().size()) {
    snapshot_.block_urgency.resize(terminal_.layout().yard_blocks.size());
    snapshot_.yard_moves.resize(snapshot_.block_urgency.size());
}

const Snapshot& Lookout::look(const FreeVehicle& asker) {
    follow_board(asker.now);
    snapshot_.vehicles.assign(1, {0, work_.row_at(asker.node).value_or(0), drives_from(asker.node)});
    for (std::vector<YardMove>& moves : snapshot_.yard_moves) {
        moves.clear();
    }
    for (const QuayCraneId crane : board_.cranes()) {
        const JobId last = board_.last_served(crane);
        const ExpectedWork::Move move = last.valid() ? work_[last].quay : ExpectedWork::Move{};
        // What a platform holds is not on the board. It is taken to be half full.
        const bool is_load = last.valid() && work_[last].is_load;
        crane_free_[crane] = since_now(board_.last_served_at(crane)) +
                             (is_load ? move.cycle + move.leeway / 2 : -move.leeway / 2);
    }
    for (const Given& given : given_) {
        play(given);
    }
    std::sort(snapshot_.vehicles.begin() + 1, snapshot_.vehicles.end());
    list_cranes();
    urgencies_.weigh(snapshot_);
    return snapshot_;
}

void Lookout::follow_board(Millis now) {
    const Millis offered = std::exchange(snapshot_.now, now);
    if (const JobId job = std::exchange(offer_, {});
        job.valid() && board_.progress(job).stage != JobStage::open) {
        const Millis before = std::exchange(last_given_[board_.progress(job).crane], offered);
        given_.push_back({job, is_in_order_ ? before : open_jobs_.announced_at(job).value_or(offered)});
        urgencies_.note_given(job);
    }
    open_jobs_.forget_given();
    std::erase_if(given_, [this](const Given& given) {
        const JobBoard::Progress& progress = board_.progress(given.job);
        return progress.stage == JobStage::delivered &&
               (progress.kind == JobKind::load ||
                since_now(progress.since) + work_[given.job].yard.cycle < 0);
    });
}

Time Lookout::arrival_at_pickup(JobId job) const {
    const JobBoard::Progress& progress = board_.progress(job);
    const std::uint32_t column = work_[job].column;
    Time time = since_now(progress.since);
    if (progress.stage == JobStage::to_pickup) {
        const std::optional<std::uint32_t> row = work_.row_at(progress.node);
        time += row ? work_.empty_from(*row)[column]
                    : as_time(terminal_.router().time(progress.node, work_.pickups()[column])) *
                          work_.drive_factor();
        time = std::max(Time{}, time);
    }
    return std::max(time, since_now(terminal_.jobs()[job].release));
}

/// What is left of a job that has a vehicle. Whatever is overdue is taken to be about to happen.
void Lookout::play(const Given& given) {
    const JobBoard::Progress& progress = board_.progress(given.job);
    const ExpectedWork::Job& job = work_[given.job];
    const ExpectedWork::Drop& drop = work_.drop(given.job, progress.block);
    Time& crane_free = crane_free_[progress.crane];
    std::vector<YardMove>& yard_moves = snapshot_.yard_moves[drop.block];
    const auto at_quay = [&](const LightModel::AtQuay& handover) {
        crane_free = handover.crane_free + std::max(Time{}, -handover.end);
        return std::max(Time{}, handover.end);
    };
    const auto at_yard = [&](const LightModel::AtYard& handover) {
        yard_moves.push_back(handover.move);
        return std::max(Time{}, handover.end);
    };
    Time time = since_now(progress.since);
    if (progress.stage == JobStage::delivered) {
        yard_moves.push_back({drop.block, time - job.yard.handover, time + job.yard.cycle});
        return;
    }
    if (progress.stage <= JobStage::at_pickup) {
        const Time arrival = arrival_at_pickup(given.job);
        const Time told = since_now(given.told);
        time = job.is_load
                   ? at_yard(model_.retrieve(job.yard, arrival, told, snapshot_.queue_at(drop.block, work_)))
                   : at_quay(model_.discharge(job.quay, arrival,
                                              is_in_order_ ? crane_free : std::max(crane_free, told)));
    }
    if (progress.stage <= JobStage::to_drop) {
        time = std::max(Time{}, time + drop.loaded);
    }
    time = job.is_load ? at_quay(model_.load(job.quay, time, crane_free))
                       : at_yard(model_.store(job.yard, time, snapshot_.queue_at(drop.block, work_)));
    snapshot_.vehicles.push_back({time, drop.row, work_.empty_from(drop.row)});
}

const Time* Lookout::drives_from(NodeId node) {
    if (const std::optional<std::uint32_t> row = work_.row_at(node)) {
        return work_.empty_from(*row);
    }
    std::transform(work_.pickups().begin(), work_.pickups().end(), asker_drives_.begin(), [&](NodeId pickup) {
        return as_time(terminal_.router().time(node, pickup)) * work_.drive_factor();
    });
    return asker_drives_.data();
}

void Lookout::list_cranes() {
    std::size_t count = 0;
    for (const QuayCraneId id : board_.cranes()) {
        if (board_.open_jobs(id) == 0) {
            continue;
        }
        snapshot_.cranes.resize(std::max(snapshot_.cranes.size(), ++count));
        Snapshot::Crane& crane = snapshot_.cranes[count - 1];
        crane.id = id;
        crane.free = crane_free_[id];
        crane.last_given = since_now(last_given_[id]);
        crane.jobs_left = static_cast<std::uint32_t>(board_.jobs_left(id));
        open_jobs_.list(crane, snapshot_);
    }
    snapshot_.cranes.resize(count);
}

}  // namespace quaysim::rolling
