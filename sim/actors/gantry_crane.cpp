#include "sim/actors/gantry_crane.hpp"

#include "sim/actors/yard_station.hpp"

namespace quaysim {
namespace {

constexpr Metres transfer_points{0};

}  // namespace

GantryCrane::GantryCrane(RunContext& run, YardStation& station, Rails& rails, Tally& tally, YardBlockId block,
                         std::size_t number)
    : Actor(run.engine),
      run_(run),
      station_(station),
      rails_(rails),
      tally_(tally),
      block_(block),
      number_(number),
      measures_(run.result.yard_blocks[block]),
      breakdowns_(rails.breakdowns(number)) {}

std::string GantryCrane::name() const {
    return station_.name() + "/" + std::to_string(number_ + 1);
}

void GantryCrane::start_task(const YardTask& task) {
    task_ = task;
    wake();
}

Task GantryCrane::live() {
    while (true) {
        while (!task_) {
            co_await wait();
        }
        const YardTask& task = *task_;
        if (task.kind == YardTask::Kind::landside) {
            co_await sleep_until(book(CraneWork::Kind::landside, {}, rails_.far_end(), task.duration).end);
        } else if (task.kind == YardTask::Kind::meet) {
            co_await move_to_transfer_points(task.job);
        } else if (is_discharge(task.job)) {
            // From the vehicle, or without one from a rack.
            co_await hand_over(task.job, task.vehicle);
            if (task.vehicle == nullptr) {
                station_.note_rack_cleared(task.job);
            }
            co_await work_at_bay(task.job);
            ++measures_.stored;
            tally_.set_down(task.job, now());
        } else {
            co_await retrieve(task);
        }
        task_.reset();
        station_.note_idle();
    }
}

Task GantryCrane::retrieve(const YardTask& task) {
    if (task.kind != YardTask::Kind::hand_over) {
        co_await work_at_bay(task.job);
        ++measures_.retrieved;
        measures_.rehandles += run_.times.needs_rehandle(task.job) ? 1 : 0;
    }
    if (task.kind == YardTask::Kind::fetch) {
        co_await move_to_transfer_points(task.job);
    } else {
        co_await hand_over(task.job, task.vehicle);
    }
    if (task.vehicle == nullptr) {
        station_.note_fetched(task.job);
    }
}

Pause GantryCrane::move_to_transfer_points(JobId job) {
    return sleep_until(book(CraneWork::Kind::cycle, job, transfer_points, {}).end);
}

Pause GantryCrane::work_at_bay(JobId job) {
    const Metres bay = run_.scenario.yard_cranes.motion ? run_.times.bay_position(job) : Metres{};
    return sleep_until(book(CraneWork::Kind::cycle, job, bay, run_.times.work_at_bay(job)).end);
}

Pause GantryCrane::hand_over(JobId job, Rendezvous* vehicle) {
    const Rails::Booking& times =
        book(CraneWork::Kind::handover, job, transfer_points, run_.times.yard_handover(job));
    if (vehicle != nullptr) {
        vehicle->settle(times.arrival, times.end, [this] { return name(); });
    }
    return sleep_until(times.end);
}

inline const Rails::Booking& GantryCrane::book(CraneWork::Kind kind, JobId job, Metres position,
                                               Millis work) {
    count_booking(booked_.times.start, booked_.times.end);
    booked_ = {kind, job, now(), rails_.book(number_, position, work, now())};
    return booked_.times;
}

inline void GantryCrane::count_booking(Millis start, Millis end) {
    measures_.interference += breakdowns_.time_in_use(booked_.asked, start);
    (booked_.kind == CraneWork::Kind::landside ? measures_.landside : measures_.working) +=
        breakdowns_.time_in_use(start, end);
    if (run_.trace != nullptr) [[unlikely]] {
        trace_booking(start, end);
    }
}

void GantryCrane::trace_booking(Millis start, Millis end) {
    // The way to a handover is part of the crane's cycle.
    const Millis arrival =
        booked_.kind == CraneWork::Kind::handover ? std::min(booked_.times.arrival, end) : start;
    if (start < arrival) {
        run_.trace_work({name(), {}, block_, CraneWork::Kind::cycle, booked_.job, start, arrival});
    }
    if (arrival < end) {
        run_.trace_work({name(), {}, block_, booked_.kind, booked_.job, arrival, end});
    }
}

void GantryCrane::end_run() {
    count_booking(std::min(booked_.times.start, now()), std::min(booked_.times.end, now()));
    breakdowns_.between({}, now(), [this](Outages::Span outage) {
        measures_.broken += outage.end - outage.start;
        if (run_.trace != nullptr) {
            run_.trace_work({name(), {}, block_, CraneWork::Kind::broken, {}, outage.start, outage.end});
        }
    });
}

}  // namespace quaysim
