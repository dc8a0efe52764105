#include "sim/rolling/urgencies.hpp"

namespace quaysim::rolling {
namespace {

/// A crane's urgency has a sharp part, which keeps the last cranes level, and a broad one, which keeps those
/// with slack from being left until they have none.
struct UrgencyPart {
    float height;
    /// The share of the time left over which it fades.
    float reach;
};
constexpr UrgencyPart sharp_urgency{3, 0.01F};
constexpr UrgencyPart broad_urgency{1, 0.16F};

/// Falls off as e^-x does, in arithmetic that is the same on every machine.
float fading(float x) {
    return 1 / (1 + x * (1 + x * (0.5F + x / 6)));
}

}  // namespace

Urgencies::Urgencies(const JobBoard& board, const ExpectedWork& work)
    : board_(board),
      terminal_(board.terminal()),
      work_(work),
      block_work_(terminal_.layout().yard_blocks.size()),
      recent_work_(block_work_.size()) {
    for (const JobId job : terminal_.jobs().ids()) {
        block_work_[work[job].drop.block] += work_for_each_gantry(job, work[job].drop.block);
    }
}

void Urgencies::note_given(JobId job) {
    block_work_[work_[job].drop.block] -= work_for_each_gantry(job, work_[job].drop.block);
    const float share = 1 / (3 * static_cast<float>(recent_work_.size()));
    for (Time& recent : recent_work_) {
        recent *= 1 - share;
    }
    recent_work_[board_.progress(job).block] += share * work_for_each_gantry(job, board_.progress(job).block);
}

/// A crane's time is worth most when the call would end with it, and less the more slack it has against the
/// fleet and the other cranes.
void Urgencies::weigh(Snapshot& snapshot) const {
    const auto open = static_cast<Time>(board_.open_jobs());
    const auto finish = [this](const Snapshot::Crane& crane) {
        return std::max(Time{}, crane.free) + static_cast<Time>(crane.jobs_left) * work_.usual_quay_move;
    };
    constexpr float with_waiting = 1.05F;
    Time fleet_work = open * work_.usual_job * with_waiting;
    for (const Vacancy& vehicle : snapshot.vehicles) {
        fleet_work += vehicle.time;
    }
    Time& last = snapshot.time_left;
    last = fleet_work / static_cast<Time>(terminal_.scenario().fleet.size);
    if (!terminal_.scenario().crane_queues) {
        for (Snapshot::Crane& crane : snapshot.cranes) {
            crane.urgency = 0;
        }
        return;
    }
    for (const Snapshot::Crane& crane : snapshot.cranes) {
        last = std::max(last, finish(crane));
    }
    last = std::max(last, static_cast<Time>(*std::max_element(block_work_.begin(), block_work_.end())));
    const auto urgency = [&](UrgencyPart part, Time done) {
        return part.height * fading((last - done) / (part.reach * last + work_.usual_quay_move + 1));
    };
    for (Snapshot::Crane& crane : snapshot.cranes) {
        crane.urgency = urgency(sharp_urgency, finish(crane)) + urgency(broad_urgency, finish(crane));
    }
    const float jobs_a_second = open / (last + 1);
    for (const YardBlockId block : block_work_.ids()) {
        // What one more job adds to the waiting in a queue with this load.
        const float load = std::min(0.9F, recent_work_[block] * jobs_a_second);
        snapshot.block_urgency[block] =
            load / (1 - load) + urgency({1, sharp_urgency.reach}, static_cast<Time>(block_work_[block]));
    }
}

}  // namespace quaysim::rolling
