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
            co_await sleep_until(
                reserve(CraneWork::Kind::landside, {}, rails_.far_end(), order.duration).end);
        } else if (order.kind == GantryOrder::Kind::meet) {
            co_await move_to_transfer_points(order.job);
        } else if (is_discharge(order.job)) {
            // From the vehicle, or without one from a rack.
            co_await hand_over(order.job, order.vehicle);
            if (order.vehicle == nullptr) {
                station_.note_rack_cleared(order.job);
            }
            co_await work_at_bay(order.job);
            run_.change_stack(order.job, block_);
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
        run_.change_stack(order.job, block_);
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
    return sleep_until(reserve(CraneWork::Kind::cycle, job, transfer_points, {}).end);
}

Pause GantryCrane::work_at_bay(JobId job) {
    const Metres bay = run_.scenario.yard_cranes.motion ? run_.times.bay_position(job, block_) : Metres{};
    return sleep_until(reserve(CraneWork::Kind::cycle, job, bay, run_.times.work_at_bay(job, block_)).end);
}

Pause GantryCrane::hand_over(JobId job, Rendezvous* vehicle) {
    const Rails::Reservation& times =
        reserve(CraneWork::Kind::handover, job, transfer_points, run_.times.yard_handover(job, block_));
    if (vehicle != nullptr) {
        vehicle->settle(times.arrival, times.end, [this] { return name(); });
    }
    return sleep_until(times.end);
}

inline const Rails::Reservation& GantryCrane::reserve(CraneWork::Kind kind, JobId job, Metres position,
                                                      Millis work) {
    report_work(reserved_.times.start, reserved_.times.end);
    reserved_ = {kind, job, now(), rails_.reserve(number_, position, work, now())};
    return reserved_.times;
}

inline void GantryCrane::report_work(Millis start, Millis end) {
    run_.report<event::GantryWorked>(block_, reserved_.kind, reserved_.job, reserved_.asked, start,
                                     reserved_.times.arrival, end, breakdowns_, [this] { return name(); });
}

void GantryCrane::end_run() {
    report_work(std::min(reserved_.times.start, now()), std::min(reserved_.times.end, now()));
    breakdowns_.between({}, now(), [this](Outages::Span outage) {
        run_.report<event::CraneWasBroken>(QuayCraneId{}, block_, outage, [this] { return name(); });
    });
}

}  // namespace quaysim
