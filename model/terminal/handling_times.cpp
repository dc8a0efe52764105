#include "model/terminal/handling_times.hpp"

#include <algorithm>

namespace quaysim {

Millis usual_quay_move(const Scenario& scenario) {
    const double handover = scenario.quay_cranes.handover.mean();
    const double cycle = scenario.quay_cranes.cycle.mean();
    return to_millis(Seconds{scenario.has_platforms() ? std::max(handover, cycle) : handover + cycle});
}

/// `total` makes a job's time from its draw. `differs` says that it does so in more than one way.
template <class Total>
HandlingTimes::Column HandlingTimes::column(const Distribution& time, Purpose purpose, bool differs,
                                            const Total& total) const {
    const bool is_drawn = streams_ && time.is_random();
    if (!is_drawn && !differs) {
        return {{to_millis(total(JobId{}, Seconds{time.mean()}))}};
    }
    const std::size_t jobs = terminal_.jobs().size();
    Column column{std::vector<Millis>(jobs), ~0U};
    DrawBatch batch(streams_.value_or(RandomStreams(0, 0)));
    std::array<double, DrawBatch::capacity> drawn{};
    drawn.fill(time.mean());
    for (std::size_t first = 0; first < jobs; first += drawn.size()) {
        const std::size_t count = std::min(drawn.size(), jobs - first);
        if (is_drawn) {
            for (std::size_t index = 0; index < drawn.size(); ++index) {
                batch.set_key(index, purpose, JobId{first + index}.index());
            }
            batch.generate(count);
            time.sample(batch, std::span(drawn).first(count));
        }
        for (std::size_t index = 0; index < count; ++index) {
            column.times[first + index] = to_millis(total(JobId{first + index}, Seconds{drawn[index]}));
        }
    }
    return column;
}

HandlingTimes::Column HandlingTimes::column(const Distribution& time, Purpose purpose) const {
    return column(time, purpose, false, [](JobId /*job*/, Seconds drawn) { return drawn; });
}

HandlingTimes::Column HandlingTimes::bay_column() const {
    const YardCraneSettings& yard = terminal_.scenario().yard_cranes;
    const std::optional<GantryMotion>& motion = yard.motion;
    const Seconds reaching = motion ? motion->trolley_distance / motion->trolley_speed +
                                          2 * (motion->hoist_distance / motion->hoist_speed)
                                    : Seconds{};
    return column(yard.cycle, Purpose::yard_cycle, yard.rehandles.has_value(), [&](JobId job, Seconds cycle) {
        return cycle + reaching + (yard.rehandles ? rehandling(job) : Seconds{});
    });
}

HandlingTimes::HandlingTimes(const Terminal& terminal, const std::optional<RandomStreams>& streams)
    : terminal_(terminal),
      streams_(streams),
      quay_handover_(column(terminal.scenario().quay_cranes.handover, Purpose::quay_handover)),
      quay_cycle_(column(terminal.scenario().quay_cranes.cycle, Purpose::quay_cycle)),
      yard_handover_(column(terminal.scenario().yard_cranes.handover, Purpose::yard_handover)),
      work_at_bay_(bay_column()) {}

Millis HandlingTimes::yard_cycle(JobId job, YardBlockId block) const {
    const std::optional<GantryMotion>& motion = terminal_.scenario().yard_cranes.motion;
    return work_at_bay(job) +
           (motion ? 2 * to_millis(bay_position(job, block) / motion->gantry_speed) : Millis{});
}

Metres HandlingTimes::bay_position(JobId job, YardBlockId id) const {
    const Job& moved = terminal_.jobs()[job];
    const YardBlock& block = terminal_.layout().yard_blocks[id];
    if (moved.bay) {
        return block.bay_length * (*moved.bay - 0.5);
    }
    const auto bays = static_cast<std::size_t>(block.bays);
    return block.bay_length *
           (streams_ ? streams_->draws(Purpose::bay, job.index()).below(bays) + 0.5 : block.bays / 2.0);
}

Seconds HandlingTimes::rehandling(JobId job) const {
    const auto& [probability, duration] = *terminal_.scenario().yard_cranes.rehandles;
    if (is_discharge(job)) {
        return {};
    }
    if (!streams_) {
        return Seconds{probability * duration.mean()};
    }
    Draws draws = streams_->draws(Purpose::rehandle, job.index());
    return Seconds{draws.uniform() < probability ? duration.next(draws) : 0};
}

bool HandlingTimes::needs_rehandle(JobId job) const {
    const std::optional<Rehandles>& rehandles = terminal_.scenario().yard_cranes.rehandles;
    return streams_ && rehandles && !is_discharge(job) &&
           streams_->draws(Purpose::rehandle, job.index()).uniform() < rehandles->probability;
}

Millis HandlingTimes::lift(JobId job) const {
    const Distribution& time = *terminal_.scenario().fleet.lift;
    return to_millis(
        Seconds{streams_ ? time.sample(streams_->draws(Purpose::lift, job.index())) : time.mean()});
}

}  // namespace quaysim
