#include "sim/traffic/passing_order.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "sim/traffic/rehearsal.hpp"

namespace quaysim {
namespace {

/// Puts a visit behind another one, or first.
void link(Visit& visit, Zone* zone, Visit* after) {
    visit.zone = zone;
    if (zone == nullptr) {
        return;
    }
    Visit*& from_before = after != nullptr ? after->next : zone->first;
    visit.previous = after;
    visit.next = from_before;
    from_before = &visit;
    (visit.next != nullptr ? visit.next->previous : zone->last) = &visit;
    ++zone->visits;
}

void unlink(const Visit& visit) {
    if (visit.zone == nullptr) {
        return;
    }
    (visit.previous != nullptr ? visit.previous->next : visit.zone->first) = visit.next;
    (visit.next != nullptr ? visit.next->previous : visit.zone->last) = visit.previous;
    --visit.zone->visits;
}

/// Puts a copy of a visit that has entered in the place of the original.
void replace(const Visit& original, Visit& copy) {
    unlink(original);
    link(copy, original.zone, original.previous);
    if (copy.zone != nullptr && copy.zone->last_inside == &original) {
        copy.zone->last_inside = &copy;
    }
}

void set_resting(const Visit& last, VehicleId vehicle) {
    if (last.zone != nullptr) {
        last.zone->resting = vehicle;
    }
}

}  // namespace

PassingOrder::PassingOrder(const Terminal& terminal, const ZonePlan& plan)
    : terminal_(terminal),
      plan_(plan),
      zones_(plan.capacities().size()),
      turns_(terminal.work_queues().size()),
      last_step_(zones_.size()) {
    for (std::size_t zone = 0; zone < zones_.size(); ++zone) {
        zones_[zone].capacity = plan.capacities()[zone];
    }
    for (const VehicleId vehicle : terminal.vehicles()) {
        const Piece& start = plan.piece(terminal.start_node(vehicle));
        const std::span<Zone> places = zones(start);
        const auto free =
            std::find_if(places.begin(), places.end(), [](const Zone& zone) { return zone.inside == 0; });
        Itinerary& itinerary = itineraries_.emplace_back();
        itinerary.rear = itinerary.front =
            &itinerary.visits.emplace_back(Visit{.piece = &start, .vehicle = vehicle});
        if (!places.empty()) {
            link(*itinerary.front, &*free, nullptr);
            free->last_inside = itinerary.front;
            free->inside = 1;
            free->resting = vehicle;
        }
    }
    progress_.resize(itineraries_.size());
}

double PassingOrder::demand(NodeId node) const {
    const std::span<const Zone> places = zones(plan_.piece(node));
    int visits = 0;
    for (const Zone& zone : places) {
        visits += zone.visits;
    }
    return visits == 0 ? 0 : visits / static_cast<double>(places.size());
}

Zone* PassingOrder::resting_zone(VehicleId vehicle, NodeId node) const {
    Zone* found = nullptr;
    for (Zone& zone :
         zones(plan_.piece(node)).first(static_cast<std::size_t>(terminal_.safe_parking().places[node]))) {
        if (zone.resting == vehicle) {
            return &zone;
        }
        if (!zone.resting.valid() && (found == nullptr || zone.visits < found->visits)) {
            found = &zone;
        }
    }
    return found;
}

void PassingOrder::mark_served(VehicleId vehicle) {
    Itinerary& itinerary = itineraries_[vehicle];
    Turns& turns = turns_[itinerary.front->gate.queue];
    assert(itinerary.turn && itinerary.front == &itinerary.visits[*itinerary.turn]);
    // Handovers that take no time can end at one instant, in any order.
    turns.served = std::max(turns.served, itinerary.front->gate.served + 1);
    itinerary.turn.reset();
}

void PassingOrder::start_route(VehicleId vehicle, Route& route) const {
    const Itinerary& itinerary = itineraries_[vehicle];
    const Visit* const node = &itinerary.node_reached();
    assert(!itinerary.is_entering && node->piece->kind == Piece::Kind::node);
    route.visits.assign<const Visit*>(itinerary.rear, node + 1);
    route.visits.back().gate = {};
    route.lanes.clear();
    route.stops.clear();
    route.turn.reset();
}

/// A vehicle is taken to stand at the far end of a piece, or anywhere in one that is long enough for it.
void PassingOrder::work_out_holds(std::vector<Visit>& visits, std::size_t front) {
    const Millimetres spacing = plan_.spacing();
    const auto has_cleared = [spacing](const Visit& visit, const Visit& from) {
        return visit.piece->kind == Piece::Kind::limit
                   ? from.piece->kind == Piece::Kind::node
                   : std::min(from.start, from.end() - spacing) >= visit.cleared_at();
    };
    std::size_t latest = front;
    for (std::size_t step = 0; step < visits.size(); ++step) {
        Visit& visit = visits[step];
        // Pieces that lie one behind the other are cleared in that order.
        const bool is_in_line = visit.piece->hold == visit.piece->room;
        std::size_t clearing = std::max(is_in_line ? latest : front, step);
        while (clearing + 1 < visits.size() &&
               (clearing <= std::max(step, front) || !has_cleared(visit, visits[clearing]))) {
            ++clearing;
        }
        latest = is_in_line ? clearing : latest;
        visit.held_for = static_cast<std::uint32_t>(clearing - step);
        if (visit.piece->zones == 0 || (step <= front && visit.zone == nullptr)) {
            continue;
        }
        // A vehicle that comes back to what it still covers passes it on to itself, with nobody in between.
        const std::size_t before =
            std::exchange(last_step_[visit.piece->first_zone], static_cast<std::uint32_t>(step));
        if (Visit& earlier = visits[std::min(before, step)];
            step > front && before < step && before + earlier.held_for >= step && earlier.piece->zones > 0 &&
            earlier.piece->first_zone == visit.piece->first_zone &&
            (before > front || earlier.zone != nullptr)) {
            earlier.held_for = static_cast<std::uint32_t>(step - before);
            visit.direction = earlier.piece == visit.piece ? ~(visit.vehicle.index() + 1) : visit.direction;
        }
    }
}

/// Last visit first, so that two of its visits that go behind the same one end up in their own order.
void PassingOrder::place_visits(Visit* visits, std::size_t first, std::size_t last) {
    for (std::size_t step = last; step >= first; --step) {
        link(visits[step], placings_[step].zone, placings_[step].after);
        visits[step].placed_by = static_cast<std::uint32_t>(rehearsals_);
    }
}

/// If it fits in, the route's turn is the vehicle's.
bool PassingOrder::rehearse_route(VehicleId vehicle, const Route& route) {
    const auto fits = [&] { return Rehearsal(*this, vehicle, route.visits, route.turn).fit_new_route(); };
    if (!route.turn) {
        return fits();
    }
    const Visit& turn = route.visits[*route.turn];
    std::vector<const Visit*>& turns = turns_[turn.gate.queue].visits;
    assert(turn.gate.served <= turns.size() && "a crane's turns are reserved in order");
    if (turn.gate.served == turns.size()) {
        const bool is_fitted = fits();
        turns.resize(turns.size() + (is_fitted ? 1 : 0), &turn);
        return is_fitted;
    }
    const Visit* const before = std::exchange(turns[turn.gate.served], &turn);
    if (!fits()) {
        turns[turn.gate.served] = before;
        return false;
    }
    if (Itinerary& other = itineraries_[before->vehicle]; before->vehicle != vehicle) {
        other.turn.reset();
        other.reserved_by = rehearsals_;
    }
    return true;
}

bool PassingOrder::reserve(VehicleId vehicle, Route& route) {
    Itinerary& itinerary = itineraries_[vehicle];
    std::vector<Visit>& visits = route.visits;
    const auto front = static_cast<std::size_t>(itinerary.front - itinerary.rear);
    Zone* const rest =
        visits.back().piece->zones == 0 ? nullptr : resting_zone(vehicle, visits.back().piece->node);
    if (front + 1 == visits.size() && rest != itinerary.front->zone) {
        return false;
    }
    visits.back().zone = rest;
    work_out_holds(visits, front);
    if (!rehearse_route(vehicle, route)) {
        return false;
    }

    for (const Visit* old = itinerary.front + 1; old <= &itinerary.visits.back(); ++old) {
        unlink(*old);
    }
    set_resting(itinerary.visits.back(), {});
    for (std::size_t step = 0; step <= front; ++step) {
        replace(itinerary.rear[step], visits[step]);
    }
    for (std::size_t step = front + 1; step < visits.size(); ++step) {
        Visit*& after = placings_[step].after;
        after =
            after != nullptr && after->vehicle == vehicle ? visits.data() + (after - itinerary.rear) : after;
    }
    place_visits(visits.data(), front + 1, visits.size() - 1);
    set_resting(visits.back(), vehicle);
    assert((!itinerary.turn || route.turn) && "a turn is never given up");
    std::swap<Route>(itinerary, route);
    itinerary.rear = itinerary.visits.data();
    itinerary.front = itinerary.rear + front;
    itinerary.reserved_by = rehearsals_;
    return true;
}

bool PassingOrder::move_up(VehicleId vehicle, Zone& zone) {
    Itinerary& itinerary = itineraries_[vehicle];
    const std::span<Visit> visits(itinerary.rear, &itinerary.visits.back() + 1);
    const auto cleared = static_cast<std::size_t>(itinerary.rear - itinerary.visits.data());
    const auto front = static_cast<std::size_t>(itinerary.front - itinerary.rear);
    const std::size_t last =
        Rehearsal(*this, vehicle, visits,
                  itinerary.turn ? std::optional(*itinerary.turn - cleared) : std::nullopt)
            .fit_going_first(zone);
    for (std::size_t step = front + 1; step <= last; ++step) {
        unlink(visits[step]);
    }
    place_visits(visits.data(), front + 1, last);
    return last > front;
}

bool PassingOrder::still_holds(const Refusal& refusal) const {
    return !refusal.links.empty() &&
           std::all_of(refusal.links.begin(), refusal.links.end(), [&](const Refusal::Link& link) {
               const Itinerary& itinerary = itineraries_[link.vehicle];
               if (itinerary.reserved_by > refusal.rehearsal) {
                   return false;
               }
               const Visit& waiting = itinerary.visits[link.step];
               const auto age = static_cast<std::uint32_t>(rehearsals_) - waiting.placed_by;
               return &waiting > itinerary.settled() && age > rehearsals_ - refusal.rehearsal;
           });
}

void PassingOrder::enter(VehicleId vehicle) {
    Itinerary& itinerary = itineraries_[vehicle];
    assert(!itinerary.is_over() && !itinerary.is_entering && is_open(itinerary.front->gate));
    Visit& visit = *++itinerary.front;
    itinerary.is_entering = true;
    if (Zone* const zone = visit.zone; zone != nullptr) {
        assert(zone->first_outside() == &visit && !zone->last_is_entering);
        Visit* const before = std::exchange(zone->last_inside, &visit);
        ++zone->inside;
        zone->last_is_entering = true;
        if (before != nullptr && before->vehicle == vehicle) {
            release(*before, {});
        }
        assert(zone->inside == 1 ||
               (visit.piece->kind == Piece::Kind::lane && zone->first->direction == visit.direction));
    }
    // By its next lane these will have come from memory.
    if (&itinerary.visits.back() - itinerary.front >= 5) {
        __builtin_prefetch(itinerary.front + 5);
        __builtin_prefetch(itinerary.front[3].zone);
        __builtin_prefetch(itinerary.front[3].piece);
    }
}

void PassingOrder::settle(VehicleId vehicle) {
    Itinerary& itinerary = itineraries_[vehicle];
    if (std::exchange(itinerary.is_entering, false) && itinerary.front->zone != nullptr) {
        itinerary.front->zone->last_is_entering = false;
    }
}

void PassingOrder::release(Visit& visit, Millis time) {
    Zone& zone = *visit.zone;
    assert(zone.first == &visit && zone.inside > 0 && "nobody overtakes");
    unlink(visit);
    zone.last_inside = --zone.inside == 0 ? nullptr : zone.last_inside;
    zone.cleared = {visit.vehicle, visit.direction, visit.start, time};
    visit.zone = nullptr;
    Itinerary& itinerary = itineraries_[visit.vehicle];
    while (itinerary.rear < itinerary.front && itinerary.rear->zone == nullptr) {
        ++itinerary.rear;
    }
}

}  // namespace quaysim
