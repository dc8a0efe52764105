#include "sim/traffic/traffic_control.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace quaysim {
namespace {

/// A vehicle that is held back may be freed by a change anywhere, so it is looked at again this long after
/// one.
constexpr Millis review_delay{2000};

bool can_follow(const Visit& ahead, const Visit& visit) {
    return visit.piece->kind == Piece::Kind::lane && ahead.direction == visit.direction;
}

}  // namespace

TrafficControl::TrafficControl(RunContext& run, const ZonePlan& plan)
    : Actor(run.engine),
      spacing_(plan.spacing()),
      order_(run.terminal, plan),
      queues_(plan.capacities().size()),
      watchers_(run.terminal.work_queues().size()) {}

Process TrafficControl::live() {
    while (true) {
        co_await wait();
        co_await sleep_until(now() + review_delay);
        review_held_back();
    }
}

/// Wakes the vehicles for which it is worth asking again.
void TrafficControl::review_held_back() {
    std::erase_if(held_back_, [&](VehicleId vehicle) {
        Enrolled& enrolled = vehicles_[vehicle];
        if (enrolled.hindrance == Hindrance::passing_order ||
            enrolled.hindrance == Hindrance::no_room_beyond) {
            const Visit& next = order_.itinerary(vehicle).front[1];
            const bool is_in_vain =
                enrolled.hindrance == Hindrance::no_room_beyond || order_.still_holds(enrolled.refusal);
            if (is_in_vain && next.zone->first_outside() != &next) {
                return false;
            }
            enrolled.actor->wake();
        }
        enrolled.is_held_back = false;
        return true;
    });
}

void TrafficControl::note_change() {
    if (!held_back_.empty()) {
        wake();
    }
}

std::optional<Millis> TrafficControl::try_enter(VehicleId vehicle) {
    const Visit& here = *order_.itinerary(vehicle).front;
    const Visit& next = *(&here + 1);
    Enrolled& enrolled = vehicles_[vehicle];
    if (!order_.is_open(here.gate)) {
        watch(here.gate, vehicle);
        enrolled.hindrance = Hindrance::crane_turn;
        return {};
    }
    enrolled.hindrance = next.zone != nullptr ? find_place(vehicle, next) : Hindrance::none;
    if (enrolled.hindrance != Hindrance::none) {
        if (enrolled.queued_at == no_queue) {
            enrolled.queued_at = next.piece->first_zone;
            link_to({}, enrolled.queued_at) = vehicle;
        }
        return {};
    }
    leave_queue(vehicle);
    const Millis time = next.zone != nullptr ? entry_time(*next.zone, next) : now();
    enrolled.hindrance = time > now() ? Hindrance::tail : Hindrance::none;
    order_.enter(vehicle);
    note_change();
    return time;
}

/// Makes the visit the next to enter a zone that has room, if it can and should.
Hindrance TrafficControl::find_place(VehicleId vehicle, const Visit& next) {
    Zone* const zone = zone_with_room(next);
    if (zone == nullptr || zone->first_outside() == &next) {
        return zone == nullptr ? Hindrance::zone_taken : Hindrance::none;
    }
    Enrolled& enrolled = vehicles_[vehicle];
    enrolled.kept_out_by = blocker_beyond(vehicle);
    if (enrolled.kept_out_by.valid()) {
        std::vector<VehicleId>& kept_out = vehicles_[enrolled.kept_out_by].keeps_out;
        if (std::find(kept_out.begin(), kept_out.end(), vehicle) == kept_out.end()) {
            kept_out.push_back(vehicle);
        }
    } else if (!order_.still_holds(enrolled.refusal)) {
        if (order_.move_up(vehicle, *zone)) {
            return Hindrance::none;
        }
        enrolled.refusal = order_.last_refusal();
    }
    // It may only have been trying for a place that is free sooner than its own.
    if (has_room(*next.zone, next) && next.zone->first_outside() == &next) {
        return Hindrance::none;
    }
    if (!std::exchange(enrolled.is_held_back, true)) {
        held_back_.push_back(vehicle);
    }
    return enrolled.kept_out_by.valid() ? Hindrance::no_room_beyond : Hindrance::passing_order;
}

