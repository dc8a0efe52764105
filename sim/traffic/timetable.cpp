#include "sim/traffic/timetable.hpp"

#include <algorithm>

namespace quaysim {
namespace {

double usual_pace(const Terminal& terminal) {
    double time = 0;
    double length = 1;
    for (const LaneId lane : terminal.lanes().ids()) {
        const RouteCost both = terminal.router().lane_cost(lane, Cargo::empty) +
                               terminal.router().lane_cost(lane, Cargo::loaded);
        time += static_cast<double>(both.count()) / 2;
        length += terminal.lanes()[lane].length.value * 1000;
    }
    return time / length;
}

}  // namespace

Timetable::Timetable(const RunContext& run, const Roads& roads, const TrafficControl& control)
    : terminal_(run.terminal),
      plan_(roads.zones),
      control_(control),
      pace_(usual_pace(terminal_)),
      handover_(to_millis(Seconds{std::min(
          1e6, (run.scenario.quay_cranes.mean_handover() + run.scenario.yard_cranes.mean_handover()) / 2)})) {
}

RouteCost Timetable::time_until(const Route& route, Millimetres position) const {
    const TailTrack& tail = control_.tail_of(route.visits.front().vehicle);
    const Millimetres nose = tail.end() + plan_.spacing();
    RouteCost time = std::clamp(tail.end_time() - control_.now(), Millis{}, Millis{1'000'000'000}) +
                     time_for(position - nose);
    for (const Route::Stop& stop : route.stops) {
        const Millimetres at = route.visits[stop.step].end();
        time += at >= nose && at <= position ? handover_ : RouteCost{};
    }
    return time;
}

const Zone& Timetable::zone_of(LaneId lane) const {
    const std::span<const Piece> pieces = plan_.pieces(lane);
    return control_.order()
        .zones(
            *std::find_if(pieces.begin(), pieces.end(), [](const Piece& piece) { return piece.starts_lane; }))
        .front();
}

void Timetable::append_windows(LaneId lane, VehicleId own, std::vector<Window>& windows) const {
    const LaneId opposite = terminal_.lanes()[lane].opposite;
    const auto known = static_cast<std::ptrdiff_t>(windows.size());
    for (const Visit* visit = opposite.valid() ? zone_of(lane).first : nullptr; visit != nullptr;
         visit = visit->next) {
        if (visit->vehicle != own && visit->piece->lane == opposite) {
            // This lane's first part is the last of the opposite one.
            const Itinerary& route = control_.order().itinerary(visit->vehicle);
            const Millimetres start = visit->end() - to_millimetres(terminal_.lanes()[opposite].length);
            windows.push_back(
                {time_until(route, start), time_until(route, visit->end() + plan_.spacing()), visit});
        }
    }
    std::stable_sort(windows.begin() + known, windows.end(),
                     [](const Window& a, const Window& b) { return a.enter < b.enter; });
}

}  // namespace quaysim
