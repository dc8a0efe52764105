#include "sim/actors/quay_work.hpp"

namespace quaysim {

Process QuayWork::get_ready(Actor& trolley, std::size_t turn) {
    while (!is_ready_for(turn)) {
        if (!has_chore_before(turn)) {
            co_await trolley.wait();
            continue;
        }
        const Chore chore = chores_.front();
        const Millis start = run_.now();
        const Millis end =
            chore.kind ? perform(*chore.kind, chore.job, start, chore.duration) : start + chore.duration;
        chore_start_ = start;
        for (Millis due = expected_end() - notice_;
             run_.now() < due && due < std::min(end, start + chore.expected);
             due = expected_end() - notice_) {
            co_await trolley.sleep_until(due);
            note_progress();
        }
        co_await trolley.sleep_until(end);
        chores_.erase(chores_.begin());
        ++chores_done_;
        chore_start_.reset();
        note_progress();
    }
}

std::size_t QuayWork::add_chore(const Chore& chore) {
    chores_.push_back({chore, jobs_.size()});
    return chores_done_ + chores_.size();
}

Millis QuayWork::expected_end() const {
    Millis end = std::clamp(last_move_, run_.now(), run_.now() + usual_move_) +
                 usual_move_ * static_cast<std::int64_t>(handovers_left());
    for (const Chore& chore : chores_) {
        end += chore.expected;
    }
    return chore_start_ ? end - std::min(run_.now() - *chore_start_, chores_.front().expected) : end;
}

void QuayWork::end_run() {
    breakdowns_.between({}, last_move_, [this](Outages::Span outage) {
        run_.report<event::CraneWasBroken>(crane_, YardBlockId{}, outage,
                                           [this] { return run_.scenario.layout.quay_cranes[crane_].id; });
    });
}

}  // namespace quaysim
