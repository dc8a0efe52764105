#include "sim/traffic/rehearsal.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace quaysim {
namespace {

bool lacks_room(const Zone& zone, const Visit& visit) {
    const Zone::Rehearsed& state = zone.rehearsed;
    const int inside = state.entries - state.exits;
    return inside >= zone.capacity || (inside > 0 && state.next_to_leave->direction != visit.direction);
}

}  // namespace

Rehearsal::Rehearsal(PassingOrder& order, VehicleId vehicle, std::span<const Visit> route,
                     std::optional<std::size_t> turn)
    : order_(order),
      number_(++order.rehearsals_),
      vehicle_(vehicle),
      route_(route),
      turn_(turn),

      front_(static_cast<std::size_t>(order.itinerary(vehicle).front - order.itinerary(vehicle).rear)),
      step_(front_),
      earliest_step_(front_),
      passed_(route.data()) {
    order_.cause_.links.clear();
    order_.cause_.rehearsal = number_;
    order_.placings_.resize(std::max(order_.placings_.size(), route.size()));
    // With its nose at a node, the vehicle is the first in every zone that it covers.
    for (std::size_t step = 0; step <= front_; ++step) {
        Visit& covered = order.itinerary(vehicle).rear[step];
        order_.placings_[step] = {covered.zone, &covered, 0, 0};
        if (covered.zone != nullptr) {
            assert(covered.zone->first == &covered);
            --state_of(*covered.zone).entries;
            covered.zone->rehearsed.is_on_route = true;
        }
    }
}

template <class Test>
bool Rehearsal::all_covered(std::size_t step, const Test& holds) const {
    for (std::size_t covered = order_.placings_[step].rear; covered <= step; ++covered) {
        const PassingOrder::Placing& placing = order_.placings_[covered];
        if (placing.zone != nullptr && (covered == step || covered + route_[covered].held_for > step) &&
            !holds(placing, route_[covered])) {
            return false;
        }
    }
    return true;
}

bool Rehearsal::fit_new_route() {
    if (front_ + 1 == route_.size()) {
        const Zone* const zone = route_.back().zone;
        return zone == nullptr || zone->resting == vehicle_ || zone->visits == 1;
    }
    while (step_ + 1 < route_.size() && !is_in_nobodys_way()) {
        if (!take_step()) {
            return false;
        }
    }
    return go_last();
}

bool Rehearsal::is_in_nobodys_way() const {
    if (turn_ && step_ < *turn_ &&
        order_.reserved(route_[*turn_].gate.queue) > route_[*turn_].gate.served + 1) {
        return false;
    }
    return all_covered(step_, [this](const PassingOrder::Placing& placing, const Visit& /*visit*/) {
        return first_of_others(placing.after != nullptr ? placing.after->next : placing.zone->first) ==
               nullptr;
    });
}

/// From where it could wait for all the others to finish, the rest of its route needs no rehearsal.
bool Rehearsal::go_last() {
    for (std::size_t step = step_ + 1; step < route_.size(); ++step) {
        Zone* const zone = step + 1 == route_.size() ? route_[step].zone : choose_zone(route_[step]);
        if (zone == nullptr && route_[step].piece->zones > 0) {
            return false;
        }
        Visit* last = zone != nullptr ? zone->last : nullptr;
        while (last != nullptr && last->vehicle == vehicle_ && last != zone->last_inside) {
            last = last->previous;
        }
        order_.placings_[step] = {zone, last};
    }
    return true;
}

std::size_t Rehearsal::fit_going_first(Zone& zone) {
    is_reserved_ = true;
    // Whoever rests in a zone is the last to come to it.
    if (front_ + 2 == route_.size() || !clear_way_into(&zone) || is_in_the_way_ ||
        state_of(zone).last_entered != zone.last_inside) {
        return 0;
    }
    step_into(&zone);
    earliest_step_ = step_;
    while (step_ + 1 < route_.size() && !is_in_old_place()) {
        if (!take_step()) {
            return 0;
        }
    }
    return step_;
}

bool Rehearsal::take_step() {
    const Visit& next = route_[step_ + 1];
    Zone* const zone = &next == &route_.back() ? next.zone : choose_zone(next);

    if ((zone == nullptr && next.piece->zones > 0) || !clear_way_into(zone)) {
        return false;
    }
    if (std::exchange(is_in_the_way_, false)) {
        return back_up();
    }
    step_into(zone);
    return true;
}

