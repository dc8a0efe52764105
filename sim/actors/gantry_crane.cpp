#include "sim/actors/gantry_crane.hpp"

#include "sim/actors/yard_station.hpp"

namespace quaysim {
namespace {

constexpr Metres transfer_points{0};

}  // namespace

GantryCrane::GantryCrane(RunContext& run, YardStation& station, Rails& rails, FinishedJobs& finished,
                         YardBlockId block, std::size_t number)
    : Actor(run.engine),
      run_(run),
      station_(station),
      rails_(rails),
      finished_(finished),
      block_(block),
      number_(number),
      measures_(run.result.yard_blocks[block]),
      breakdowns_(rails.breakdowns(number)) {}

std::string GantryCrane::name() const {
    return station_.name() + "/" + std::to_string(number_ + 1);
}

void GantryCrane::start_order(const GantryOrder& order) {
    order_ = order;
    wake();
}

Process GantryCrane::live() {
    while (true) {
        while (!order_) {
            co_await wait();
        }
        const GantryOrder& order = *order_;
        if (order.kind == GantryOrder::Kind::landside) {
            co_await sleep_until(book(CraneWork::Kind::landside, {}, rails_.far_end(), order.duration).end);
        } else if (order.kind == GantryOrder::Kind::meet) {
            co_await move_to_transfer_points(order.job);
        } else if (is_discharge(order.job)) {
            // From the vehicle, or without one from a rack.
            co_await hand_over(order.job, order.vehicle);
            if (order.vehicle == nullptr) {
                station_.note_rack_cleared(order.job);
            }
            co_await work_at_bay(order.job);
            ++measures_.stored;
            finished_.set_down(order.job, now());
        } else {
            co_await retrieve(order);
        }
        order_.reset();
        station_.note_idle();
    }
}

Process GantryCrane::retrieve(const GantryOrder& order) {
    if (order.kind != GantryOrder::Kind::hand_over) {
        co_await work_at_bay(order.job);
        ++measures_.retrieved;
        measures_.rehandles += run_.times.needs_rehandle(order.job) ? 1 : 0;
    }
    if (order.kind == GantryOrder::Kind::fetch) {
        co_await move_to_transfer_points(order.job);
    } else {
        co_await hand_over(order.job, order.vehicle);
    }
    if (order.vehicle == nullptr) {
        station_.note_fetched(order.job);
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