/// The vehicle that would keep this one standing across the junction ahead, or invalid. Going first there
/// would gain it nothing, and block the others.
VehicleId TrafficControl::blocker_beyond(VehicleId vehicle) const {
    const Itinerary& itinerary = order_.itinerary(vehicle);
    const Visit& junction = itinerary.front[1];
    const Visit* last = &junction + (junction.piece->is_junction ? junction.held_for : 0);
    for (const Route::Stop& stop : itinerary.stops) {
        last =
            &itinerary.visits[stop.step] >= &junction ? std::min(last, &itinerary.visits[stop.step]) : last;
    }
    const Millimetres clear = junction.cleared_at() + spacing_;
    for (const Visit* visit = &junction + 1; visit <= last && visit->start < clear; ++visit) {
        const Visit* const other = visit->piece->zones == 1 ? visit->zone->last_inside : nullptr;
        if (other == nullptr || other->vehicle == vehicle) {
            continue;
        }
        const Millimetres free_until = visit->start + tail_of(other->vehicle).end() - other->start;
        if (!can_follow(*other, *visit) || free_until < std::min(clear, visit->end())) {
            return other->vehicle;
        }
    }
    return {};
}

bool TrafficControl::has_room(const Zone& zone, const Visit& visit) const {
    const Visit* const last = zone.last_inside;
    if (last == nullptr || last->vehicle == visit.vehicle) {
        return true;
    }
    return can_follow(*last, visit) && tail_of(last->vehicle).end() > last->start;
}

Millis TrafficControl::entry_time(const Zone& zone, const Visit& visit) const {
    if (const Visit* const last = zone.last_inside; last != nullptr) {
        return last->vehicle == visit.vehicle
                   ? now()
                   : std::max(now(), tail_of(last->vehicle).time_past(last->start));
    }
    const Zone::Cleared& last = zone.cleared;
    if (last.time <= now() || last.vehicle == visit.vehicle) {
        return now();
    }
    const bool follows =
        visit.piece->kind == Piece::Kind::lane && last.direction == visit.direction && visit.piece->room > 0;
    return follows ? std::max(now(), tail_of(last.vehicle).time_past(last.start)) : last.time;
}

/// The reserved zone, or another of the piece's if that is free sooner.
Zone* TrafficControl::zone_with_room(const Visit& next) const {
    Zone* best = has_room(*next.zone, next) ? next.zone : nullptr;
    if (next.piece->zones == 1 || (best != nullptr && entry_time(*best, next) == now()) ||
        &next == &order_.itinerary(next.vehicle).visits.back()) {
        return best;
    }
    for (Zone& zone : order_.zones(*next.piece)) {
        if (zone.inside == 0 && !zone.resting.valid() &&
            (best == nullptr || zone.cleared.time < best->cleared.time)) {
            best = &zone;
        }
    }
    return best;
}

Leader TrafficControl::leader_of(VehicleId vehicle) const {
    const Visit& visit = *order_.itinerary(vehicle).front;
    if (const Visit* const ahead = visit.previous; ahead != nullptr) {
        return {ahead->vehicle, &tail_of(ahead->vehicle), visit.start - ahead->start};
    }
    const Zone::Cleared& last = visit.zone->cleared;
    if (last.time <= now() || last.vehicle == vehicle || last.direction != visit.direction) {
        return {};
    }
    return {last.vehicle, &tail_of(last.vehicle), visit.start - last.start};
}

std::optional<Millimetres> TrafficControl::try_drive(VehicleId vehicle, const Leader& leader) {
    const Millimetres end = order_.itinerary(vehicle).front->end();
    const Millimetres target =
        leader.track != nullptr ? std::min(end, leader.track->end() + leader.shift) : end;
    const Millimetres nose = tail_of(vehicle).end() + spacing_;
    assert(target >= nose && "a vehicle keeps its gap");
    const bool can_move = target > nose || target == end;

    vehicles_[vehicle].hindrance = can_move ? Hindrance::none : Hindrance::vehicle_ahead;
    return can_move ? std::optional(target) : std::nullopt;
}

void TrafficControl::note_move(VehicleId vehicle, bool is_at_end) {
    const Itinerary& itinerary = order_.itinerary(vehicle);
    const TailTrack& tail = tail_of(vehicle);
    Visit* const front = itinerary.front;
    const bool is_in_node = front->piece->kind == Piece::Kind::node;
    vehicles_[vehicle].hindrance = Hindrance::none;
    for (const VehicleId other : vehicles_[vehicle].keeps_out) {
        vehicles_[other].actor->wake();
    }
    vehicles_[vehicle].keeps_out.clear();
    if (is_at_end || tail.end() >= front->start) {
        order_.settle(vehicle);
    }
    for (Visit* visit = itinerary.rear; visit <= front; ++visit) {
        if (visit->zone == nullptr) {
            continue;
        }
        if (tail.end() >= visit->cleared_at() && visit != front) {
            call_next(*visit);
            order_.release(*visit, tail.time_at(visit->cleared_at()));
        } else if (is_in_node && visit->piece->kind == Piece::Kind::limit) {
            call_next(*visit);
            order_.release(*visit, now());
        } else if (tail.end() > visit->start && visit->piece->kind == Piece::Kind::lane) {
            call_next(*visit);
        }
    }
}