/// Moves the others until the vehicle could take its next step. False if they would need it to go first.
bool Rehearsal::clear_way_into(Zone* zone) {
    const PassingOrder::Placing& here = order_.placings_[step_];
    open(route_[step_].gate);
    while (!is_in_the_way_ && here.zone != nullptr && here.zone->rehearsed.exits < here.entries_before) {
        let_out_first(here.zone->rehearsed);
    }
    if (zone != nullptr) {
        Zone::Rehearsed& state = state_of(*zone);
        if (zone->last_is_entering && !is_in_the_way_) {
            bring_to(zone->last_inside);
        }
        const bool is_last = step_ + 2 == route_.size();
        while (!is_in_the_way_ &&
               (is_last ? state.next_to_leave != nullptr : lacks_room(*zone, route_[step_ + 1]))) {
            let_out_first(state);
        }
    }
    return !waits_for_itself_;
}

void Rehearsal::step_into(Zone* zone) {
    if (zone != nullptr) {
        zone->rehearsed.is_on_route = true;
    }
    std::uint32_t rear = order_.placings_[step_++].rear;
    while (rear < step_ && rear + route_[rear].held_for <= step_) {
        ++rear;
    }
    order_.placings_[step_] = zone == nullptr ? PassingOrder::Placing{.rear = rear}
                                              : PassingOrder::Placing{zone, zone->rehearsed.last_entered,
                                                                      zone->rehearsed.entries, rear};
}

bool Rehearsal::back_up() {
    while (step_ > earliest_step_) {
        if (can_still_stand(--step_)) {
            return true;
        }
    }
    return false;
}

/// Whether all who have entered since would have fitted behind the vehicle, had it stayed there.
bool Rehearsal::can_still_stand(std::size_t step) const {
    return all_covered(step, [](const PassingOrder::Placing& placing, const Visit& visit) {
        const Zone::Rehearsed& state = placing.zone->rehearsed;
        const int before = placing.entries_before;
        return state.entries == before ||
               (state.last_filling <= before && state.exits <= before && state.last_gone_on <= before &&
                state.last_reversal <= before + 1 && state.last_entered->direction == visit.direction);
    });
}

bool Rehearsal::is_in_old_place() const {
    if (&route_[step_] <= passed_) {
        return false;
    }
    return all_covered(step_, [this](const PassingOrder::Placing& placing, const Visit& old) {
        return &old <= &route_[front_] ||
               (&old > passed_ && placing.zone == old.zone && old.previous == placing.after);
    });
}

/// Of a piece's zones, the one for which the fewest others have to move. Null if vehicles rest in all.
Zone* Rehearsal::choose_zone(const Visit& visit) {
    const std::span<Zone> zones = order_.zones(*visit.piece);
    const auto is_usable = [this](const Zone& zone) {
        return !zone.resting.valid() || zone.resting == vehicle_;
    };
    if (zones.size() == 1) {
        return is_usable(zones.front()) ? zones.data() : nullptr;
    }
    Zone* best = nullptr;
    std::pair<int, int> least;
    for (Zone& zone : zones) {
        const Zone::Rehearsed& state = state_of(zone);
        const bool is_taken = (state.entries > state.exits && state.next_to_leave != nullptr &&
                               !has_cleared(*state.next_to_leave)) ||
                              zone.last_is_entering;
        const std::pair cost{is_taken ? 1 : 0, is_reserved_ && &zone == visit.zone ? -1 : zone.visits};
        if (is_usable(zone) && (best == nullptr || cost < least)) {
            best = &zone;
            least = cost;
        }
    }
    return best;
}

/// Moves another vehicle on until it has entered `target`, after all who must go before it.
void Rehearsal::bring_to(const Visit* target) {
    assert(target->vehicle != vehicle_);
    PassingOrder::Progress& progress = order_.progress_[target->vehicle];
    if (progress.rehearsal != number_) {
        progress = {number_, order_.itineraries_[target->vehicle].settled()};
    }
    while (progress.at < target && !is_in_the_way_) {
        Visit* const here = progress.at;
        __builtin_prefetch(here[1].next);
        if (here + 2 < target) {
            __builtin_prefetch(here[2].zone);
            __builtin_prefetch(here[2].zone != nullptr ? &here[2].zone->rehearsed : nullptr);
        }
        open(here->gate);
        if (here->zone != nullptr && (here->zone->capacity > 1 || here->zone->first != here)) {
            let_on(*here);
        }
        if (here[1].zone != nullptr) {
            let_in(here[1]);
        } else if (!is_in_the_way_) {
            ++progress.at;
        }
        assert((is_in_the_way_ || progress.at == here + 1) && "the passing order has no cycle");
        if (is_in_the_way_) [[unlikely]] {
            order_.cause_.links.push_back(
                {here->vehicle,
                 static_cast<std::uint32_t>(here + 1 - order_.itinerary(here->vehicle).visits.data())});
        }
    }
}

