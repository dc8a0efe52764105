#include "sim/traffic/traffic_control.hpp"

#include <algorithm>

namespace quaysim {
namespace {

/// A vehicle that is held back may be freed by a move anywhere, so it is looked at again this long after one.
constexpr Millis review_delay{2000};

}  // namespace

TrafficControl::TrafficControl(RunContext& run)
    : Actor(run.engine),
      layout_(run.scenario.layout),
      work_queues_(run.terminal.work_queues()),
      order_(run.terminal),
      entrances_(layout_.place_count()),
      watchers_(work_queues_.size()) {
    for (const PlaceId place : entrances_.ids()) {
        const EdgeId opposite =
            layout_.is_node(place) ? EdgeId{} : layout_.edges[layout_.edge_at(place)].opposite;
        entrances_[place].queue = opposite.valid() ? std::min(place, layout_.place(opposite)) : place;
    }
}

Process TrafficControl::live() {
    while (true) {
        co_await wait();
        co_await sleep_until(now() + review_delay);
        for (const VehicleId vehicle : held_back_) {
            vehicles_[vehicle].held_back = false;
            if (vehicles_[vehicle].queued_at.valid()) {
                vehicles_[vehicle].actor->wake();
            }
        }
        held_back_.clear();
    }
}

void TrafficControl::note_change() {
    if (!held_back_.empty()) {
        wake();
    }
}

Hindrance TrafficControl::try_advance(VehicleId vehicle) {
    const Visit& here = *order_.itinerary(vehicle).at;
    const Visit& next = *(&here + 1);
    if (here.zone != nullptr && here.zone->first != &here) {
        return Hindrance::vehicle_ahead;
    }
    if (!order_.is_open(here.gate)) {
        watch(here.gate.queue, vehicle);
        return Hindrance::crane_turn;
    }
    Enrolled& enrolled = vehicles_[vehicle];
    const PlaceId queue = entrances_[next.place].queue;
    if (const Hindrance hindrance = try_enter(vehicle, next); hindrance != Hindrance::none) {
        if (!enrolled.queued_at.valid()) {
            enrolled.queued_at = queue;
            link_to({}, queue) = vehicle;
        }
        return hindrance;
    }

    leave_queue(vehicle);
    order_.advance(vehicle);
    note_change();
    if (here.zone != nullptr && !layout_.is_node(here.place)) {
        if (here.zone->inside > 0) {
            vehicles_[here.zone->first->vehicle].actor->wake();
        }
        call_queue(entrances_[here.place].queue, now());
    }
    if (next.zone != nullptr && next.zone->inside < next.zone->capacity) {
        call_queue(queue, now());
    }
    return Hindrance::none;
}

Hindrance TrafficControl::try_enter(VehicleId vehicle, const Visit& next) {
    Enrolled& enrolled = vehicles_[vehicle];
    enrolled.next_try = Millis{-1};
    if (next.zone == nullptr) {
        for (const Tail& tail : enrolled.tails) {
            if (tail.node == next.place && tail.until > now()) {
                enrolled.next_try = tail.until;
                return Hindrance::tail;
            }
        }
        return Hindrance::none;
    }
    Zone* const zone = zone_with_room(next);
    if (zone == nullptr) {
        return Hindrance::place_full;
    }
    if (zone->clear_at > now()) {
        enrolled.next_try = zone->clear_at;
        return Hindrance::tail;
    }
    if (earlier_arrival_is_due(vehicle, entrances_[next.place].queue)) {
        enrolled.next_try = enrolled.gave_way_at = now();
        return Hindrance::earlier_arrival;
    }
    if (zone->first_outside() == &next || order_.move_up(vehicle, *zone)) {
        return Hindrance::none;
    }
    if (next.zone->has_room_for(next.place) && next.zone->first_outside() == &next) {
        // It was only trying to save waiting for a tail in the zone that is reserved for it.
        enrolled.next_try = next.zone->clear_at;
        return Hindrance::tail;
    }
    if (!std::exchange(enrolled.held_back, true)) {
        held_back_.push_back(vehicle);
    }
    return Hindrance::passing_order;
}

/// The reserved zone, or another of the node's places if that is free sooner.
Zone* TrafficControl::zone_with_room(const Visit& next) const {
    Zone* best = next.zone->has_room_for(next.place) ? next.zone : nullptr;
    if ((best != nullptr && best->clear_at <= now()) ||
        &next == &order_.itinerary(next.vehicle).visits.back()) {
        return best;
    }
    for (Zone& zone : order_.zones(next.place)) {
        if (zone.inside == 0 && !zone.resting.valid() &&
            (best == nullptr || zone.clear_at < best->clear_at)) {
            best = &zone;
        }
    }
    return best;
}

bool TrafficControl::earlier_arrival_is_due(VehicleId vehicle, PlaceId place) {
    for (VehicleId other = entrances_[place].first; other.valid(); other = vehicles_[other].behind) {
        if (other == vehicle || vehicles_[vehicle].gave_way_at == now()) {
            break;
        }
        if (vehicles_[other].next_try == now()) {
            return true;
        }
    }
    return false;
}

Pause TrafficControl::pause_for(VehicleId vehicle, Hindrance hindrance) {
    const Enrolled& enrolled = vehicles_[vehicle];
    if (hindrance == Hindrance::tail) {
        return enrolled.actor->sleep_until(enrolled.next_try);
    }
    return hindrance == Hindrance::earlier_arrival ? enrolled.actor->give_way() : enrolled.actor->wait();
}

void TrafficControl::keep_for_tail(VehicleId vehicle, const Visit& left, Millis until) {
    if (left.zone == nullptr) {
        std::vector<Tail>& tails = vehicles_[vehicle].tails;
        std::erase_if(tails, [this](const Tail& tail) { return tail.until <= now(); });
        tails.push_back({left.place, until});
        return;
    }
    left.zone->clear_at = until;
    call_queue(left.place, order_.zones(left.place).size() == 1 ? until : now());
}

/// To an invalid vehicle, it is the end of the queue.
VehicleId& TrafficControl::link_to(VehicleId vehicle, PlaceId queue) {
    VehicleId* link = &entrances_[queue].first;
    while (*link != vehicle) {
        link = &vehicles_[*link].behind;
    }
    return *link;
}

void TrafficControl::leave_queue(VehicleId vehicle) {
    if (Enrolled& enrolled = vehicles_[vehicle]; enrolled.queued_at.valid()) {
        VehicleId& link = link_to(vehicle, std::exchange(enrolled.queued_at, {}));
        link = std::exchange(enrolled.behind, {});
    }
}

void TrafficControl::call_queue(PlaceId place, Millis time) {
    for (VehicleId vehicle = entrances_[place].first; vehicle.valid(); vehicle = vehicles_[vehicle].behind) {
        if (Enrolled& enrolled = vehicles_[vehicle]; enrolled.actor->is_waiting()) {
            enrolled.next_try = time;
            enrolled.actor->wake_at(time);
        }
    }
}

bool TrafficControl::reserve(VehicleId vehicle, std::vector<Visit>& way, std::optional<std::size_t> turn) {
    const WorkQueueId queue = turn ? way[*turn].gate.queue : WorkQueueId{};
    if (!order_.reserve(vehicle, way, turn)) {
        return false;
    }
    leave_queue(vehicle);
    note_change();
    if (queue.valid()) {
        call_watchers(queue);
    }
    return true;
}

void TrafficControl::mark_served(Gate turn) {
    order_.mark_served(turn);
    note_change();
    call_watchers(turn.queue);
}

void TrafficControl::watch(WorkQueueId queue, VehicleId vehicle) {
    if (std::exchange(vehicles_[vehicle].watching, queue) != queue) {
        watchers_[queue].push_back(vehicle);
    }
}

void TrafficControl::call_watchers(WorkQueueId queue) {
    for (const VehicleId vehicle : watchers_[queue]) {
        if (vehicles_[vehicle].watching == queue) {
            vehicles_[vehicle].watching = {};
            vehicles_[vehicle].actor->wake();
        }
    }
    watchers_[queue].clear();
}

std::string TrafficControl::describe(VehicleId vehicle, Hindrance hindrance) const {
    const Visit& here = *order_.itinerary(vehicle).at;
    if (hindrance == Hindrance::crane_turn) {
        return "its turn at " + layout_.quay_cranes[work_queues_[here.gate.queue].crane].id;
    }
    const Visit& awaited = hindrance == Hindrance::vehicle_ahead ? here : *(&here + 1);
    const std::string& place = layout_.name_of(awaited.place);
    if (hindrance == Hindrance::tail || hindrance == Hindrance::earlier_arrival) {
        return place + " to clear";
    }
    if (awaited.zone->inside > 0 && hindrance != Hindrance::passing_order) {
        return vehicle_name(awaited.zone->first->vehicle) + " in " + place;
    }
    return vehicle_name(awaited.previous != nullptr ? awaited.previous->vehicle : vehicle) + " to pass " +
           place + " first";
}

}  // namespace quaysim