/// Wakes the vehicle behind in the zone, and those who wait to enter.
void TrafficControl::call_next(const Visit& visit) {
    if (visit.zone->last_inside != &visit) {
        vehicles_[visit.next->vehicle].actor->wake();
        return;
    }
    for (VehicleId vehicle = queues_[visit.piece->first_zone]; vehicle.valid();
         vehicle = vehicles_[vehicle].behind) {
        vehicles_[vehicle].actor->wake();
    }
}

/// To an invalid vehicle, it is the end of the queue.
VehicleId& TrafficControl::link_to(VehicleId vehicle, std::uint32_t queue) {
    VehicleId* link = &queues_[queue];
    while (*link != vehicle) {
        link = &vehicles_[*link].behind;
    }
    return *link;
}

void TrafficControl::leave_queue(VehicleId vehicle) {
    if (Enrolled& enrolled = vehicles_[vehicle]; enrolled.queued_at != no_queue) {
        VehicleId& link = link_to(vehicle, std::exchange(enrolled.queued_at, no_queue));
        link = std::exchange(enrolled.behind, {});
        enrolled.refusal.links.clear();
    }
}

void TrafficControl::wake_queued() {
    for (const Enrolled& enrolled : vehicles_) {
        if (enrolled.queued_at != no_queue) {
            enrolled.actor->wake();
        }
    }
}

/// Whether the vehicle that this one was in the way of is still behind it on the road, and for the same
/// reason.
bool TrafficControl::is_still_in_the_way(VehicleId vehicle, const PassingOrder::Refusal& refusal) const {
    const Visit& node = order_.itinerary(vehicle).node_reached();
    if (node.piece->is_roomy || !order_.still_holds(refusal)) {
        return false;
    }
    const Visit* behind = node.next;
    while (behind != nullptr && behind->vehicle != refusal.links.front().vehicle) {
        behind = behind->next;
    }
    return behind != nullptr;
}

bool TrafficControl::reserve(VehicleId vehicle, Route& route) {
    Enrolled& enrolled = vehicles_[vehicle];
    const bool takes_turn = route.turn.has_value();
    if (takes_turn && is_still_in_the_way(vehicle, enrolled.route_refusal)) {
        return false;
    }
    const bool is_reserved = order_.reserve(vehicle, route);
    if (takes_turn) {
        enrolled.route_refusal = is_reserved ? PassingOrder::Refusal{} : order_.last_refusal();
    }
    if (!is_reserved) {
        return false;
    }
    leave_queue(vehicle);
    enrolled.hindrance = Hindrance::none;
    note_change();
    if (const Itinerary& itinerary = order_.itinerary(vehicle); itinerary.turn) {
        call_watchers(itinerary.visits[*itinerary.turn].gate.queue, false);
    }
    return true;
}

void TrafficControl::mark_served(VehicleId vehicle, WorkQueueId queue) {
    if (order_.itinerary(vehicle).turn) {
        order_.mark_served(vehicle);
        note_change();
    }
    call_watchers(queue, true);
}

void TrafficControl::watch(Gate turn, VehicleId vehicle) {
    if (std::exchange(vehicles_[vehicle].watching, turn).queue != turn.queue) {
        watchers_[turn.queue].push_back(vehicle);
    }
}

void TrafficControl::call_watchers(WorkQueueId queue, bool has_served) {
    std::erase_if(watchers_[queue], [&](VehicleId vehicle) {
        Enrolled& enrolled = vehicles_[vehicle];
        if (enrolled.watching.queue != queue) {
            return true;
        }
        const std::uint32_t turn = enrolled.watching.served;
        if (has_served ? turn > order_.reserved(queue) : turn != order_.reserved(queue)) {
            return false;
        }
        enrolled.watching = {};
        enrolled.actor->wake();
        return true;
    });
}

VehicleId TrafficControl::awaited_by(VehicleId vehicle) const {
    const Visit& here = *order_.itinerary(vehicle).front;
    switch (hindrance(vehicle)) {
        case Hindrance::none:
        case Hindrance::tail:
            break;
        case Hindrance::no_room_beyond:
            return vehicles_[vehicle].kept_out_by;
        case Hindrance::vehicle_ahead:
            return leader_of(vehicle).vehicle;
        case Hindrance::crane_turn:
            return order_.is_open(here.gate) ? VehicleId{} : order_.next_served(here.gate.queue);
        case Hindrance::zone_taken:
        case Hindrance::passing_order:
            const Visit& next = *(&here + 1);
            const Visit* const awaited =
                hindrance(vehicle) == Hindrance::zone_taken ? next.zone->last_inside : next.previous;
            return awaited != nullptr ? awaited->vehicle : VehicleId{};
    }
    return {};
}

}  // namespace quaysim
