#include "sim/actors/quay_log.hpp"

namespace quaysim {

QuayLog::QuayLog(RunContext& run, const JobBoard& board, QuayCraneId crane)
    : run_(run),
      board_(board),
      crane_(crane),
      jobs_(run.terminal.jobs_of(crane)),
      measures_(run.result.quay_cranes[crane]),
      breakdowns_(run.outages(run.scenario.quay_cranes.breakdowns, Purpose::quay_breakdown, crane.index())) {}

Millis QuayLog::work(CraneWork::Kind kind, JobId job, Millis start, Millis duration) {
    count_until(run_.now());
    const Millis end = breakdowns_.finish(start, duration);
    busy_until_ = std::max(busy_until_, end);
    if (run_.trace != nullptr && end > start) {
        run_.trace->crane_work.push_back(
            {run_.scenario.layout.quay_cranes[crane_].id, crane_, {}, kind, job, start, end});
    }
    return end;
}

void QuayLog::finish_move(Millis time) {
    ++measures_.moves;
    measures_.finish = std::max(measures_.finish, time);
}

void QuayLog::catch_up() {
    // While it works, no change of stage matters.
    if (busy_until_ < run_.now() && static_cast<std::size_t>(measures_.moves) < jobs_.size()) {
        count_until(run_.now());
    }
}

void QuayLog::end_run() {
    count_until(measures_.finish);
    if (run_.trace != nullptr) {
        breakdowns_.between({}, measures_.finish, [this](Outages::Span outage) {
            run_.trace->crane_work.push_back({run_.scenario.layout.quay_cranes[crane_].id,
                                              crane_,
                                              {},
                                              CraneWork::Kind::broken,
                                              {},
                                              outage.start,
                                              outage.end});
        });
    }
}

void QuayLog::count_until(Millis time) {
    count(measures_.working, std::min(busy_until_, time));
    if (counted_until_ < time) {
        const auto [reason, release] = awaited();
        count(measures_.waited[static_cast<std::size_t>(CraneWait::job_not_released)],
              std::min(release, time));
        count(measures_.waited[static_cast<std::size_t>(reason)], time);
    }
}

void QuayLog::count(Millis& measure, Millis until) {
    if (until > counted_until_) {
        const Millis broken = breakdowns_.time_out(counted_until_, until);
        measures_.broken += broken;
        measure += until - counted_until_ - broken;
        counted_until_ = until;
    }
}

CraneWait QuayLog::reason_for(JobId job) const {
    const JobStage stage = board_.progress(job).stage;
    if (stage == JobStage::open) {
        return CraneWait::no_agv_sent;
    }
    const bool at_yard = stage == JobStage::at_pickup && run_.scenario.jobs[job].kind == JobKind::load;
    return at_yard ? CraneWait::agv_held_at_yard : CraneWait::agv_in_traffic;
}

/// In listed order the next job decides. Otherwise it is whichever job is furthest on.
QuayLog::Awaited QuayLog::awaited() const {
    const Jobs& jobs = run_.scenario.jobs;
    if (run_.scenario.works_in_listed_order()) {
        const JobId next = jobs_[std::min(board_.served(crane_), jobs_.size() - 1)];
        return {reason_for(next), jobs[next].release};
    }
    Awaited found{CraneWait::no_agv_sent, Millis::max()};
    for (const JobId job : board_.candidates(crane_)) {
        found.release = std::min(found.release, jobs[job].release);
    }
    for (const JobId job : board_.on_their_way(crane_)) {
        found.release = std::min(found.release, jobs[job].release);
        found.reason = found.reason == CraneWait::agv_in_traffic ? found.reason : reason_for(job);
    }
    return found;
}

}  // namespace quaysim
