#include "model/terminal/handling_times.hpp"

#include <algorithm>

namespace quaysim {

Millis usual_quay_move(const Scenario& scenario) {
    const double handover = scenario.quay_cranes.mean_handover();
    const double cycle = scenario.quay_cranes.mean_cycle();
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
    std::array<double, DrawBatch::capacity> values{};
    values.fill(time.mean());
    for (std::size_t first = 0; first < jobs; first += values.size()) {
        const std::size_t count = std::min(values.size(), jobs - first);
        if (is_drawn) {
            for (std::size_t index = 0; index < values.size(); ++index) {
                batch.set_key(index, purpose, JobId{first + index}.index());
            }
            batch.generate(count);
            time.sample(batch, std::span(values).first(count));
        }
        for (std::size_t index = 0; index < count; ++index) {
            column.times[first + index] = to_millis(total(JobId{first + index}, Seconds{values[index]}));
        }
    }
    return column;
}

template <class Id>
HandlingTimes::Column HandlingTimes::column_by_station(TimeAt time, Id Job::*station) const {
    Column column{{}, ~0U};
    column.times.reserve(terminal_.jobs().size());
    for (const JobId job : terminal_.jobs().ids()) {
        column.times.push_back((this->*time)(job, (terminal_.jobs()[job].*station).index()));
    }
    return column;
}

HandlingTimes::Column HandlingTimes::quay_handover_column() const {
    if (quay_.differ()) {
        return column_by_station(&HandlingTimes::quay_handover_at, &Job::quay_crane);
    }
    return column(terminal_.scenario().quay_cranes.handover, Purpose::quay_handover, false,
                  [](JobId /*job*/, Seconds handover) { return handover; });
}

HandlingTimes::Column HandlingTimes::quay_cycle_column() const {
    if (quay_.differ()) {
        return column_by_station(&HandlingTimes::quay_cycle_at, &Job::quay_crane);
    }
    const QuayCraneSettings& quay = terminal_.scenario().quay_cranes;
    const bool differs = quay.twin_share > 0 && quay.twin_extra > Seconds{};
    return column(quay.cycle, Purpose::quay_cycle, differs,
                  [&](JobId job, Seconds cycle) { return cycle + (differs ? twin_extra(job) : Seconds{}); });
}

HandlingTimes::Column HandlingTimes::yard_handover_column() const {
    if (yard_.differ()) {
        return column_by_station(&HandlingTimes::yard_handover_at, &Job::yard_block);
    }
    const bool differs = terminal_.scenario().quay_cranes.twin_share > 0;
    return column(
        terminal_.scenario().yard_cranes.handover, Purpose::yard_handover, differs,
        [&](JobId job, Seconds handover) {
            return handover +
                   (differs ? other_box_at_yard(job, terminal_.jobs()[job].yard_block.index()) : Seconds{});
        });
}

HandlingTimes::Column HandlingTimes::bay_column() const {
    if (yard_.differ()) {
        return column_by_station(&HandlingTimes::work_at_bay_at, &Job::yard_block);
    }
    const YardCraneSettings& yard = terminal_.scenario().yard_cranes;
    const Seconds to_slot = reaching();
    return column(yard.cycle, Purpose::yard_cycle, yard.rehandles.has_value(), [&](JobId job, Seconds cycle) {
        return cycle + to_slot + (yard.rehandles ? rehandling(job) : Seconds{});
    });
}

Millis HandlingTimes::quay_handover_at(JobId job, std::size_t crane) const {
    return to_millis(
        drawn(*quay_.of(crane, terminal_.jobs()[job].kind).handover, Purpose::quay_handover, job, 0));
}

Millis HandlingTimes::quay_cycle_at(JobId job, std::size_t crane) const {
    return to_millis(drawn(*quay_.of(crane, terminal_.jobs()[job].kind).cycle, Purpose::quay_cycle, job, 0) +
                     twin_extra(job));
}

Millis HandlingTimes::yard_handover_at(JobId job, std::size_t block) const {
    return to_millis(
        drawn(*yard_.of(block, terminal_.jobs()[job].kind).handover, Purpose::yard_handover, job, 0) +
        other_box_at_yard(job, block));
}

Millis HandlingTimes::work_at_bay_at(JobId job, std::size_t block) const {
    return to_millis(drawn(*yard_.of(block, terminal_.jobs()[job].kind).cycle, Purpose::yard_cycle, job, 0) +
                     reaching() + (terminal_.scenario().yard_cranes.rehandles ? rehandling(job) : Seconds{}));
}

Millis HandlingTimes::least_of(JobId job, TimeAt time, const StationTimes& stations) const {
    Millis least = clock_limit;
    for (const std::uint32_t station : stations.unlike_stations()) {
        least = std::min(least, (this->*time)(job, station));
    }
    return least;
}

Millis HandlingTimes::least_at_quay(JobId id, TimeAt time) const {
    const Scenario& scenario = terminal_.scenario();
    const Job& job = terminal_.jobs()[id];
    const bool is_open = scenario.uses_berths() && !scenario.vessels()[job.vessel].names_cranes;
    return is_open ? least_of(id, time, quay_) : (this->*time)(id, job.quay_crane.index());
}

Millis HandlingTimes::least_in_yard(JobId id, TimeAt time) const {
    const Job& job = terminal_.jobs()[id];
    const bool is_open = job.has_choice || terminal_.scenario().uses_berths();
    return is_open ? least_of(id, time, yard_) : (this->*time)(id, job.yard_block.index());
}

Seconds HandlingTimes::twin_extra(JobId job) const {
    return is_twin(job) ? terminal_.scenario().quay_cranes.twin_extra : Seconds{};
}

Seconds HandlingTimes::drawn(const Distribution& time, Purpose purpose, JobId job,
                             std::uint32_t detail) const {
    return Seconds{streams_ ? time.sample(streams_->draws(purpose, job.index(), detail)) : time.mean()};
}

Seconds HandlingTimes::reaching() const {
    const std::optional<GantryMotion>& motion = terminal_.scenario().yard_cranes.motion;
    return motion ? motion->trolley_distance / motion->trolley_speed +
                        2 * (motion->hoist_distance / motion->hoist_speed)
                  : Seconds{};
}

/// A gantry crane takes one box at a time, so the vehicle stays for a whole further move.
Seconds HandlingTimes::other_box_at_yard(JobId job, std::size_t block) const {
    if (!is_twin(job)) {
        return {};
    }
    const YardCraneSettings& yard = terminal_.scenario().yard_cranes;
    const auto [handover, cycle] = yard_.of(block, terminal_.jobs()[job].kind);
    const Seconds travel =
        yard.motion ? 2 * (bay_position(job, terminal_.jobs()[job].yard_block) / yard.motion->gantry_speed)
                    : Seconds{};
    return drawn(*handover, Purpose::yard_handover, job, 1) + drawn(*cycle, Purpose::yard_cycle, job, 1) +
           reaching() + travel + (yard.rehandles ? rehandling(job, 1) : Seconds{});
}

HandlingTimes::HandlingTimes(const Terminal& terminal, const std::optional<RandomStreams>& streams)
    : terminal_(terminal),
      streams_(streams),
      quay_(terminal.scenario().quay_cranes, terminal.layout().quay_cranes.size()),
      yard_(terminal.scenario().yard_cranes, terminal.layout().yard_blocks.size()),
      quay_handover_(quay_handover_column()),
      quay_cycle_(quay_cycle_column()),
      yard_handover_(yard_handover_column()),
      work_at_bay_(bay_column()) {}

Millis HandlingTimes::yard_cycle(JobId job, YardBlockId block) const {
    const std::optional<GantryMotion>& motion = terminal_.scenario().yard_cranes.motion;
    return work_at_bay(job, block) +
           (motion ? 2 * to_millis(bay_position(job, block) / motion->gantry_speed) : Millis{});
}

Metres HandlingTimes::bay_position(JobId job, YardBlockId id) const {
    const Job& moved = terminal_.jobs()[job];
    const YardBlock& block = terminal_.layout().yard_blocks[id];
    if (moved.bay) {
        return block.bay_length * (std::min(*moved.bay, block.bays) - 0.5);
    }
    // A box lies where its discharge put it.
    const JobId stacked_by = moved.brought_by.valid() ? moved.brought_by : job;
    const auto bays = static_cast<std::size_t>(block.bays);
    return block.bay_length * (streams_ ? streams_->draws(Purpose::bay, stacked_by.index()).below(bays) + 0.5
                                        : block.bays / 2.0);
}

Seconds HandlingTimes::rehandling(JobId job, std::uint32_t box) const {
    const auto& [probability, duration] = *terminal_.scenario().yard_cranes.rehandles;
    if (is_discharge(job)) {
        return {};
    }
    if (!streams_) {
        return Seconds{probability * duration.mean()};
    }
    Draws draws = streams_->draws(Purpose::rehandle, job.index(), box);
    return Seconds{draws.uniform() < probability ? duration.next(draws) : 0};
}

bool HandlingTimes::needs_rehandle(JobId job) const {
    const std::optional<Rehandles>& rehandles = terminal_.scenario().yard_cranes.rehandles;
    return streams_ && rehandles && !is_discharge(job) &&
           streams_->draws(Purpose::rehandle, job.index()).uniform() < rehandles->probability;
}

Millis HandlingTimes::lift(JobId job) const {
    return to_millis(drawn(*terminal_.scenario().fleet.lift, Purpose::lift, job, 0));
}

Millis HandlingTimes::hatch_cover(JobId job, bool is_closing) const {
    return to_millis(
        drawn(terminal_.scenario().quay_cranes.hatch_cover, Purpose::hatch_cover, job, is_closing ? 1 : 0));
}

}  // namespace quaysim
