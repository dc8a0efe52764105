#include "tests/support/tabletop.hpp"

#include <algorithm>
#include <utility>

namespace quaysim {

Tabletop::Tabletop(Scenario scenario)
    : terminal_(std::move(scenario)),
      plan_(terminal_),
      order_(terminal_, plan_),
      noses_(static_cast<std::size_t>(terminal_.scenario().fleet.size), plan_.spacing()) {}

NodeId Tabletop::node_reached(VehicleId vehicle) const {
    const Visit* const front = order_.itinerary(vehicle).front;
    if (noses_[vehicle] < front->end()) {
        return {};
    }
    return front->piece->node.valid() ? front->piece->node : front[1].piece->node;
}

Route Tabletop::start_route(VehicleId vehicle) const {
    Route route;
    order_.start_route(vehicle, route);
    return route;
}

void Tabletop::extend(Route& route, NodeId to) const {
    std::vector<LaneId> lanes;
    terminal_.router().append_route(route.visits.back().piece->node, to, Cargo::empty, lanes);
    for (const LaneId lane : lanes) {
        extend(route, lane);
    }
}

Gate Tabletop::turn_for(VehicleId vehicle, WorkQueueId queue) const {
    const Itinerary& itinerary = order_.itinerary(vehicle);
    return itinerary.turn ? itinerary.visits[*itinerary.turn].gate : Gate{queue, order_.reserved(queue)};
}

bool Tabletop::move(VehicleId vehicle, Millimetres most) {
    const Itinerary& itinerary = order_.itinerary(vehicle);
    if (player().can_be_served(vehicle)) {
        order_.mark_served(vehicle);
        return true;
    }
    const bool enters = player().can_enter(vehicle);
    if (enters) {
        order_.enter(vehicle);
    }
    const Visit& front = *itinerary.front;
    Millimetres& nose = noses_[vehicle];
    const Millimetres before = nose;
    nose =
        front.piece->kind == Piece::Kind::lane ? std::min(nose + most, player().reach(vehicle)) : front.end();
    if (nose == front.end() || nose - plan_.spacing() >= front.start) {
        order_.settle(vehicle);
    }
    const OrderPlayer moved = player();
    for (Visit* visit = itinerary.rear; visit < &front; ++visit) {
        if (visit->zone != nullptr && moved.has_cleared(*visit)) {
            order_.release(*visit, {});
        }
    }
    return enters || nose > before;
}

std::vector<Zone*> Tabletop::zones_to_go_first(VehicleId vehicle) const {
    std::vector<Zone*> found;
    const OrderPlayer now = player();
    if (!now.is_ready_to_enter(vehicle)) {
        return found;
    }
    const Visit& next = order_.itinerary(vehicle).front[1];
    for (Zone& zone : order_.zones(*next.piece)) {
        const bool has_room = &zone == next.zone
                                  ? zone.last_inside == nullptr || now.admits(*zone.last_inside, next)
                                  : zone.inside == 0 && !zone.resting.valid();
        if (has_room && zone.first_outside() != &next) {
            found.push_back(&zone);
        }
    }
    return found;
}

}  // namespace quaysim
