#include "sim/rolling/horizon_search.hpp"

#include <functional>

namespace quaysim::rolling {
namespace {

/// In jobs. Further on, the mean times say too little.
constexpr std::size_t horizon = 12;
/// At the usual effort: the extensions to try for each job of a plan, but of at least so many drafts.
constexpr double usual_tries = 80;
constexpr double least_drafts = 4;

/// Odd multipliers scatter the parts of a draft's signature.
std::uint64_t scattered(std::uint64_t value) {
    value = (value + 1) * 0x9E3779B97F4A7C15;
    return (value ^ value >> 29U) * 0xBF58476D1CE4E5B9;
}

}  // namespace

HorizonSearch::HorizonSearch(const ExpectedWork& work, const Scenario& scenario)
    : work_(work),
      model_(work, scenario.crane_queues),

      effort_(scenario.dispatch.effort),
      drafts_(1) {}

void HorizonSearch::plan(const Snapshot& snapshot, std::span<const JobId> beginning, HorizonPlan& best) {
    snapshot_ = &snapshot;
    start();
    std::size_t width = 1;
    for (std::size_t depth = 0; depth < horizon; ++depth) {
        extensions_.clear();
        if (depth < beginning.size()) {
            for (std::uint32_t draft = 0; draft < draft_count_; ++draft) {
                list_extensions(draft, beginning[depth]);
            }
        }
        const bool is_free = extensions_.empty();
        for (std::uint32_t draft = 0; is_free && draft < draft_count_; ++draft) {
            list_extensions(draft, {});
        }
        if (extensions_.empty()) {
            break;
        }
        if (is_free) {
            const double drafts =
                usual_tries * static_cast<double>(draft_count_) / static_cast<double>(extensions_.size());
            width = static_cast<std::size_t>(std::max(1.0, effort_ * std::max(drafts, least_drafts)));
        }
        keep_best(width);
    }
    best.cost = drafts_.front().cost;
    best.steps.clear();
    for (std::uint32_t link = drafts_.front().last_step; link != 0; link = links_[link].before) {
        best.steps.push_back(links_[link].step);
    }
    std::reverse(best.steps.begin(), best.steps.end());
}

void HorizonSearch::start() {
    Draft& first = drafts_.front();
    const std::span<const Vacancy> vehicles =
        std::span(snapshot_->vehicles).first(std::min(snapshot_->vehicles.size(), horizon + 1));
    first.vehicles.assign(vehicles.rbegin(), vehicles.rend());
    first.cranes.clear();
    for (const Snapshot::Crane& crane : snapshot_->cranes) {
        first.cranes.push_back({crane.free, crane.last_given, 0, 0, crane.jobs_left});
    }
    first.yard_moves.clear();
    first.waste = 0;
    first.signature = 0;
    first.last_step = 0;
    draft_count_ = 1;
    links_.resize(1);
    finishes_.resize(first.cranes.size());
}

/// When a crane would be done if it never waited after the next vehicle that is free, less the work that it
/// had left at the start. So only its idle time is in it.
inline Time HorizonSearch::finish(std::size_t crane, const CraneState& state, Time next_vehicle) const {
    const Snapshot::Crane& seen = snapshot_->cranes[crane];
    const Time done = static_cast<Time>(seen.jobs_left - state.jobs_left) * work_.usual_quay_move;
    if (state.jobs_left == 0) {
        return state.free - done;
    }
    const Snapshot::Opening& next =
        seen.openings[std::min<std::size_t>(state.next, seen.openings.size() - 1)];
    return model_.later_of(state.free, std::max(next_vehicle + next.lead, next.released)) - done;
}

inline HorizonSearch::CraneState HorizonSearch::after(CraneState state, const Snapshot::Crane& crane,
                                                      const Step& step, Time crane_free) {
    return {crane_free, step.given, state.given | 1U << step.opening,
            state.next + (step.opening < crane.in_turn ? 1 : 0), state.jobs_left - 1};
}

inline HorizonSearch::Passage HorizonSearch::play(const Draft& draft, const CraneState& crane,
                                                  const Snapshot::Opening& opening, bool is_in_turn,
                                                  const ExpectedWork::Drop& drop) const {
    const Vacancy& vehicle = draft.vehicles.back();
    const ExpectedWork::Job& job = *opening.work;
    const Time arrival = std::max(vehicle.time + vehicle.drives[job.column], opening.release);
    const Time told = opening.told.value_or(is_in_turn ? crane.last_given : vehicle.time);
    const YardQueue queue{drop.block, work_.gantries(drop.block), snapshot_->yard_moves[drop.block],
                          draft.yard_moves};
    if (job.is_load) {
        const LightModel::AtYard yard = model_.retrieve(job.yard, arrival, told, queue);
        const LightModel::AtQuay quay = model_.load(job.quay, yard.end + drop.loaded, crane.free);
        return {quay.end, quay.crane_free, yard.move};
    }
    const LightModel::AtQuay quay = model_.discharge(job.quay, arrival, std::max(crane.free, told));
    const LightModel::AtYard yard = model_.store(job.yard, quay.end + drop.loaded, queue);
    return {yard.end, quay.crane_free, yard.move};
}

void HorizonSearch::list_extensions(std::uint32_t number, JobId only) {
    const Draft& draft = drafts_[number];
    const Vacancy& vehicle = draft.vehicles.back();
    // With one vehicle, the next to be free is this one again.
    const Time next_vehicle =
        std::min(draft.vehicles.size() > 1 ? draft.vehicles.end()[-2].time : std::numeric_limits<Time>::max(),
                 vehicle.time + work_.usual_job);
    Time lateness = 0;
    for (std::size_t crane = 0; crane < draft.cranes.size(); ++crane) {
        finishes_[crane] = finish(crane, draft.cranes[crane], next_vehicle);
        lateness += snapshot_->cranes[crane].urgency * finishes_[crane];
    }
    for (std::size_t crane = 0; crane < draft.cranes.size(); ++crane) {
        const CraneState& state = draft.cranes[crane];
        const Snapshot::Crane& seen = snapshot_->cranes[crane];
        const auto try_opening = [&](std::uint32_t index) {
            const Snapshot::Opening& opening = seen.openings[index];
            if (only.valid() && opening.job != only) {
                return;
            }
            const ExpectedWork::Job& job = *opening.work;

            for (const ExpectedWork::Drop& drop : opening.drops) {
                const Passage passage = play(draft, state, opening, index < seen.in_turn, drop);
                const Step step{static_cast<std::uint16_t>(crane), static_cast<std::uint8_t>(index),
                                static_cast<std::uint8_t>(&drop - opening.drops.data()), vehicle.time};
                // For a choice of blocks, against the best on the shortlist.
                const ExpectedWork::Drop& usual = opening.drops.front();
                const Time waste =
                    draft.waste +

                    passage.vehicle_free - vehicle.time - job.quay.handover - usual.loaded -
                    job.yard.handover - work_.column_price(job.column) - work_.row_price(vehicle.row) +
                    work_.row_price(drop.row) - work_.row_price(usual.row) +
                    (snapshot_->block_urgency[drop.block] - snapshot_->block_urgency[usual.block]) *
                        job.yard.cycle;
                const Time later = finish(crane, after(state, seen, step, passage.crane_free), next_vehicle) -
                                   finishes_[crane];
                extensions_.push_back(
                    {waste + lateness + seen.urgency * later, waste, number, step, passage});
            }
        };
        if (state.next < seen.in_turn) {
            try_opening(state.next);
        }
        for (std::uint32_t index = seen.in_turn; index < seen.openings.size(); ++index) {
            if ((state.given >> index & 1U) == 0) {
                try_opening(index);
            }
        }
    }
}

void HorizonSearch::keep_best(std::size_t width) {
    ranking_.clear();
    for (const Extension& extension : extensions_) {
        ranking_.emplace_back(extension.cost, ranking_.size());
    }
    std::make_heap(ranking_.begin(), ranking_.end(), std::greater<>());
    next_drafts_.resize(std::max(next_drafts_.size(), std::min(width, ranking_.size())));
    std::size_t kept = 0;
    for (; !ranking_.empty() && kept < width; ranking_.pop_back()) {
        std::pop_heap(ranking_.begin(), ranking_.end(), std::greater<>());
        const auto& [cost, waste, parent, step, passage] = extensions_[ranking_.back().second];
        const Draft& before = drafts_[parent];
        const Snapshot::Opening& opening = step.in(*snapshot_);
        const std::uint32_t row = opening.drops[step.drop].row;
        const auto place = [](std::uint32_t at) { return scattered(std::uint64_t{at} << 32U | ~0U); };
        const std::uint64_t signature = before.signature + scattered(opening.job.index()) + place(row) -
                                        place(before.vehicles.back().row);
        const auto is_alike = [signature](const Draft& other) { return other.signature == signature; };
        if (std::any_of(next_drafts_.data(), next_drafts_.data() + kept, is_alike)) {
            continue;
        }
        Draft& draft = next_drafts_[kept++];
        draft = before;
        draft.waste = waste;
        draft.cost = cost;
        draft.signature = signature;
        draft.cranes[step.crane] =
            after(draft.cranes[step.crane], snapshot_->cranes[step.crane], step, passage.crane_free);
        draft.yard_moves.push_back(passage.yard_move);
        draft.vehicles.back() = {passage.vehicle_free, row, work_.empty_from(row)};
        for (auto moved = draft.vehicles.end() - 1; moved != draft.vehicles.begin() && moved[-1] < moved[0];
             --moved) {
            std::swap(moved[-1], moved[0]);
        }
        links_.push_back({step, std::exchange(draft.last_step, static_cast<std::uint32_t>(links_.size()))});
    }
    std::swap(drafts_, next_drafts_);
    draft_count_ = kept;
}

}  // namespace quaysim::rolling
