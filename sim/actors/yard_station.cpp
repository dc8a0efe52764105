#include "sim/actors/yard_station.hpp"

namespace quaysim {

YardStation::YardStation(RunContext& run, FinishedJobs& finished, YardBlockId id)
    : Actor(run.engine),
      run_(run),
      finished_(finished),
      id_(id),
      rails_(run, id),
      racks_(run.scenario.fleet.lift && run.scenario.crane_queues ? run.scenario.layout.yard_blocks[id].racks
                                                                  : 0) {
    const int count = run.scenario.crane_queues ? run.scenario.layout.yard_blocks[id].gantry_cranes : 0;
    while (cranes_.size() < static_cast<std::size_t>(count)) {
        cranes_.push_back(std::make_unique<GantryCrane>(run, *this, rails_, finished, id, cranes_.size()));
    }
    idle_cranes_ = cranes_.size();
    serves_without_cranes_ = cranes_.empty() || racks_.exist();
    meets_discharges_ = run.scenario.yard_cranes.motion && !serves_without_cranes_;
}

Process YardStation::live() {
    while (true) {
        if (serves_without_cranes_) {
            serve_without_cranes();
        }
        while (idle_cranes_ > 0 && (start_waiting_order() || start_chore())) {
        }
        co_await wait();
    }
}

void YardStation::serve_without_cranes() {
    if (racks_.exist()) {
        std::erase_if(waiting_, [this](const GantryOrder& order) { return serve_at_rack(*order.vehicle); });
        return;
    }
    for (const GantryOrder& order : waiting_) {
        serve_without_limit(*order.vehicle);
    }
    waiting_.clear();
}

/// Without crane queues each job has a crane of its own, which starts at time 0.
void YardStation::serve_without_limit(Rendezvous& vehicle) {
    const JobId job = vehicle.job();
    Outages& breakdowns = rails_.breakdowns(0);
    const Millis cycle = run_.times.yard_cycle(job, id_);
    const Millis handover = run_.times.yard_handover(job, id_);
    const Millis start = breakdowns.back_in_use(is_discharge(job) ? now() : std::max(now(), cycle));
    const Millis end = breakdowns.finish(start, handover);
    vehicle.settle(start, end, [&] { return machines_.name_for(name() + "/1", start, end); });
    run_.report<event::UnqueuedYardMove>(id_, job, start, end, handover + cycle);
    run_.change_stack(job, id_);
    if (is_discharge(job)) {
        finished_.set_down(job, breakdowns.finish(end, cycle));
    }
}

bool YardStation::serve_at_rack(Rendezvous& vehicle) {
    const JobId job = vehicle.job();
    if (is_discharge(job) && racks_.free() > 0) {
        racks_.take(job);
        ahead_.push_back({job, Ahead::State::being_lifted});
    } else if (Ahead* container = find_ahead(job);
               container != nullptr && container->state == Ahead::State::fetched) {
        container->state = Ahead::State::being_lifted;
    } else {
        return false;
    }
    vehicle.settle(now(), now() + run_.times.lift(job),
                   [&] { return name() + "/rack" + std::to_string(racks_.number_of(job)); });
    return true;
}

/// Waterside work goes to the idle crane nearest the water, and landside work to the one furthest from it.
void YardStation::start_order(const GantryOrder& order) {
    const bool is_landside = order.kind == GantryOrder::Kind::landside;
    std::size_t crane = is_landside ? cranes_.size() - 1 : 0;
    while (!cranes_[crane]->is_idle()) {
        crane = is_landside ? crane - 1 : crane + 1;
    }
    --idle_cranes_;
    cranes_[crane]->start_order(order);
}

bool YardStation::start_waiting_order() {
    const auto order = std::find_if(waiting_.begin(), waiting_.end(), [this](const GantryOrder& some) {
        const Ahead* container = find_ahead(some.job);
        return container == nullptr || container->state != Ahead::State::being_fetched;
    });
    // On shared rails only the last crane takes landside work, as any other would first have to displace it.
    if (!landside_.empty() && (order == waiting_.end() || landside_.started() < order->landside_before) &&
        (!run_.scenario.yard_cranes.motion || cranes_.back()->is_idle())) {
        start_order({GantryOrder::Kind::landside, {}, nullptr, landside_.start_next()});
        return true;
    }
    if (order == waiting_.end()) {
        return false;
    }
    if (find_ahead(order->job) != nullptr) {
        order->kind = GantryOrder::Kind::hand_over;
        forget_ahead(order->job);
    }
    start_order(*order);
    waiting_.erase(order);
    return true;
}

bool YardStation::start_chore() {
    const bool may_fetch = racks_.exist() ? racks_.has_room_for_load() : ahead_.size() < cranes_.size();
    const auto chore = std::find_if(chores_.begin(), chores_.end(), [may_fetch](const GantryOrder& order) {
        return may_fetch || order.kind != GantryOrder::Kind::fetch;
    });
    if (chore == chores_.end()) {
        return false;
    }
    if (chore->kind == GantryOrder::Kind::fetch) {
        ahead_.push_back({chore->job, Ahead::State::being_fetched});
        if (racks_.exist()) {
            racks_.take(chore->job);
            chore->kind = GantryOrder::Kind::fill_rack;
        }
    }
    start_order(*chore);
    chores_.erase(chore);
    return true;
}

void YardStation::expect_load(JobId job) {
    const auto is_for_job = [job](const GantryOrder& order) { return order.job == job; };
    if (!cranes_.empty() && find_ahead(job) == nullptr &&
        std::none_of(chores_.begin(), chores_.end(), is_for_job)) {
        add_chore({GantryOrder::Kind::fetch, job});
    }
}

void YardStation::add_chore(const GantryOrder& chore) {
    chores_.push_back(chore);
    review();
}

void YardStation::receive(Rendezvous& vehicle) {
    if (!chores_.empty()) {
        std::erase_if(chores_, [&vehicle](const GantryOrder& order) { return order.job == vehicle.job(); });
    }
    const GantryOrder order{GantryOrder::Kind::serve, vehicle.job(), &vehicle, {}, landside_.arrived()};
    waiting_.push_back(order);
    review();
}

void YardStation::note_lifted(JobId job) {
    forget_ahead(job);
    if (is_discharge(job)) {
        chores_.push_back({GantryOrder::Kind::clear_rack, job});
    } else {
        racks_.release(job);
    }
    review();
}

void YardStation::add_landside_move(Millis duration) {
    landside_.add(duration);
    review();
}

void YardStation::note_idle() {
    ++idle_cranes_;
    review();
}

void YardStation::note_fetched(JobId job) {
    find_ahead(job)->state = Ahead::State::fetched;
}

void YardStation::note_rack_cleared(JobId job) {
    racks_.release(job);
    review();
}

bool YardStation::has_waterside_work() const {
    return !waiting_.empty() || std::any_of(chores_.begin(), chores_.end(), [](const GantryOrder& order) {
        return order.kind == GantryOrder::Kind::clear_rack;
    }) || std::any_of(cranes_.begin(), cranes_.end(), [](const auto& crane) { return crane->job().valid(); });
}

void YardStation::forget_ahead(JobId job) {
    std::erase_if(ahead_, [job](const Ahead& container) { return container.job == job; });
}

}  // namespace quaysim
