#include "sim/actors/quay_crane.hpp"

#include <algorithm>
#include <utility>

namespace quaysim {

QuayCrane::QuayCrane(RunContext& run, FinishedJobs& finished, QuayCraneId id)
    : Actor(run.engine),
      run_(run),
      finished_(finished),
      id_(id),
      fetches_ahead_(run.scenario.crane_queues && !run.scenario.works_in_listed_order() &&
                     run.scenario.quay_cranes.mean_cycle() > 0),
      fetching_takes_time_(run.scenario.quay_cranes.mean_cycle() > 0 ||
                           run.scenario.quay_cranes.can_be_out()),
      work_(run, id) {
    if (run.scenario.has_platforms()) {
        main_trolley_ = std::make_unique<MainTrolley>(run, *this, work_, finished);
    }
}

Process QuayCrane::live() {
    if (!run_.scenario.crane_queues) {
        return work_without_limit();
    }
    if (!run_.scenario.works_in_listed_order()) {
        return work_in_any_order();
    }
    return main_trolley_ ? work_from_platform() : work_in_listed_order();
}

Process QuayCrane::work_in_listed_order() {
    for (std::size_t turn = 0;; ++turn) {
        work_.note_progress();
        if (!work_.is_ready_for(turn)) {
            co_await work_.get_ready(*this, turn);
        }
        const JobId job = work_.jobs()[turn];
        if (is_discharge(job)) {
            co_await fetch_from_ship(job);
        }
        while (vehicle_for(job) == nullptr) {
            co_await wait();
        }
        co_await hand_over(*vehicle_for(job));
        if (!is_discharge(job)) {
            co_await set_down_on_ship(job);
        }
    }
}

/// With two trolleys this actor is the portal trolley, between the platform and the vehicles.
Process QuayCrane::work_from_platform() {
    for (std::size_t turn = 0;; ++turn) {
        work_.note_progress();
        while (!work_.is_ready_for(turn)) {
            co_await wait();
        }
        const JobId job = work_.jobs()[turn];
        while (vehicle_for(job) == nullptr || !main_trolley_->platform_is_ready_for(job)) {
            co_await wait();
        }
        co_await hand_over(*vehicle_for(job));
        main_trolley_->note_handover(job);
    }
}

/// First come, first served. With nobody there it fetches the container of a vehicle that is on its way, or
/// with nobody on the way, the one that is announced.
Process QuayCrane::work_in_any_order() {
    while (true) {
        if (!present_.empty()) {
            const JobId job = present_.front().job();
            const bool comes_from_ship = present_.front().is_pickup();
            if (job == fetched_ahead_) {
                fetched_ahead_ = {};
            } else if (comes_from_ship && fetching_takes_time_) {
                co_await fetch_from_ship(job);
            }
            co_await hand_over(present_.front());
            if (!comes_from_ship) {
                co_await set_down_on_ship(job);
            }
        } else if (!fetched_ahead_.valid() && !expected_.empty()) {
            fetched_ahead_ = expected_.front();
            co_await fetch_from_ship(fetched_ahead_);
        } else if (!fetched_ahead_.valid() && announced_.valid() && !awaits_load()) {
            fetched_ahead_ = std::exchange(announced_, {});
            co_await fetch_from_ship(fetched_ahead_);
        } else {
            co_await wait();
        }
    }
}

/// Without crane queues each job has a crane of its own, which starts at time 0.
Process QuayCrane::work_without_limit() {
    UnlimitedMachines machines;
    while (true) {
        for (Rendezvous& vehicle : present_) {
            const JobId job = vehicle.job();
            const Millis cycle = run_.times.quay_cycle(job, id_);
            const Millis start = work_.back_in_use(is_discharge(job) ? std::max(now(), cycle) : now());
            Millis end =
                work_.perform(CraneWork::Kind::handover, job, start, run_.times.quay_handover(job, id_));
            vehicle.settle(start, end, [&] { return machines.name_for(name(), start, end); });
            if (!is_discharge(job)) {
                end = work_.perform(CraneWork::Kind::cycle, job, end, cycle);
                finished_.set_down(job, end);
            }
            work_.finish_move(job, end);
        }
        present_.clear();
        co_await wait();
    }
}

void QuayCrane::expect(JobId job) {
    if (fetches_ahead_ && is_discharge(job) && job != fetched_ahead_) {
        announced_ = announced_ == job ? JobId{} : announced_;
        expected_.push_back(job);
        wake();
    }
}

void QuayCrane::announce(JobId job) {
    if (fetches_ahead_ && job != fetched_ahead_) {
        announced_ = job;
        wake();
    }
}

/// The board hears of a handover only after the crane has gone on, so it may still count the last one.
bool QuayCrane::awaits_load() const {
    bool is_awaited = false;
    run_.board().for_each_on_its_way(id_, [&](JobId job) {
        is_awaited =
            is_awaited || (!is_discharge(job) && run_.board().progress(job).stage != JobStage::at_drop);
    });
    return is_awaited;
}

void QuayCrane::receive(Rendezvous& vehicle) {
    present_.push_back(vehicle);
    wake();
}

Rendezvous* QuayCrane::vehicle_for(JobId job) {
    const auto found = std::find_if(present_.begin(), present_.end(),
                                    [job](const Rendezvous& vehicle) { return vehicle.job() == job; });
    return found != present_.end() ? &*found : nullptr;
}

Pause QuayCrane::hand_over(Rendezvous& vehicle) {
    const JobId job = vehicle.job();
    const Millis start = work_.back_in_use(now());
    const Millis end =
        work_.perform(CraneWork::Kind::handover, job, start, run_.times.quay_handover(job, id_));
    vehicle.settle(start, end, [this] { return name(); });
    present_.erase(RendezvousLine::s_iterator_to(vehicle));
    if (vehicle.is_pickup()) {
        work_.finish_move(job, end);
    }
    return sleep_until(end);
}

Pause QuayCrane::fetch_from_ship(JobId job) {
    if (fetches_ahead_) {
        std::erase(expected_, job);
    }
    return sleep_until(work_.perform(CraneWork::Kind::cycle, job, now(), run_.times.quay_cycle(job, id_)));
}

Pause QuayCrane::set_down_on_ship(JobId job) {
    const Millis end = work_.perform(CraneWork::Kind::cycle, job, now(), run_.times.quay_cycle(job, id_));
    work_.finish_move(job, end);
    finished_.set_down(job, end);
    return sleep_until(end);
}

}  // namespace quaysim
