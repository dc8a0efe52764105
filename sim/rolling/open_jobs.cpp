#include "sim/rolling/open_jobs.hpp"

namespace quaysim::rolling {
namespace {

/// Of each crane's jobs. A plan keeps a bit for each.
constexpr std::size_t most_openings = 32;
constexpr std::size_t listed_jobs_in_view = 12;
constexpr std::size_t most_blocks_tried = 5;

}  // namespace

OpenJobs::OpenJobs(const JobBoard& board, const ExpectedWork& work, double yard_time)
    : board_(board),
      terminal_(board.terminal()),
      work_(work),
      model_(work, terminal_.scenario().crane_queues),
      shortlists_(terminal_.layout().quay_cranes.size()) {
    const Scenario& scenario = terminal_.scenario();
    std::size_t longest = 0;
    for (const QuayCraneId crane : board.cranes()) {
        std::vector<JobId>& list = lists_.emplace_back(board.queue_at(crane).jobs);
        if (!scenario.works_in_listed_order()) {
            std::stable_sort(list.begin(), list.end(), [&](JobId a, JobId b) {
                return scenario.jobs[a].release < scenario.jobs[b].release;
            });
        }
        std::reverse(list.begin(), list.end());
        longest = std::max(longest, list.size());
    }
    const double fleet_time = static_cast<double>(board.open_jobs()) * work.usual_job / scenario.fleet.size;
    const double crane_time = static_cast<double>(longest) * work.usual_quay_move;
    keeps_to_list_ = scenario.works_in_listed_order() ||
                     (scenario.crane_queues && std::max(fleet_time, yard_time) < 0.8 * crane_time);
}

void OpenJobs::list(Snapshot::Crane& crane, const Snapshot& snapshot) {
    const auto announcement = [&](JobId job) {
        const std::optional<Millis> time = announced_at(job);
        return time ? std::optional(snapshot.since_now(*time)) : std::nullopt;
    };
    crane.openings.clear();
    shortlists_[crane.id].clear();
    const auto is_open = [this](JobId job) { return board_.progress(job).stage == JobStage::open; };
    const std::size_t in_view = keeps_to_list_ ? listed_jobs_in_view : 2;
    next_in_list(crane.id);
    for (auto job = lists_[crane.id].rbegin();
         job != lists_[crane.id].rend() && crane.openings.size() < in_view; ++job) {
        if (is_open(*job)) {
            add_opening(crane, *job, work_[*job].is_load ? announcement(*job) : long_ago, snapshot);
        }
    }
    crane.in_turn = static_cast<std::uint32_t>(crane.openings.size());
    for (const JobId job : keeps_to_list_ ? std::span<const JobId>{} : board_.candidates(crane.id)) {
        const auto is_listed = [job](const Snapshot::Opening& opening) { return opening.job == job; };
        if (crane.openings.size() < most_openings &&
            std::none_of(crane.openings.begin(), crane.openings.end(), is_listed)) {
            const std::optional<Time> told = announcement(job);
            add_opening(crane, job, !told && may_announce(job) ? Time{} : told, snapshot);
        }
    }
    find_leads(crane, snapshot);
}

JobId OpenJobs::next_in_list(QuayCraneId crane) {
    std::vector<JobId>& list = lists_[crane];
    while (!list.empty() && board_.progress(list.back()).stage != JobStage::open) {
        list.pop_back();
    }
    return list.empty() ? JobId{} : list.back();
}

void OpenJobs::find_leads(Snapshot::Crane& crane, const Snapshot& snapshot) const {
    const Time move = work_.usual_quay_move;
    // Other cranes want vehicles too, so the next to be free will seldom go to this one.
    const Time until_next_vehicle = move / 2;
    const Time gained_by_each_job = 0.7F * move;
    for (std::size_t index = crane.openings.size(); index-- > 0;) {
        Snapshot::Opening& opening = crane.openings[index];
        const ExpectedWork::Job& job = *opening.work;
        const Time after_pickup =
            (job.is_load ? job.yard.handover + job.drop.loaded : -job.quay.cycle) - job.quay.leeway / 2;
        opening.lead = until_next_vehicle + work_.usual_empty_drive + after_pickup;
        opening.released = opening.release + after_pickup;
        if (job.is_load && index == 0) {
            const YardQueue queue = snapshot.queue_at(job.drop.block, work_);
            const Time ready =
                model_.retrieve(job.yard, 0, opening.told.value_or(crane.last_given), queue).end -
                job.yard.handover;
            opening.released = std::max(opening.released, ready + after_pickup);
        }
        if (index + 1 < crane.in_turn) {
            const Snapshot::Opening& next = crane.openings[index + 1];
            opening.lead = std::max(opening.lead, next.lead - gained_by_each_job);
            opening.released = std::max(opening.released, next.released - move);
        }
    }
}

void OpenJobs::add_opening(Snapshot::Crane& crane, JobId job, std::optional<Time> told,
                           const Snapshot& snapshot) {
    const ExpectedWork::Job& work = work_[job];
    Snapshot::Opening opening{
        job, &work, snapshot.since_now(terminal_.jobs()[job].release), told, {&work.drop, 1}};
    if (const Job& listed = terminal_.jobs()[job]; listed.has_choice) {
        // One shortlist serves the crane's next jobs, as far as they may use it.
        std::vector<ExpectedWork::Drop>& drops = shortlists_[crane.id];
        const auto is_allowed = [&](const ExpectedWork::Drop& drop) {
            return board_.may_use(job, drop.block);
        };
        if (drops.empty()) {
            shortlist(job, snapshot, drops);
        }
        if (std::all_of(drops.begin(), drops.end(), is_allowed)) {
            opening.drops = drops;
        }
    }
    crane.openings.push_back(opening);
}

/// The blocks that are near, not crowded, and good to drive on from.
void OpenJobs::shortlist(JobId job, const Snapshot& snapshot, std::vector<ExpectedWork::Drop>& drops) const {
    for (const YardBlockId block : snapshot.block_urgency.ids()) {
        if (board_.may_use(job, block)) {
            drops.push_back(work_.drop(job, block));
        }
    }
    const auto cost = [&](const ExpectedWork::Drop& drop) {
        const Time externality = snapshot.block_urgency[drop.block] * work_[job].yard.cycle;
        return std::pair{drop.loaded + work_.row_price(drop.row) + externality, drop.block};
    };
    const auto kept = drops.begin() + static_cast<std::ptrdiff_t>(std::min(drops.size(), most_blocks_tried));
    std::partial_sort(drops.begin(), kept, drops.end(),
                      [&](const auto& a, const auto& b) { return cost(a) < cost(b); });
    drops.erase(kept, drops.end());
}

bool OpenJobs::may_announce(JobId job) const {
    const YardBlockId block = work_[job].drop.block;
    const auto is_held_there = [&](const Announcement& one) {
        return work_[one.job].is_load && work_[one.job].drop.block == block;
    };
    return work_[job].is_load &&
           std::count_if(announced_.begin(), announced_.end(), is_held_there) + 1 < work_.gantries(block);
}

bool OpenJobs::announce(JobId job, Millis now) {
    if (announced_at(job)) {
        return false;
    }
    announced_.push_back({job, now});
    return true;
}

std::optional<Millis> OpenJobs::announced_at(JobId job) const {
    const auto found = std::find_if(announced_.begin(), announced_.end(),
                                    [job](const Announcement& one) { return one.job == job; });
    return found != announced_.end() ? std::optional(found->time) : std::nullopt;
}

void OpenJobs::forget_given() {
    std::erase_if(announced_, [this](const Announcement& one) {
        return board_.progress(one.job).stage != JobStage::open;
    });
}

}  // namespace quaysim::rolling
