#include "sim/traffic/passing_order.hpp"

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

void enter(Visit& visit) {
    if (visit.zone != nullptr) {
        visit.zone->last_inside = &visit;
        ++visit.zone->inside;
    }
}

void leave(const Visit& visit) {
    unlink(visit);
    if (visit.zone != nullptr && --visit.zone->inside == 0) {
        visit.zone->last_inside = nullptr;
    }
}

void set_resting(const Visit& last, VehicleId vehicle) {
    if (last.zone != nullptr) {
        last.zone->resting = vehicle;
    }
}

}  // namespace

PassingOrder::PassingOrder(const Terminal& terminal)
    : terminal_(terminal), turns_(terminal.work_queues().size()) {
    lay_out_zones();
    for (const VehicleId vehicle : terminal.vehicles()) {
        const PlaceId start = Layout::place(terminal.start_node(vehicle));
        const std::span<Zone> places = zones(start);
        const auto free =
            std::find_if(places.begin(), places.end(), [](const Zone& zone) { return zone.inside == 0; });
        Itinerary& itinerary = itineraries_.emplace_back();
        itinerary.at = &itinerary.visits.emplace_back(Visit{.place = start, .vehicle = vehicle});
        link(*itinerary.at, places.empty() ? nullptr : &*free, nullptr);
        enter(*itinerary.at);
        set_resting(*itinerary.at, vehicle);
    }
    progress_.resize(itineraries_.size());
}

void PassingOrder::lay_out_zones() {
    const Scenario& scenario = terminal_.scenario();
    const Layout& layout = scenario.layout;
    const auto places_in = [&](const Node& node) {
        return static_cast<std::size_t>(node.capacity < scenario.fleet.size ? node.capacity : 0);
    };
    std::size_t count = layout.edges.size();
    for (const Node& node : layout.nodes) {
        count += places_in(node);
    }
    zones_.resize(count);
    zones_of_.reserve(layout.place_count());
    std::span<Zone> unused = zones_;
    const auto take = [&unused](std::size_t taken) {
        return std::exchange(unused, unused.subspan(taken)).first(taken);
    };
    for (const Node& node : layout.nodes) {
        zones_of_.add(take(places_in(node)));
    }
    for (const EdgeId edge : layout.edges.ids()) {
        const EdgeId opposite = layout.edges[edge].opposite;
        zones_of_.add(opposite < edge ? zones_of_[layout.place(opposite)] : take(1));
        zones_of_.back().front().capacity = place_capacity(scenario, layout.place(edge));
    }
}

double PassingOrder::demand(PlaceId place) const {
    int visits = 0;
    int room = 0;
    for (const Zone& zone : zones(place)) {
        visits += zone.visits;
        room += zone.capacity;
    }
    return visits == 0 ? 0 : 1.0 * visits / room;
}

Zone* PassingOrder::resting_zone(VehicleId vehicle, NodeId node) const {
    Zone* found = nullptr;
    for (Zone& zone :
         zones(Layout::place(node)).first(static_cast<std::size_t>(terminal_.safe_parking().places[node]))) {
        if (zone.resting == vehicle) {
            return &zone;
        }
        if (!zone.resting.valid() && (found == nullptr || zone.visits < found->visits)) {
            found = &zone;
        }
    }
    return found;
}

/// Last visit first, so that two of its visits that go behind the same one end up in their own order.
void PassingOrder::place_visits(Visit* way, std::size_t count) {
    for (std::size_t step = count; step > 0; --step) {
        link(way[step], placings_[step].zone, placings_[step].after);
    }
}

bool PassingOrder::reserve(VehicleId vehicle, std::vector<Visit>& way, std::optional<std::size_t> turn) {
    Itinerary& itinerary = itineraries_[vehicle];
    Visit* const here = itinerary.at;
    way.front().zone = here->zone;
    way.back().zone =
        zones(way.back().place).empty() ? nullptr : resting_zone(vehicle, Layout::node_at(way.back().place));
    if (!Rehearsal(*this, vehicle, way).fit_new_way()) {
        return false;
    }

    for (const Visit* old = here + 1; old <= &itinerary.visits.back(); ++old) {
        unlink(*old);
    }
    set_resting(itinerary.visits.back(), {});
    leave(*here);
    link(way.front(), here->zone, nullptr);
    enter(way.front());
    for (std::size_t step = 1; step < way.size(); ++step) {
        placings_[step].after = placings_[step].after == here ? way.data() : placings_[step].after;
    }
    place_visits(way.data(), way.size() - 1);
    set_resting(way.back(), vehicle);
    if (turn) {
        turns_[way[*turn].gate.queue].visits.push_back(&way[*turn]);
    }
    std::swap(itinerary.visits, way);
    itinerary.at = itinerary.visits.data();
    return true;
}

bool PassingOrder::move_up(VehicleId vehicle, Zone& zone) {
    Itinerary& itinerary = itineraries_[vehicle];
    const std::span<Visit> way(itinerary.at, &itinerary.visits.back() + 1);
    const std::size_t moved = Rehearsal(*this, vehicle, way).fit_going_first(zone);
    for (std::size_t step = 1; step <= moved; ++step) {
        unlink(way[step]);
    }
    place_visits(way.data(), moved);
    return moved > 0;
}

void PassingOrder::advance(VehicleId vehicle) {
    Itinerary& itinerary = itineraries_[vehicle];
    leave(*itinerary.at);
    enter(*++itinerary.at);
    // By its next move these will have come from memory.
    if (&itinerary.visits.back() - itinerary.at >= 4) {
        __builtin_prefetch(itinerary.at + 4);
        __builtin_prefetch(itinerary.at[2].zone);
    }
}

}  // namespace quaysim
