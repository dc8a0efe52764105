#include "model/terminal/handling_times.hpp"

#include <algorithm>

namespace quaysim {

Millis usual_quay_move(const Scenario& scenario) {
    const double handover = scenario.quay_cranes.handover.mean();
    const double cycle = scenario.quay_cranes.cycle.mean();
    return to_millis(Seconds{scenario.has_platforms() ? std::max(handover, cycle) : handover + cycle});
}

template <class Use>
void HandlingTimes::draw_for_each_job(const Distribution& time, Purpose purpose, const Use& use) const {
    if (!luck_ || !time.is_random()) {
        const Seconds mean{time.mean()};
        for (const JobId job : jobs_.ids()) {
            use(job, mean);
        }
        return;
    }
    DrawBatch batch(*luck_);
    for (std::size_t first = 0; first < jobs_.size(); first += DrawBatch::capacity) {
        for (std::size_t index = 0; index < DrawBatch::capacity; ++index) {
            batch.set_key(index, purpose, JobId{first + index}.index());
        }
        const std::size_t count = std::min(DrawBatch::capacity, jobs_.size() - first);
        batch.generate(count);
        for (std::size_t index = 0; index < count; ++index) {
            use(JobId{first + index}, Seconds{time.sample(batch, index)});
        }
    }
}

HandlingTimes::HandlingTimes(const Terminal& terminal, const std::optional<Luck>& luck)
    : terminal_(terminal), luck_(luck), jobs_(terminal.jobs().size()) {
    const auto into = [this](Millis Drawn::*column) {
        return [this, column](JobId job, Seconds time) { jobs_[job].*column = to_millis(time); };
    };
    const QuayCraneSettings& quay = terminal.scenario().quay_cranes;
    const YardCraneSettings& yard = terminal.scenario().yard_cranes;
    draw_for_each_job(quay.handover, Purpose::quay_handover, into(&Drawn::quay_handover));
    draw_for_each_job(quay.cycle, Purpose::quay_cycle, into(&Drawn::quay_cycle));
    draw_for_each_job(yard.handover, Purpose::yard_handover, into(&Drawn::yard_handover));

    const std::optional<GantryMotion>& motion = yard.motion;
    const Seconds reaching = motion ? motion->trolley_distance / motion->trolley_speed +
                                          2 * (motion->hoist_distance / motion->hoist_speed)
                                    : Seconds{};
    draw_for_each_job(yard.cycle, Purpose::yard_cycle, [&](JobId job, Seconds cycle) {
        jobs_[job].work_at_bay = to_millis(cycle + reaching + (yard.rehandles ? rehandling(job) : Seconds{}));
    });
}

Millis HandlingTimes::yard_cycle(JobId job) const {
    const std::optional<GantryMotion>& motion = terminal_.scenario().yard_cranes.motion;
    return work_at_bay(job) + (motion ? 2 * to_millis(bay_position(job) / motion->gantry_speed) : Millis{});
}

Metres HandlingTimes::bay_position(JobId job) const {
    const Job& moved = terminal_.jobs()[job];
    const YardBlock& block = terminal_.layout().yard_blocks[moved.yard_block];
    if (moved.bay) {
        return block.bay_length * (*moved.bay - 0.5);
    }
    const auto bays = static_cast<std::size_t>(block.bays);
    return block.bay_length *
           (luck_ ? luck_->draws(Purpose::bay, job.index()).below(bays) + 0.5 : block.bays / 2.0);
}

Seconds HandlingTimes::rehandling(JobId job) const {
    const auto& [probability, duration] = *terminal_.scenario().yard_cranes.rehandles;
    if (is_discharge(job)) {
        return {};
    }
    if (!luck_) {
        return Seconds{probability * duration.mean()};
    }
    Draws draws = luck_->draws(Purpose::rehandle, job.index());
    return Seconds{draws.uniform() < probability ? duration.next(draws) : 0};
}

bool HandlingTimes::needs_rehandle(JobId job) const {
    const std::optional<Rehandles>& rehandles = terminal_.scenario().yard_cranes.rehandles;
    return luck_ && rehandles && !is_discharge(job) &&
           luck_->draws(Purpose::rehandle, job.index()).uniform() < rehandles->probability;
}

Millis HandlingTimes::lift(JobId job) const {
    const Distribution& time = *terminal_.scenario().fleet.lift;
    return to_millis(Seconds{luck_ ? time.sample(luck_->draws(Purpose::lift, job.index())) : time.mean()});
}

}  // namespace quaysim
