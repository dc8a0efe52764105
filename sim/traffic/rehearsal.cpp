#include "sim/traffic/rehearsal.hpp"

#include <algorithm>

namespace quaysim {

Rehearsal::Rehearsal(PassingOrder& order, VehicleId vehicle, std::span<const Visit> way)
    : order_(order),
      number_(++order.rehearsals_),
      vehicle_(vehicle),
      own_zone_(order.itinerary(vehicle).at->zone),
      way_(way),
      passed_(way.data()) {
    order_.placings_.resize(std::max(order_.placings_.size(), way.size()));
}

bool Rehearsal::fit_new_way() {
    if (way_.size() == 1) {
        return way_.front().zone == own_zone_ &&
               (own_zone_ == nullptr || own_zone_->resting == vehicle_ || own_zone_->visits == 1);
    }
    put_in(own_zone_);
    while (step_ + 1 < way_.size() && !is_in_nobodys_way()) {
        if (!take_step()) {
            return false;
        }
    }
    return go_last();
}

bool Rehearsal::is_in_nobodys_way() const {
    const auto [zone, after, entries_before] = order_.placings_[step_];
    return zone == nullptr || first_of_others(after != nullptr ? after->next : zone->first) == nullptr;
}

/// From a place where it could wait for all the others to finish, the rest of its way needs no rehearsal.
bool Rehearsal::go_last() {
    for (std::size_t step = step_ + 1; step < way_.size(); ++step) {
        Zone* const zone = step + 1 == way_.size() ? way_[step].zone : choose_zone(way_[step]);
        if (zone == nullptr && !order_.zones(way_[step].place).empty()) {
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
    // Whoever rests in a zone is the last to come to it.
    if (way_.size() == 2) {
        return 0;
    }
    is_reserved_ = true;
    step_ = earliest_step_ = 1;
    put_in(&zone);
    while (step_ + 1 < way_.size() && !is_in_old_place()) {
        if (!take_step()) {
            return 0;
        }
    }
    return step_;
}

bool Rehearsal::take_step() {
    const PassingOrder::Placing& here = order_.placings_[step_];
    open(way_[step_].gate);
    if (here.zone != nullptr) {
        for (Zone::Rehearsed& state = here.zone->rehearsed; state.exits < here.entries_before;) {
            let_out_first(state);
        }
    }
    const Visit& next = way_[step_ + 1];
    const bool is_last = &next == &way_.back();
    Zone* const zone = is_last ? next.zone : choose_zone(next);
    if (zone != nullptr) {
        make_room(*zone, next.place);
        while (is_last && zone->rehearsed.next_to_leave != nullptr) {
            let_out_first(zone->rehearsed);
        }
    } else if (!order_.zones(next.place).empty()) {
        return false;
    }
    if (waits_for_itself_) {
        return false;
    }
    if (!can_still_stand(step_)) {
        return back_up();
    }
    ++step_;
    put_in(zone);
    return true;
}

bool Rehearsal::back_up() {
    while (step_ > earliest_step_) {
        if (can_still_stand(--step_)) {
            return true;
        }
    }
    return false;
}

void Rehearsal::put_in(Zone* zone) {
    if (zone == nullptr) {
        order_.placings_[step_] = {};
        return;
    }
    const Zone::Rehearsed& state = state_of(*zone);
    order_.placings_[step_] = {zone, state.last_entered, state.entries};
}

/// Whether all who have entered since would have fitted behind the vehicle, had it stayed there.
bool Rehearsal::can_still_stand(std::size_t step) {
    const auto [zone, after, entries_before] = order_.placings_[step];
    if (zone == nullptr || zone->rehearsed.entries == entries_before) {
        return true;
    }
    const Zone::Rehearsed& state = zone->rehearsed;
    return state.last_filling <= entries_before && state.exits <= entries_before &&
           state.last_reversal <= entries_before + 1 && state.last_entered->place == way_[step].place;
}

bool Rehearsal::is_in_old_place() const {
    const Visit& old = way_[step_];
    const PassingOrder::Placing& placing = order_.placings_[step_];
    return &old > passed_ && placing.zone == old.zone &&
           (old.zone == nullptr || old.previous == placing.after);
}

/// Of a node's places, the one for which the fewest others have to move. Null if vehicles rest in all.
Zone* Rehearsal::choose_zone(const Visit& visit) {
    const std::span<Zone> zones = order_.zones(visit.place);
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
        const std::pair cost{state.entries - state.exits,
                             is_reserved_ && &zone == visit.zone ? -1 : zone.visits};
        if (is_usable(zone) && (best == nullptr || cost < least)) {
            best = &zone;
            least = cost;
        }
    }
    return best;
}

/// Moves another vehicle on until it has entered `target`, after all who must go before it.
void Rehearsal::bring_to(const Visit* target) {
    PassingOrder::Progress& progress = order_.progress_[target->vehicle];
    if (progress.rehearsal != number_) {
        progress = {number_, order_.itineraries_[target->vehicle].at};
        if (progress.at->zone != nullptr) {
            state_of(*progress.at->zone);
        }
    }
    for (Visit* here = progress.at; here < target; progress.at = ++here) {
        __builtin_prefetch(here[1].next);
        open(here->gate);
        Zone* const left = here->zone;
        while (left != nullptr && left->rehearsed.next_to_leave != here) {
            let_out_first(left->rehearsed);
        }
        if (here[1].zone != nullptr) {
            let_in(here[1]);
        }
        if (left != nullptr) {
            ++left->rehearsed.exits;
            left->rehearsed.next_to_leave = first_of_others(here->next);
        }
    }
}

inline void Rehearsal::let_in(Visit& visit) {
    Zone& zone = *visit.zone;
    Zone::Rehearsed& state = state_of(zone);
    // Most often the one before it has entered already.
    while (state.last_entered != visit.previous) {
        const Visit* const entering = next_to_enter(zone);
        if (entering == &visit) {
            break;
        }
        bring_to(entering);
    }
    while (lacks_room(zone, visit.place)) {
        let_out_first(state);
    }
    ++state.entries;
    state.last_filling = state.entries - state.exits == zone.capacity ? state.entries : state.last_filling;
    if (state.last_entered != nullptr && state.last_entered->place != visit.place) {
        state.last_reversal = state.entries;
    }
    state.last_entered = &visit;
}

inline bool Rehearsal::lacks_room(const Zone& zone, PlaceId place) {
    const int inside = zone.rehearsed.entries - zone.rehearsed.exits;
    return inside == zone.capacity || (inside > 0 && zone.rehearsed.next_to_leave->place != place);
}

void Rehearsal::make_room(Zone& zone, PlaceId place) {
    Zone::Rehearsed& state = state_of(zone);
    while (lacks_room(zone, place)) {
        let_out_first(state);
    }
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
            continue;
        }
        const auto own_step = static_cast<std::size_t>(turn - way_.data());
        waits_for_itself_ = waits_for_itself_ || own_step > step_;
        earliest_step_ = std::max(earliest_step_, own_step);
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

Zone::Rehearsed& Rehearsal::state_of(Zone& zone) {
    if (zone.rehearsed.rehearsal != number_) {
        const int own = &zone == own_zone_ ? 1 : 0;
        zone.rehearsed = {number_, zone.last_inside, first_of_others(zone.first), zone.inside - own};
    }
    return zone.rehearsed;
}

}  // namespace quaysim
