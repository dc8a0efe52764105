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
      recent_work_(block_work_.size()),
      calls_(std::max<std::size_t>(1, terminal_.layout().berths.size())) {
    for (const JobId job : IdRange<JobId>(board.open_jobs())) {
        block_work_[work[job].drop.block] += work_for_each_gantry(job, work[job].drop.block);
    }
}

void Urgencies::note_listed(JobId job) {
    block_work_[work_[job].drop.block] += work_for_each_gantry(job, work_[job].drop.block);
}

void Urgencies::note_given(JobId job) {
    block_work_[work_[job].drop.block] -= work_for_each_gantry(job, work_[job].drop.block);
    const float share = 1 / (3 * static_cast<float>(recent_work_.size()));
    for (Time& recent : recent_work_) {
        recent *= 1 - share;
    }
    recent_work_[board_.progress(job).block] += share * work_for_each_gantry(job, board_.progress(job).block);
}

/// How long the call needs if it has its cranes' share of the fleet.
Time Urgencies::fleet_time(const CallInHand& call, const Snapshot& snapshot) const {
    constexpr float with_waiting = 1.05F;
    const float share = static_cast<float>(call.cranes) / static_cast<float>(snapshot.cranes.size());
    Time work = static_cast<Time>(call.jobs) / share * work_.usual_job * with_waiting;
    for (const Vacancy& vehicle : snapshot.vehicles) {
        work += vehicle.time;
    }
    return work / static_cast<Time>(terminal_.scenario().fleet.size);
}

/// A crane's time is worth most when the call would end with it, and less the more slack it has against the
/// fleet and the other cranes.
void Urgencies::weigh(Snapshot& snapshot) {
    const auto finish = [this](const Snapshot::Crane& crane) {
        return std::max(Time{}, crane.free) + static_cast<Time>(crane.jobs_left) * work_.usual_quay_move;
    };
    std::fill(calls_.begin(), calls_.end(), CallInHand{});
    for (const Snapshot::Crane& crane : snapshot.cranes) {
        CallInHand& call = calls_[board_.berth_of(crane.id)];
        call.jobs += crane.jobs_left;
        ++call.cranes;
        call.end = terminal_.scenario().crane_queues ? std::max(call.end, finish(crane)) : 0;
    }
    const auto in_yard = static_cast<Time>(*std::max_element(block_work_.begin(), block_work_.end()));
    snapshot.time_left = 0;
    float jobs_a_second = 0;
    for (CallInHand& call : calls_) {
        if (call.cranes > 0) {
            call.end = std::max(
                {call.end, fleet_time(call, snapshot), terminal_.scenario().crane_queues ? in_yard : 0});
            snapshot.time_left = std::max(snapshot.time_left, call.end);
            jobs_a_second += static_cast<Time>(call.jobs) / (call.end + 1);
        }
    }
    if (!terminal_.scenario().crane_queues) {
        for (Snapshot::Crane& crane : snapshot.cranes) {
            crane.urgency = 0;
        }
        return;
    }
    const auto urgency = [&](UrgencyPart part, Time done, Time last) {
        return part.height * fading((last - done) / (part.reach * last + work_.usual_quay_move + 1));
    };
    for (Snapshot::Crane& crane : snapshot.cranes) {
        const Time last = calls_[board_.berth_of(crane.id)].end;
        crane.urgency =
            urgency(sharp_urgency, finish(crane), last) + urgency(broad_urgency, finish(crane), last);
    }
    for (const YardBlockId block : block_work_.ids()) {
        // What one more job adds to the waiting in a queue with this load.
        const float load = std::min(0.9F, recent_work_[block] * jobs_a_second);
        snapshot.block_urgency[block] =
            load / (1 - load) +
            urgency({1, sharp_urgency.reach}, static_cast<Time>(block_work_[block]), snapshot.time_left);
    }
}

}  // namespace quaysim::rolling
