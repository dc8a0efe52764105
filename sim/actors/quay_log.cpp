#include "sim/actors/quay_log.hpp"

namespace quaysim {

QuayLog::QuayLog(RunContext& run, const JobBoard& board, QuayCraneId crane)
    : run_(run),
      board_(board),
      crane_(crane),
      jobs_(run.terminal.jobs_of(crane)),
      measures_(run.result.quay_cranes[crane]),
      breakdowns_(run.outages(run.scenario.quay_cranes.breakdowns, Purpose::quay_breakdown, crane.index())),
      last_release_(run.terminal.last_release(crane)) {}

Millis QuayLog::work(CraneWork::Kind kind, JobId job, Millis start, Millis duration) {
    count_until(run_.now());
    const Millis end = breakdowns_.finish(start, duration);
    busy_until_ = std::max(busy_until_, end);
    if (run_.trace != nullptr && end > start) {
        trace(kind, job, start, end);
    }
    return end;
}

void QuayLog::finish_move(Millis time) {
    ++measures_.moves;
    measures_.finish = std::max(measures_.finish, time);
}

void QuayLog::trace(CraneWork::Kind kind, JobId job, Millis start, Millis end) {
    run_.trace_work({run_.scenario.layout.quay_cranes[crane_].id, crane_, {}, kind, job, start, end});
}

void QuayLog::end_run() {
    count_until(measures_.finish);
    if (run_.trace != nullptr) {
        breakdowns_.between({}, measures_.finish, [this](Outages::Span outage) {
            trace(CraneWork::Kind::broken, {}, outage.start, outage.end);
        });
    }
}

void QuayLog::count_until(Millis time) {
    count(measures_.working, std::min(busy_until_, time));
    if (counted_until_ < time) {
        count_wait_until(time);
    }
}

void QuayLog::count_wait_until(Millis time) {
    const auto [reason, release] = awaited();
    count(measures_.waited[static_cast<std::size_t>(CraneWait::job_not_released)], std::min(release, time));
    count(measures_.waited[static_cast<std::size_t>(reason)], time);
}

void QuayLog::count(Millis& measure, Millis until) {
    if (until > counted_until_) {
        const Millis broken = breakdowns_.time_out(counted_until_, until);
        measures_.broken += broken;
        measure += until - counted_until_ - broken;
        counted_until_ = until;
    }
}

/// In listed order the next job decides. Otherwise it is whichever job is furthest on.
QuayLog::Awaited QuayLog::awaited() const {
    const Jobs& jobs = run_.scenario.jobs;
    const auto reason = [](bool is_sent, bool is_at_yard) {
        const CraneWait if_sent = is_at_yard ? CraneWait::agv_held_at_yard : CraneWait::agv_in_traffic;
        return is_sent ? if_sent : CraneWait::no_agv_sent;
    };
    if (run_.scenario.works_in_listed_order()) {
        const JobId next = jobs_[std::min(board_.served(crane_), jobs_.size() - 1)];
        const JobStage stage = board_.progress(next).stage;
        return {
            reason(stage != JobStage::open, stage == JobStage::at_pickup && jobs[next].kind == JobKind::load),
            jobs[next].release};
    }
    const std::size_t sent = board_.on_their_way(crane_);
    // Once every job is released, which of them came first no longer matters.
    Awaited found{reason(sent > 0, sent == board_.held_at_yard(crane_)), last_release_};
    if (last_release_ > counted_until_) {
        const auto heed = [&](JobId job) { found.release = std::min(found.release, jobs[job].release); };
        std::for_each(board_.candidates(crane_).begin(), board_.candidates(crane_).end(), heed);
        board_.for_each_on_its_way(crane_, heed);
    }
    return found;
}

}  // namespace quaysim
