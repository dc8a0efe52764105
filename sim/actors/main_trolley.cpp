#include "sim/actors/main_trolley.hpp"

namespace quaysim {

Process MainTrolley::live() {
    for (std::size_t turn = 0;; ++turn) {
        work_.note_progress();
        if (!work_.is_ready_for(turn)) {
            co_await work_.get_ready(*this, turn);
            portal_trolley_.wake();
        }
        const JobId job = work_.jobs()[turn];
        if (is_discharge(job)) {
            co_await sleep_until(
                work_.perform(CraneWork::Kind::cycle, job, now(), run_.times.quay_cycle(job, work_.crane())));
            while (!has_room()) {
                co_await wait();
            }
            ++put_on_;
            ++on_platform_;
            portal_trolley_.wake();
        } else {
            while (!holds(job)) {
                co_await wait();
            }
            --on_platform_;
            portal_trolley_.wake();
            const Millis end =
                work_.perform(CraneWork::Kind::cycle, job, now(), run_.times.quay_cycle(job, work_.crane()));
            work_.finish_move(job, end);
            finished_.set_down(job, end);
            co_await sleep_until(end);
        }
    }
}

void MainTrolley::note_handover(JobId job) {
    if (is_discharge(job)) {
        --on_platform_;
    } else {
        ++put_on_;
        ++on_platform_;
    }
    wake();
}

}  // namespace quaysim
