#include "sim/rolling/snapshot.hpp"

#include <numeric>

namespace quaysim::rolling {
namespace {

/// Of each crane's jobs. A plan keeps a bit for each.
constexpr std::size_t most_openings = 32;
constexpr std::size_t listed_jobs_in_view = 12;
constexpr std::size_t most_blocks_tried = 5;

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

Lookout::Lookout(const JobBoard& board, const ExpectedWork& work)
    : board_(board),
      terminal_(board.terminal()),
      work_(work),

      model_(work, terminal_.scenario().crane_queues),
      is_in_order_(terminal_.scenario().works_in_listed_order()),
      last_given_(terminal_.layout().quay_cranes.size()),
      block_work_(terminal_.layout().yard_blocks.size()),
      recent_work_(block_work_.size()),
      crane_free_(last_given_.size()),
      asker_drives_(work.pickups().size()),
      shortlists_(last_given_.size()) {
    for (const JobId job : terminal_.jobs().ids()) {
        block_work_[work[job].drop.block] += work_for_each_gantry(job, work[job].drop.block);
    }
    std::size_t longest = 0;
    for (const QuayCraneId crane : board.cranes()) {
        std::vector<JobId>& list = lists_.emplace_back(board.queue_at(crane).jobs);
        std::stable_sort(list.begin(), list.end(), [this](JobId a, JobId b) {
            return !is_in_order_ && terminal_.jobs()[a].release < terminal_.jobs()[b].release;
        });
        std::reverse(list.begin(), list.end());
        longest = std::max(longest, list.size());
    }
    const double fleet_time =
        static_cast<double>(board.open_jobs()) * work.usual_job / terminal_.scenario().fleet.size;
    const double yard_time = *std::max_element(block_work_.begin(), block_work_.end());
    keeps_to_list_ = is_in_order_ || (terminal_.scenario().crane_queues &&
                                      std::max(fleet_time, yard_time) <
                                          0.8 * static_cast<double>(longest) * work.usual_quay_move);
    snapshot_.block_urgency.resize(block_work_.size());
    snapshot_.yard_moves.resize(block_work_.size());
}

const Snapshot& Lookout::look(const FreeVehicle& asker) {
    now_ = asker.now;
    follow_board();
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
    weigh_urgencies();
    return snapshot_;
}

void Lookout::follow_board() {
    if (const auto [job, time] = std::exchange(offer_, {});
        job.valid() && board_.progress(job).stage != JobStage::open) {
        const Millis before = std::exchange(last_given_[board_.progress(job).crane], time);
        const auto announced = std::find_if(announced_.begin(), announced_.end(),
                                            [job = job](const Dated& one) { return one.job == job; });
        given_.push_back({job, is_in_order_                    ? before
                               : announced != announced_.end() ? announced->time
                                                               : time});
        block_work_[work_[job].drop.block] -= work_for_each_gantry(job, work_[job].drop.block);
        const float share = 1 / (3 * static_cast<float>(recent_work_.size()));
        for (Time& recent : recent_work_) {
            recent *= 1 - share;
        }
        recent_work_[board_.progress(job).block] +=
            share * work_for_each_gantry(job, board_.progress(job).block);
    }
    std::erase_if(announced_,
                  [this](const Dated& one) { return board_.progress(one.job).stage != JobStage::open; });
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
        time = job.is_load ? at_yard(model_.retrieve(job.yard, arrival, told, queue_at(drop.block)))
                           : at_quay(model_.discharge(
                                 job.quay, arrival, is_in_order_ ? crane_free : std::max(crane_free, told)));
    }
    if (progress.stage <= JobStage::to_drop) {
        time = std::max(Time{}, time + drop.loaded);
    }
    time = job.is_load ? at_quay(model_.load(job.quay, time, crane_free))
                       : at_yard(model_.store(job.yard, time, queue_at(drop.block)));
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
        crane.jobs_left = static_cast<std::uint32_t>(board_.open_jobs(id));
        list_openings(crane);
        find_leads(crane);
    }
    snapshot_.cranes.resize(count);
}

void Lookout::list_openings(Snapshot::Crane& crane) {
    crane.openings.clear();
    shortlists_[crane.id].clear();
    const auto is_open = [this](JobId job) { return board_.progress(job).stage == JobStage::open; };
    const std::size_t in_view = keeps_to_list_ ? listed_jobs_in_view : 2;
    next_in_list(crane.id);
    for (auto job = lists_[crane.id].rbegin();
         job != lists_[crane.id].rend() && crane.openings.size() < in_view; ++job) {
        if (is_open(*job)) {
            add_opening(crane, *job, work_[*job].is_load ? announcement(*job) : long_ago);
        }
    }
    crane.in_turn = static_cast<std::uint32_t>(crane.openings.size());
    for (const JobId job : keeps_to_list_ ? std::span<const JobId>{} : board_.candidates(crane.id)) {
        const auto is_listed = [job](const Snapshot::Opening& opening) { return opening.job == job; };
        if (crane.openings.size() < most_openings &&
            std::none_of(crane.openings.begin(), crane.openings.end(), is_listed)) {
            const std::optional<Time> told = announcement(job);
            add_opening(crane, job, !told && may_announce(job) ? Time{} : told);
        }
    }
}

