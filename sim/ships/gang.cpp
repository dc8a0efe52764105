#include "sim/ships/gang.hpp"

#include <algorithm>
#include <cmath>

namespace quaysim {
namespace {

/// The jobs without a vehicle that a crane's list shows to the dispatcher.
constexpr std::size_t jobs_in_view = 6;
/// Fewer moves are not worth a change of cranes in a hatch.
constexpr int least_moves_shared = 3;

}  // namespace

Gang::Gang(const Dockside& dockside, VesselId vessel, BerthId berth, Millis start)
    : dockside_(dockside),
      run_(dockside.run),
      jobs_(run_.scenario.jobs),
      vessel_(vessel),
      berth_(berth),
      call_(dockside.port.calls[vessel]),
      start_(start),
      move_(std::max(Millis{1}, usual_quay_move(run_.scenario))),
      unlisted_(call_.lifts) {
    for (const Call::Part& part : call_.parts) {
        parts_.push_back({{part.jobs.rbegin(), part.jobs.rend()}, part.jobs.size()});
        for (const JobId job : part.jobs) {
            loads_ += jobs_[job].kind == JobKind::load ? 1 : 0;
            if (const std::optional<int> hatch = jobs_[job].hatch) {
                covers_.resize(std::max(covers_.size(), static_cast<std::size_t>(*hatch) + 1));
                ++covers_[static_cast<std::size_t>(*hatch)].jobs_left;
            }
        }
    }
    const QuayCraneSettings& cranes = run_.scenario.quay_cranes;
    split_.least_apart = least_hatches_apart(cranes);
    split_.hatch_to_hatch = cranes.hatch_spacing / cranes.gantry_speed;
    split_.least_part = least_moves_shared * move_;
}

std::size_t Gang::jobs_left() const {
    std::size_t left = unlisted_;
    for (const Member& member : members_) {
        left += run_.board().open_jobs(member.crane);
    }
    return left;
}

/// As many as could work at once on what is not listed yet.
std::size_t Gang::useful_cranes() const {
    std::size_t useful =
        call_.split == Call::Split::shared && unlisted_ > 0 ? unlisted_ + members_.size() : 0;
    std::optional<int> last;
    for (std::size_t part = 0; call_.split == Call::Split::by_hatch && part < parts_.size(); ++part) {
        const int hatch = *call_.parts[part].hatch;
        if (!parts_[part].unlisted.empty() && (!last || hatch >= *last + split_.least_apart)) {
            last = hatch;
            ++useful;
        }
    }
    const std::optional<int> most = run_.scenario.vessels()[vessel_].max_cranes;
    return std::min({useful, call_.lifts, most ? static_cast<std::size_t>(*most) : useful});
}

bool Gang::wants(QuayCraneId crane) const {
    if (call_.split != Call::Split::by_crane) {
        return members_.size() < useful_cranes();
    }
    for (std::size_t part = 0; part < parts_.size(); ++part) {
        if (call_.parts[part].crane == crane) {
            return parts_[part].free > 0;
        }
    }
    return false;
}

void Gang::add(QuayCraneId crane) {
    const Quay& quay = dockside_.port.quay;
    const auto above = std::find_if(members_.begin(), members_.end(), [&](const Member& other) {
        return quay.rank(other.crane) > quay.rank(crane);
    });
    Member joining{crane, &dockside_.stations.crane(crane).work()};
    // One that comes to work in progress has to travel in from that end.
    if (run_.now() > start_ && call_.split == Call::Split::by_hatch && !members_.empty()) {
        if (above == members_.begin()) {
            joining.hatch = *call_.parts.front().hatch - split_.least_apart;
        } else if (above == members_.end()) {
            joining.hatch = *call_.parts.back().hatch + split_.least_apart;
        }
    }
    Member& member = *members_.insert(above, joining);
    // Reviews come with the crane's moves, so one may come a move late.
    member.work->give_notice(dockside_.demand.lead_time(crane) + move_);
    run_.report<event::CraneJoins>(crane, std::max(start_, run_.now()));
    if (const Millis wait = start_ - run_.now(); wait > Millis{}) {
        add_chore(member, {std::nullopt, {}, wait, wait});
    }
    if (call_.split == Call::Split::by_crane) {
        while (call_.parts[member.part].crane != crane) {
            ++member.part;
        }
        member.quota = std::exchange(parts_[member.part].free, 0);
    }
}

/// Its neighbour would have to come back for that, even if the others are enough in number.
bool Gang::has_work_on_its_side(const Member& outer) const {
    if (members_.size() < 2) {
        return false;
    }
    const bool is_lowest = &outer == &members_.front();
    const std::optional<int> neighbour = members_[is_lowest ? 1 : members_.size() - 2].hatch;
    for (std::size_t part = 0; neighbour && part < parts_.size(); ++part) {
        const int hatch = *call_.parts[part].hatch;
        if (parts_[part].free > 0 && (is_lowest ? hatch < *neighbour : hatch > *neighbour)) {
            return true;
        }
    }
    return false;
}

QuayCraneId Gang::spare_crane() const {
    for (const Member& member : members_) {
        // A crane between two others cannot leave, and they must keep their distance from it.
        const bool is_outer = &member == &members_.front() || &member == &members_.back();
        if (member.is_idle() && members_.size() > useful_cranes() &&
            (call_.split != Call::Split::by_hatch || (is_outer && !has_work_on_its_side(member)))) {
            return member.crane;
        }
    }
    return {};
}

void Gang::remove(QuayCraneId crane) {
    std::erase_if(members_, [crane](const Member& member) { return member.crane == crane; });
    run_.expect_jobs(crane, berth_, 0);
}

/// The upper cranes go first, as they begin the hatches that two share. Each gets one job in a round.
void Gang::review() {
    awaits_yard_ = false;
    for (bool goes_on = true; goes_on;) {
        goes_on = false;
        for (auto member = members_.rbegin(); member != members_.rend(); ++member) {
            goes_on = advance(*member) || goes_on;
        }
    }
}

void Gang::review(QuayCraneId crane) {
    Member& member = *std::find_if(members_.begin(), members_.end(),
                                   [crane](const Member& one) { return one.crane == crane; });
    while (advance(member)) {
    }
}

/// Whether it is time to send a vehicle for the job that follows all that is on the crane's list.
bool Gang::is_due(const Member& member) const {
    return member.work->expected_end() <= run_.now() + dockside_.demand.lead_time(member.crane) + move_;
}

/// Under any policy, a crane gets no more vehicles than it can use.
bool Gang::has_room_on_list(const Member& member) const {
    const JobBoard& board = run_.board();
    return board.open_jobs(member.crane) < jobs_in_view &&
           member.work->moves_left() <=
               dockside_.demand.usable(member.crane) + board.held_at_yard(member.crane);
}

/// Takes one step for the crane. False if it can take none now.
bool Gang::advance(Member& member) {
    if (unlisted_ == 0 || !has_room_on_list(member) || (member.quota == 0 && !take_work(member))) {
        return false;
    }
    const JobId job = next_job(member);
    if (call_.split == Call::Split::by_hatch && awaits_own_discharge(job)) {
        parts_[member.part].free += std::exchange(member.quota, 0);
        return true;
    }
    prepare_hatch(member, job);
    if (member.is_preparing && !is_due(member)) {
        return false;
    }
    const LastingYard& yard = dockside_.yard;
    const bool is_load = jobs_[job].kind == JobKind::load;
    const YardBlockId block = is_load ? yard.block_of(job) : yard.block_for_discharge(job, member.crane);
    if (!block.valid()) {
        if (!is_load && member.work->is_finished() && !yard.expects_room()) {
            yard.refuse_full(job);
        }
        awaits_yard_ = true;
        if (call_.split == Call::Split::shared) {
            parts_[member.part].free += std::exchange(member.quota, 0);
        }
        return false;
    }
    list(member, job, block);
    return true;
}

bool Gang::take_work(Member& member) {
    if (call_.split != Call::Split::shared) {
        return call_.split == Call::Split::by_hatch && member.has_arrived() && is_due(member) &&
               take_hatch(member);
    }
    // Loading begins when the last discharge is off. No crane takes more than an even share of what is left
    // of either, so that they finish together.
    std::size_t left = parts_.front().free;
    std::size_t at_cranes = 0;
    for (const Member& other : members_) {
        left += other.work->moves_left() + other.quota;
        at_cranes += other.work->handovers_left();
    }
    if (!loading_since_) {
        left -= loads_;
        if (unlisted_ == loads_ && at_cranes == 0) {
            loading_since_ = run_.board().changes();
            left += loads_;
        }
    }
    if ((!loading_since_ && unlisted_ == loads_) || member.work->moves_left() * members_.size() >= left ||
        (member.is_preparing && !is_due(member))) {
        return false;
    }
    --parts_.front().free;
    member.quota = 1;
    return true;
}

void Gang::describe_split() {
    split_.cranes.clear();
    for (const Member& member : members_) {
        HatchSplit::Crane& crane = split_.cranes.emplace_back();
        crane.backlog =
            member.work->expected_end() - run_.now() + move_ * static_cast<std::int64_t>(member.quota);
        crane.hatch = member.hatch;
        if (member.hatch && member.chores_to_arrive > 0 && !member.is_idle()) {
            crane.claim =
                std::minmax(*member.hatch, member.has_arrived() ? *member.hatch : member.last_hatch);
        }
    }
    const Seconds cover{run_.scenario.quay_cranes.hatch_cover.mean()};
    split_.hatches.clear();
    for (std::size_t index = 0; index < parts_.size(); ++index) {
        const Part& part = parts_[index];
        const int number = *call_.parts[index].hatch;
        const Seconds chores = cover * (covers_[static_cast<std::size_t>(number)].are_off ? 1 : 2);
        split_.hatches.push_back(
            {number, part.free > 0 ? Seconds{move_} * static_cast<double>(part.free) + chores : Seconds{},
             part.free > 0 && !awaits_own_discharge(part.unlisted.back())});
    }
    split_.share_out();
}

bool Gang::take_hatch(Member& member) {
    describe_split();
    const std::optional<HatchSplit::Visit> visit =
        split_.next_visit(static_cast<std::size_t>(&member - members_.data()));
    if (!visit) {
        return false;
    }
    Part& part = parts_[visit->hatch];
    const double share = visit->work / split_.hatches[visit->hatch].work;
    member.part = visit->hatch;
    member.quota = std::clamp<std::size_t>(
        static_cast<std::size_t>(std::lround(share * static_cast<double>(part.free))), 1, part.free);
    part.free -= member.quota;
    return true;
}

/// Where the order is free, the next load is the one whose block is least busy, of the next few that are
/// there.
JobId Gang::next_job(const Member& member) {
    std::vector<JobId>& unlisted = parts_[member.part].unlisted;
    const Job& first = jobs_[unlisted.back()];
    if (run_.scenario.quay_cranes.order == CraneOrder::any && first.kind == JobKind::load) {
        const auto can_pass = [&](JobId job) {
            return jobs_[job].kind == JobKind::load && jobs_[job].hatch == first.hatch &&
                   jobs_[job].release <= first.release;
        };
        const auto busy = [this](JobId job) {
            const YardBlockId block = dockside_.yard.block_of(job);
            return block.valid() ? 1.0 * run_.board().slots()[block].lifts /
                                       run_.scenario.layout.yard_blocks[block].gantry_cranes
                                 : std::numeric_limits<double>::infinity();
        };
        const auto in_view =
            unlisted.rbegin() + static_cast<std::ptrdiff_t>(std::min(unlisted.size(), jobs_in_view));
        const auto best =
            std::min_element(unlisted.rbegin(), std::find_if_not(unlisted.rbegin(), in_view, can_pass),
                             [&](JobId a, JobId b) { return busy(a) < busy(b); });
        std::rotate(unlisted.rbegin(), best, best + 1);
    }
    return unlisted.back();
}

/// A crane that waited in a hatch for a box from another of the same vessel could be in the way of the one
/// that must bring it.
bool Gang::awaits_own_discharge(JobId job) const {
    const JobId source = jobs_[job].brought_by;
    return source.valid() && jobs_[source].vessel == vessel_ && !run_.board().progress(source).crane.valid();
}

void Gang::prepare_hatch(Member& member, JobId job) {
    const std::optional<int> hatch = jobs_[job].hatch;
    if (!hatch) {
        return;
    }
    if (member.hatch != hatch || member.chores_to_arrive == 0) {
        member.last_hatch = std::exchange(member.hatch, hatch).value_or(*hatch);
        const Millis travel = to_millis(split_.hatch_to_hatch * std::abs(*hatch - member.last_hatch));
        member.chores_to_arrive = add_chore(member, {CraneWork::Kind::travel, job, travel, travel});
        make_way_for(member);
    }
    if (!std::exchange(covers_[static_cast<std::size_t>(*hatch)].are_off, true)) {
        handle_covers(member, job, false);
    }
}

/// Cranes without work roll aside as it comes.
void Gang::make_way_for(const Member& member) {
    for (Member& other : members_) {
        if (call_.split == Call::Split::by_hatch && other.hatch && &other != &member && other.is_idle()) {
            const int nearest = *member.hatch + split_.least_apart * static_cast<int>(&other - &member);
            other.hatch =
                &other < &member ? std::min(*other.hatch, nearest) : std::max(*other.hatch, nearest);
        }
    }
}

std::size_t Gang::add_chore(Member& member, const QuayWork::Chore& chore) {
    member.is_preparing = true;
    dockside_.stations.crane(member.crane).note_more_work();
    return member.work->add_chore(chore);
}

void Gang::handle_covers(Member& member, JobId job, bool is_closing) {
    if (const Seconds usual{run_.scenario.quay_cranes.hatch_cover.mean()}; usual > Seconds{}) {
        add_chore(member,
                  {CraneWork::Kind::cover, job, run_.times.hatch_cover(job, is_closing), to_millis(usual)});
    }
}

void Gang::list(Member& member, JobId job, YardBlockId block) {
    member.is_preparing = false;
    if (member.work->handovers_left() == 0) {
        run_.expect_pause(member.crane, member.work->expected_end());
    }
    parts_[member.part].unlisted.pop_back();
    --member.quota;
    --unlisted_;
    run_.list_job(job, member.crane, block, loading_since_);
    dockside_.yard.note_listed(job);
    if (const std::optional<int> hatch = jobs_[job].hatch;
        hatch && --covers_[static_cast<std::size_t>(*hatch)].jobs_left == 0) {
        handle_covers(member, job, true);
    }
    tell_board();
    dockside_.stations.crane(member.crane).note_more_work();
    dockside_.dispatcher.policy().note_listed(job);
    dockside_.dispatcher.call_idle_vehicles();
}

/// Each crane is expected to get what it has taken on, and of the rest so much that they finish together.
void Gang::tell_board() {
    std::size_t left = unlisted_;
    for (const Member& member : members_) {
        left += member.work->moves_left();
    }
    const std::size_t even =
        call_.split == Call::Split::by_crane || unlisted_ == 0 ? 0 : left / members_.size();
    for (const Member& member : members_) {
        run_.expect_jobs(member.crane, berth_,
                         std::max(member.quota, even - std::min(even, member.work->moves_left())));
    }
}

}  // namespace quaysim