/// A vehicle drives on from a lane when those ahead of it are out.
inline void Rehearsal::let_on(const Visit& visit) {
    Zone::Rehearsed& state = state_of(*visit.zone);
    while (state.next_to_leave != &visit && !is_in_the_way_) {
        let_out_first(state);
    }
    if (!is_in_the_way_) {
        state.last_gone_on = state.exits + 1;
        note_passage(state);
    }
}

inline void Rehearsal::let_in(Visit& visit) {
    Zone& zone = *visit.zone;
    Zone::Rehearsed& state = state_of(zone);
    // Most often the one before it has entered already.
    while (state.last_entered != visit.previous && !is_in_the_way_) {
        const Visit* const entering = next_to_enter(zone);
        if (entering == &visit) {
            break;
        }
        bring_to(entering);
    }
    while (!is_in_the_way_ && state.entries > state.exits &&
           (lacks_room(zone, visit) || has_cleared(*state.next_to_leave))) {
        let_out_first(state, &visit);
    }
    if (is_in_the_way_) {
        return;
    }
    ++state.entries;
    state.last_filling = state.entries - state.exits >= zone.capacity ? state.entries : state.last_filling;
    if (state.last_entered != nullptr && state.last_entered->direction != visit.direction) {
        state.last_reversal = state.entries;
    }
    state.last_entered = order_.progress_[visit.vehicle].at = &visit;
    note_passage(state);
}

inline void Rehearsal::note_passage(const Zone::Rehearsed& state) {
    if (state.is_on_route && !can_still_stand(step_)) [[unlikely]] {
        is_in_the_way_ = true;
        order_.cause_.links.clear();
    }
}

/// A visit is only counted out when somebody asks. One that passes its zone on to `entering` need not move.
inline void Rehearsal::let_out_first(Zone::Rehearsed& state, const Visit* entering) {
    const Visit* const leaving = state.next_to_leave;
    if (leaving + leaving->held_for != entering) {
        bring_to(leaving + leaving->held_for);
    }
    if (state.next_to_leave == leaving && !is_in_the_way_) {
        ++state.exits;
        state.next_to_leave = first_of_others(leaving->next);
    }
}

bool Rehearsal::has_cleared(const Visit& visit) const {
    const PassingOrder::Progress& progress = order_.progress_[visit.vehicle];
    return progress.rehearsal == number_ && progress.at >= &visit + visit.held_for;
}

/// Brings to the crane, in order, the vehicles that it must serve before the gate opens.
void Rehearsal::bring_to_crane(Gate gate) {
    PassingOrder::Turns& turns = order_.turns_[gate.queue];
    if (turns.rehearsal != number_) {
        turns.rehearsal = number_;
        turns.rehearsed = turns.served;
    }
    for (; turns.rehearsed < gate.served; ++turns.rehearsed) {
        const Visit* turn = turns.visits[turns.rehearsed];
        if (turn->vehicle != vehicle_) {
            bring_to(turn);
            if (is_in_the_way_) {
                return;
            }
            continue;
        }
        if (*turn_ > step_) {
            waits_for_itself_ = true;
            order_.cause_.links.clear();
        }
        earliest_step_ = std::max(earliest_step_, *turn_);
    }
}

Visit* Rehearsal::next_to_enter(Zone& zone) {
    Visit* visit = zone.rehearsed.last_entered != nullptr ? zone.rehearsed.last_entered->next : zone.first;
    for (; visit->vehicle == vehicle_; visit = visit->next) {
        if (is_reserved_) {
            passed_ = std::max<const Visit*>(passed_, visit);
        }
    }
    return visit;
}

Visit* Rehearsal::first_of_others(Visit* visit) const {
    while (visit != nullptr && visit->vehicle == vehicle_) {
        visit = visit->next;
    }
    return visit;
}

inline Zone::Rehearsed& Rehearsal::state_of(Zone& zone) const {
    if (zone.rehearsed.rehearsal != number_) {
        zone.rehearsed = {number_, zone.last_is_entering ? zone.last_inside->previous : zone.last_inside,
                          first_of_others(zone.first), zone.inside - (zone.last_is_entering ? 1 : 0)};
    }
    return zone.rehearsed;
}

}  // namespace quaysim