JobId Lookout::next_in_list(QuayCraneId crane) {
    std::vector<JobId>& list = lists_[crane];
    while (!list.empty() && board_.progress(list.back()).stage != JobStage::open) {
        list.pop_back();
    }
    return list.empty() ? JobId{} : list.back();
}

void Lookout::find_leads(Snapshot::Crane& crane) const {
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
            const Time ready =
                model_
                    .retrieve(job.yard, 0, opening.told.value_or(crane.last_given), queue_at(job.drop.block))
                    .end -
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

void Lookout::add_opening(Snapshot::Crane& crane, JobId job, std::optional<Time> told) {
    const ExpectedWork::Job& work = work_[job];
    Snapshot::Opening opening{job, &work, since_now(terminal_.jobs()[job].release), told, {&work.drop, 1}};
    if (const Job& listed = terminal_.jobs()[job]; listed.has_choice) {
        // One shortlist serves the crane's next jobs, as far as they may use it.
        std::vector<ExpectedWork::Drop>& drops = shortlists_[crane.id];
        const auto is_allowed = [&](const ExpectedWork::Drop& drop) {
            return board_.may_use(job, drop.block);
        };
        if (drops.empty()) {
            opening.drops = shortlist(job, drops);
        } else if (std::all_of(drops.begin(), drops.end(), is_allowed)) {
            opening.drops = drops;
        }
    }
    crane.openings.push_back(opening);
}

/// The blocks that are near, soon free, and good to drive on from.
std::span<const ExpectedWork::Drop> Lookout::shortlist(JobId job,
                                                       std::vector<ExpectedWork::Drop>& drops) const {
    for (const YardBlockId block : block_work_.ids()) {
        if (board_.may_use(job, block)) {
            drops.push_back(work_.drop(job, block));
        }
    }
    const auto cost = [&](const ExpectedWork::Drop& drop) {
        const Time externality = snapshot_.block_urgency[drop.block] * work_[job].yard.cycle;
        return std::pair{drop.loaded + work_.row_price(drop.row) + externality, drop.block};
    };
    const auto kept = drops.begin() + static_cast<std::ptrdiff_t>(std::min(drops.size(), most_blocks_tried));
    std::partial_sort(drops.begin(), kept, drops.end(),
                      [&](const auto& a, const auto& b) { return cost(a) < cost(b); });
    drops.erase(kept, drops.end());
    return drops;
}

std::optional<Time> Lookout::announcement(JobId job) const {
    const auto found = std::find_if(announced_.begin(), announced_.end(),
                                    [job](const Dated& one) { return one.job == job; });
    return found != announced_.end() ? std::optional(since_now(found->time)) : std::nullopt;
}

bool Lookout::may_announce(JobId job) const {
    const YardBlockId block = work_[job].drop.block;
    const auto is_held_there = [&](const Dated& one) {
        return work_[one.job].is_load && work_[one.job].drop.block == block;
    };
    return work_[job].is_load &&
           std::count_if(announced_.begin(), announced_.end(), is_held_there) + 1 < work_.gantries(block);
}

bool Lookout::announce(JobId job) {
    if (announcement(job)) {
        return false;
    }
    announced_.push_back({job, now_});
    return true;
}

/// A crane's time is worth most when the call would end with it, and less the more slack it has against the
/// fleet and the other cranes.
void Lookout::weigh_urgencies() {
    const auto open = static_cast<Time>(board_.open_jobs());
    const auto finish = [this](const Snapshot::Crane& crane) {
        return std::max(Time{}, crane.free) + static_cast<Time>(crane.jobs_left) * work_.usual_quay_move;
    };
    constexpr float with_waiting = 1.05F;
    Time fleet_work = open * work_.usual_job * with_waiting;
    for (const Vacancy& vehicle : snapshot_.vehicles) {
        fleet_work += vehicle.time;
    }
    Time& last = snapshot_.time_left;
    last = fleet_work / static_cast<Time>(terminal_.scenario().fleet.size);
    if (!terminal_.scenario().crane_queues) {
        for (Snapshot::Crane& crane : snapshot_.cranes) {
            crane.urgency = 0;
        }
        return;
    }
    for (const Snapshot::Crane& crane : snapshot_.cranes) {
        last = std::max(last, finish(crane));
    }
    last = std::max(last, static_cast<Time>(*std::max_element(block_work_.begin(), block_work_.end())));
    const auto urgency = [&](UrgencyPart part, Time done) {
        return part.height * fading((last - done) / (part.reach * last + work_.usual_quay_move + 1));
    };
    for (Snapshot::Crane& crane : snapshot_.cranes) {
        crane.urgency = urgency(sharp_urgency, finish(crane)) + urgency(broad_urgency, finish(crane));
    }
    const float jobs_a_second = open / (last + 1);
    for (const YardBlockId block : block_work_.ids()) {
        // What one more job adds to the waiting in a queue with this load.
        const float load = std::min(0.9F, recent_work_[block] * jobs_a_second);
        snapshot_.block_urgency[block] =
            load / (1 - load) + urgency({1, sharp_urgency.reach}, static_cast<Time>(block_work_[block]));
    }
}

}  // namespace quaysim::rolling
