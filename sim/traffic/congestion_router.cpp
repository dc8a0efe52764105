#include "sim/traffic/congestion_router.hpp"

#include <algorithm>

#include "model/terminal/access.hpp"

namespace quaysim {
namespace {

/// A vehicle that is in a zone costs the time that one takes to pass. One that has only reserved it is seldom
/// there at the same moment, and costs this part of that.
constexpr double reserved_weight = 0.05;

/// Keeps sums from overflowing.
RouteCost bounded(Seconds time) {
    return std::chrono::duration_cast<RouteCost>(std::min(time, Seconds{1e6}));
}

}  // namespace

CongestionRouter::CongestionRouter(const RunContext& run, const Roads& roads, const TrafficControl& control,
                                   Incidents& incidents, Detours& detours)
    : terminal_(run.terminal),
      plan_(roads.zones),
      order_(control.order()),
      incidents_(incidents),
      detours_(detours),
      style_(*roads.routing),
      timetable_(run, roads, control),
      is_stop_(run.scenario.layout.nodes.size()),
      usual_stop_(usual_quay_move(run.scenario)),
      surveys_(terminal_.lanes().size()) {
    for (const NamedStation& named : all_stations(run.scenario.layout)) {
        for (const NodeId node : named.station->nodes) {
            is_stop_[node] = true;
        }
    }
}

/// The wait for the vehicles in a lane and its end node, and for those that have reserved them.
RouteCost CongestionRouter::queueing(LaneId lane) const {
    Seconds wait{};
    for (const Piece& piece : plan_.pieces(lane)) {
        const bool is_stop = piece.node.valid() && is_stop_[piece.node];
        double crowd = 0;
        for (const Zone& zone : order_.zones(piece)) {
            const bool only_itself = zone.visits == 1 && zone.first->vehicle == asker_.vehicle;
            crowd +=
                only_itself ? 0 : (zone.inside + (is_stop ? 1 : reserved_weight) * zone.visits) / piece.zones;
        }
        wait += crowd * (is_stop ? usual_stop_ : Seconds{timetable_.headway()});
    }
    return bounded(wait);
}

/// Of the vehicles that have reserved a two-way lane, and the last to have used it.
double CongestionRouter::share_against(LaneId lane) const {
    const Zone& zone = timetable_.zone_of(lane);
    const LaneId opposite = terminal_.lanes()[lane].opposite;
    int all = 1;
    int against = zone.cleared.vehicle.valid() && zone.cleared.direction == opposite.index() ? 1 : 0;
    for (const Visit* visit = zone.first; visit != nullptr; visit = visit->next) {
        all += visit->vehicle != asker_.vehicle ? 1 : 0;
        against += visit->vehicle != asker_.vehicle && visit->piece->lane == opposite ? 1 : 0;
    }
    return 1.0 * against / all;
}

const CongestionRouter::Survey& CongestionRouter::survey(LaneId lane) {
    Survey& known = surveys_[lane];
    if (known.search != searches_) {
        const std::size_t first_window = windows_.size();
        timetable_.append_windows(lane, asker_.vehicle, windows_);
        const Seconds free_flow = terminal_.router().lane_cost(lane, asker_.cargo);
        const bool is_two_way = terminal_.lanes()[lane].opposite.valid();
        known = {searches_,
                 static_cast<std::uint32_t>(first_window),
                 static_cast<std::uint32_t>(windows_.size() - first_window),
                 static_cast<std::uint32_t>(least_costs_.size()),
                 bounded(free_flow * std::max(0.0, incidents_.slowdown(lane, asker_.now) - 1)),
                 (style_.avoids_crowds ? queueing(lane) : RouteCost{}) +
                     (is_two_way ? bounded(free_flow * style_.against_the_stream * share_against(lane))
                                 : RouteCost{})};
        least_costs_.resize(least_costs_.size() + known.windows + 1, no_route);
    }
    return known;
}

/// Good until another lane is surveyed.
std::span<const Timetable::Window> CongestionRouter::windows_of(LaneId lane) {
    if (!lane.valid()) {
        return {};
    }
    const Survey& known = survey(lane);
    return std::span(windows_).subspan(known.first_window, known.windows);
}

/// A node that resting vehicles could fill is a side bay for as long as they have not.
bool CongestionRouter::may_pass(NodeId node) const {
    const std::span<const Zone> zones = order_.zones(plan_.piece(node));
    return !terminal_.router().is_closed(node) ||
           std::any_of(zones.begin(), zones.end(), [](const Zone& zone) { return !zone.resting.valid(); });
}

/// How long the next oncoming vehicle must wait if this one stays in its lane until then.
RouteCost CongestionRouter::overstay(const Label& label, RouteCost until) {
    const std::span<const Timetable::Window> windows = windows_of(label.lane);
    return label.gap < windows.size()
               ? std::max(RouteCost{}, until + timetable_.headway() - windows[label.gap].enter)
               : RouteCost{};
}

/// Whether a vehicle that has passed in the next lane drives straight on into the lane where this one waits.
bool CongestionRouter::meets_head_on(const Label& label, const Timetable::Window& passed) {
    const std::span<const Timetable::Window> oncoming = windows_of(label.lane).subspan(label.gap);
    return std::any_of(oncoming.begin(), oncoming.end(), [&](const Timetable::Window& window) {
        const Millimetres start =
            window.visit->end() -
            (label.lane.valid() ? to_millimetres(terminal_.lanes()[label.lane].length) : 0);
        return window.visit->vehicle == passed.visit->vehicle &&
               std::abs(start - passed.visit->end()) < plan_.spacing();
    });
}

/// Tries a lane in each of its gaps.
void CongestionRouter::drive_on(std::uint32_t label, LaneId lane, RouteCost rest) {
    const Label from = labels_[label];
    const Survey known = survey(lane);
    RouteCost entry = from.time;
    for (std::uint32_t gap = 0; gap <= known.windows; ++gap) {
        if (gap > 0) {
            const Timetable::Window passed = windows_[known.first_window + gap - 1];
            // A vehicle that stands in a node cannot let another through it.
            if (meets_head_on(from, passed) || (label == 0 && passed.leave > in_node_from_)) {
                return;
            }
            entry = std::max(entry, passed.leave);
        }
        Label next{lane, gap, label};
        next.time =
            known.delay + (sees_obstacles_ ? detours_.time_after(asker_, lane, entry)
                                           : entry + terminal_.router().lane_cost(lane, asker_.cargo));
        next.cost = from.cost + (next.time - from.time) + known.surcharge + overstay(from, entry) -
                    overstay(from, from.time) + overstay(next, next.time);
        if (RouteCost& least = least_costs_[known.first_gap + gap]; next.cost < least) {
            least = next.cost;
            frontier_.push_back({next.cost + rest, static_cast<std::uint32_t>(labels_.size())});
            std::push_heap(frontier_.begin(), frontier_.end());
            labels_.push_back(next);
        }
    }
}

void CongestionRouter::append_route(const Detours::Asker& asker, const Route& route, NodeId to,
                                    std::vector<LaneId>& lanes) {
    const Router& router = terminal_.router();
    asker_ = asker;
    sees_obstacles_ = detours_.news(asker.now).has_value();
    ++searches_;
    windows_.clear();
    least_costs_.clear();

    const Visit& start = route.visits.back();
    Label first{.time = timetable_.time_until(route, start.end())};
    const bool stands_in_node =
        !start.piece->is_roomy &&
        (!route.stops.empty() || order_.itinerary(asker.vehicle).front->piece->node.valid());
    in_node_from_ =
        stands_in_node ? timetable_.time_until(route, start.end() - 1) + timetable_.headway() : no_route;
    if (route.visits.size() > 1 && !start.piece->is_roomy) {
        first.lane = route.visits[route.visits.size() - 2].piece->lane;
        const std::span<const Timetable::Window> windows = windows_of(first.lane);
        first.gap = static_cast<std::uint32_t>(
            std::count_if(windows.begin(), windows.end(),
                          [&](const Timetable::Window& window) { return window.leave < first.time; }));
    }
    labels_.assign(1, first);
    frontier_.assign(1, {});
    std::uint32_t label = 0;
    while (true) {
        std::pop_heap(frontier_.begin(), frontier_.end());
        label = frontier_.back().label;
        frontier_.pop_back();
        const Label at = labels_[label];
        const NodeId node = label == 0 ? start.piece->node : router.end_of(at.lane);
        if (node == to) {
            break;
        }
        if (label != 0 && at.cost > least_costs_[survey(at.lane).first_gap + at.gap]) {
            continue;
        }
        for (const LaneId lane : terminal_.guide_path().exits(node)) {
            const NodeId end = router.end_of(lane);
            if (const RouteCost rest = router.cost(end, to, asker.cargo);
                rest != no_route && (end == to || may_pass(end))) {
                drive_on(label, lane, rest);
            }
        }
    }
    const auto known = static_cast<std::ptrdiff_t>(lanes.size());
    for (; label != 0; label = labels_[label].before) {
        lanes.push_back(labels_[label].lane);
    }
    std::reverse(lanes.begin() + known, lanes.end());
}

}  // namespace quaysim
