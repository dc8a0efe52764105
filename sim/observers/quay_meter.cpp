#include "sim/observers/quay_meter.hpp"

#include <algorithm>
#include <utility>

#include "model/terminal/machine_outages.hpp"

namespace quaysim {

QuayMeter::QuayMeter(const JobBoard& board, const Engine& clock, RandomStreams streams, RunResult& result)
    : board_(board), clock_(clock) {
    const Scenario& scenario = board.terminal().scenario();
    result.quay_cranes.resize(scenario.layout.quay_cranes.size());
    cranes_.reserve(result.quay_cranes.size());
    for (const QuayCraneId crane : board.cranes()) {
        cranes_.add({crane, &result.quay_cranes[crane], board.queue_at(crane).jobs.size(),
                     outages_of(crane, scenario, streams)});
    }
}

/// Breakdowns of a crane without a vessel cost nothing, and are not counted.
void QuayMeter::on(const event::CraneJoins& gang) {
    Crane& crane = cranes_[gang.crane];
    crane.count(crane.measures->working, crane.busy_until);
    if (gang.start > crane.counted_until) {
        crane.measures->idle += gang.start - std::exchange(crane.counted_until, gang.start);
        crane.measures->finish = gang.start;
    }
}

void QuayMeter::on(const event::RunEnded& /*end*/) {
    for (Crane& crane : cranes_) {
        count_until(crane, crane.measures->finish);
    }
}

void QuayMeter::count_until(Crane& crane, Millis time) const {
    crane.count(crane.measures->working, std::min(crane.busy_until, time));
    if (crane.counted_until < time) {
        count_wait_until(crane, time);
    }
}

void QuayMeter::count_wait_until(Crane& crane, Millis time) const {
    if (crane.lifts_left == 0 && board_.terminal().scenario().uses_berths()) {
        crane.count(crane.measures->interference, time);
        return;
    }
    const auto [reason, release] = awaited(crane);
    auto& waited = crane.measures->waited;
    crane.count(waited[static_cast<std::size_t>(CraneWait::job_not_released)], std::min(release, time));
    crane.count(waited[static_cast<std::size_t>(reason)], time);
}

void QuayMeter::Crane::count(Millis& measure, Millis until) {
    if (until > counted_until) {
        const Millis broken = breakdowns.time_out(counted_until, until);
        measures->broken += broken;
        measure += until - counted_until - broken;
        counted_until = until;
    }
}

/// In listed order a crane waits for its next job. Otherwise it waits for whichever job is furthest on.
QuayMeter::Awaited QuayMeter::awaited(const Crane& crane) const {
    const Scenario& scenario = board_.terminal().scenario();
    const WorkQueue& queue = board_.queue_at(crane.id);
    const auto reason = [](bool is_sent, bool is_at_yard) {
        const CraneWait if_sent = is_at_yard ? CraneWait::agv_held_at_yard : CraneWait::agv_in_traffic;
        return is_sent ? if_sent : CraneWait::no_agv_sent;
    };
    if (scenario.works_in_listed_order()) {
        const JobId next = queue.jobs[std::min(board_.served(crane.id), queue.jobs.size() - 1)];
        const JobBoard::Progress& progress = board_.progress(next);
        return {reason(progress.stage != JobStage::open,
                       progress.stage == JobStage::at_pickup && progress.kind == JobKind::load),
                scenario.jobs[next].release};
    }
    const std::size_t sent = board_.on_their_way(crane.id);
    Awaited found{reason(sent > 0, sent == board_.held_at_yard(crane.id)), queue.last_release};
    // Once every job is released, which of them came first no longer matters.
    if (queue.last_release > crane.counted_until) {
        const auto heed = [&](JobId job) {
            found.release = std::min(found.release, scenario.jobs[job].release);
        };
        std::for_each(board_.candidates(crane.id).begin(), board_.candidates(crane.id).end(), heed);
        board_.for_each_on_its_way(crane.id, heed);
    }
    return found;
}

}  // namespace quaysim
