#include "sim/traffic/route_planner.hpp"

namespace quaysim {

RoutePlanner::RoutePlanner(const RunContext& run, const Roads& roads, const TrafficControl& control,
                           Incidents& incidents, Detours& detours)
    : terminal_(run.terminal),
      board_(run.board()),
      router_(run.terminal.router()),
      places_(roads.waiting_places),
      zones_(roads.zones),
      order_(control.order()),
      clock_(control),
      detours_(detours),
      is_alone_(run.scenario.fleet.size == 1),
      quay_move_(usual_quay_move(run.scenario)),
      yard_move_(to_millis(
          Seconds{run.scenario.yard_cranes.mean_handover() + run.scenario.yard_cranes.mean_cycle()})),
      lines_(board_, order_, yard_move_) {
    if (roads.routing) {
        congestion_router_.emplace(run, roads, control, incidents, detours);
    }
}

NodeId RoutePlanner::crane_node(JobId job) const {
    return terminal_.jobs()[job].kind == JobKind::discharge ? board_.pickup_node(job) : board_.drop_node(job);
}

Millis RoutePlanner::time_via(NodeId from, NodeId via, NodeId to, Cargo cargo) const {
    return router_.time(from, via, cargo) + router_.time(via, to, cargo);
}

std::int64_t RoutePlanner::jobs_in_the_way(VehicleId vehicle, NodeId from, JobId job) const {
    const Gate turn = board_.work_queues().turn(job);
    const std::int64_t before = terminal_.scenario().works_in_listed_order()
                                    ? std::int64_t{turn.served} - order_.served(turn.queue)
                                    : lines_.ahead_of(vehicle, from, job);
    return before + 1 - places_.approach(board_.progress(job).crane).at_crane;
}

bool RoutePlanner::can_hold(VehicleId vehicle, NodeId from, JobId job, std::int64_t ahead) const {
    const NodeId own = order_.itinerary(vehicle).visits.back().piece->node;
    const NodeId crane = crane_node(job);
    const Millis latest = std::max(router_.time(from, crane) + quay_move_ / 4, ahead * quay_move_);
    return std::ranges::any_of(places_.approach(board_.progress(job).crane).holding, [&](NodeId node) {
        return node == own || (order_.can_rest(vehicle, node) && order_.demand(node) < 1 &&
                               time_via(from, node, crane, Cargo::empty) <= latest);
    });
}

bool RoutePlanner::may_go_to_crane(VehicleId vehicle, NodeId from, JobId job) const {
    if (!terminal_.scenario().crane_queues) {
        return true;
    }
    const bool in_order = terminal_.scenario().works_in_listed_order();
    if (const Gate turn = board_.work_queues().turn(job);
        in_order && order_.reserved(turn.queue) < turn.served) {
        return false;
    }
    const std::int64_t ahead = jobs_in_the_way(vehicle, from, job);
    // In listed order its route to the crane can have a wait in a holding place. In any order it ends there.
    if (ahead <= (in_order ? places_.approach(board_.progress(job).crane).in_holding : 0)) {
        return true;
    }
    return (in_order || !can_hold(vehicle, from, job, ahead)) &&
           (ahead - 1) * quay_move_ <=
               time_via(from, nearest_parking(vehicle, from), crane_node(job), Cargo::empty);
}

Millis RoutePlanner::earliest_start(VehicleId vehicle, NodeId from, JobId job) const {
    const Millis release = terminal_.jobs()[job].release;
    if (is_alone_ || release == Millis{}) {
        return {};
    }
    // Twice the free-flow time, to allow for congestion.
    return release -
           2 * time_via(from, nearest_parking(vehicle, from), board_.pickup_node(job), Cargo::empty);
}

Route& RoutePlanner::plan_job(VehicleId vehicle, NodeId from, JobId job, Cargo cargo, bool to_crane) {
    start(vehicle, from);
    const bool is_discharge = terminal_.jobs()[job].kind == JobKind::discharge;
    if (!is_discharge && cargo == Cargo::empty) {
        stop_at_block(job, Cargo::empty);
    }
    const Cargo on_approach = is_discharge ? Cargo::empty : Cargo::loaded;
    if (!to_crane) {
        wait_near_crane(job, on_approach);
        return route_;
    }
    if (!is_discharge || cargo == Cargo::empty) {
        stop_at_crane(job, on_approach);
    }
    if (is_discharge) {
        stop_at_block(job, Cargo::loaded);
    }
    go_and_park();
    return route_;
}

Route& RoutePlanner::plan_stop(VehicleId vehicle, NodeId from, NodeId stop) {
    start(vehicle, from);
    stop_at(stop, Cargo::empty);
    go_and_park();
    return route_;
}

Route& RoutePlanner::plan_parking(VehicleId vehicle, NodeId from) {
    start(vehicle, from);
    go_and_park();
    return route_;
}

void RoutePlanner::start(VehicleId vehicle, NodeId from) {
    vehicle_ = vehicle;
    node_ = from;
    order_.start_route(vehicle, route_);
}

Millis RoutePlanner::time_to(NodeId node, Cargo cargo) const {
    if (!is_first_leg() || !detours_.news(clock_.now())) {
        return router_.time(node_, node, cargo);
    }
    const Detours::Asker asker{vehicle_, cargo, clock_.now()};
    std::vector<LaneId> lanes;
    detours_.append_route(asker, node_, node, lanes);
    return std::chrono::duration_cast<Millis>(detours_.time_of(asker, lanes));
}

void RoutePlanner::drive_to(NodeId node, Cargo cargo) {
    // Later legs are driven too late for what is closed now to say much, and are looked at when they start.
    const Detours::Asker asker{vehicle_, cargo, clock_.now()};
    leg_.clear();
    if (congestion_router_) {
        congestion_router_->append_route(asker, route_, node, leg_);
    } else if (is_first_leg()) {
        detours_.append_route(asker, node_, node, leg_);
    } else {
        router_.append_route(node_, node, cargo, leg_);
    }
    for (const LaneId lane : leg_) {
        route_.add_lane(lane, zones_);
    }
    node_ = node;
}

void RoutePlanner::stop_at(NodeId node, Cargo cargo) {
    drive_to(node, cargo);
    route_.stops.push_back({route_.visits.size() - 1, route_.lanes.size()});
}

void RoutePlanner::stop_at_block(JobId job, Cargo cargo) {
    stop_at(choose_point(terminal_.points(board_.progress(job).block), job, cargo, yard_move_), cargo);
}

void RoutePlanner::stop_at_crane(JobId job, Cargo cargo) {
    const QuayCraneId crane = board_.progress(job).crane;
    const Gate turn = board_.work_queues().turn(job);
    const bool in_order = terminal_.scenario().works_in_listed_order();
    if (const NodeId holding = in_order ? choose_holding(job, cargo) : NodeId{}; holding.valid()) {
        drive_to(holding, cargo);
        route_.visits.back().gate = {turn.queue, turn.served + 1 - places_.approach(crane).at_crane};
    }
    stop_at(choose_point(terminal_.points(crane), job, cargo, quay_move_), cargo);
    if (in_order) {
        route_.visits.back().gate = turn;
        route_.turn = route_.stops.back().step;
    }
}

void RoutePlanner::wait_near_crane(JobId job, Cargo cargo) {
    NodeId best = nearest_parking(vehicle_, node_);
    const auto cost = [&](NodeId node) { return time_via(node_, node, crane_node(job), cargo); };
    // The holding places are for the jobs that come next.
    const WaitingPlaces::Approach& approach = places_.approach(board_.progress(job).crane);
    if (!terminal_.scenario().works_in_listed_order() ||
        jobs_in_the_way(vehicle_, node_, job) <= approach.in_holding) {
        for (const NodeId node : approach.holding) {
            if (order_.can_rest(vehicle_, node) && order_.demand(node) < 1 && cost(node) < cost(best)) {
                best = node;
            }
        }
    }
    drive_to(best, cargo);
}

void RoutePlanner::go_and_park() {
    if (!is_alone_) {
        drive_to(nearest_parking(vehicle_, node_), Cargo::empty);
    }
}

NodeId RoutePlanner::choose_point(const std::vector<NodeId>& points, JobId job, Cargo cargo,
                                  Millis service) const {
    NodeId best = cargo == Cargo::empty ? board_.pickup_node(job) : board_.drop_node(job);
    if (is_alone_ || points.size() == 1) {
        return best;
    }
    const NodeId drop = board_.drop_node(job);
    const auto cost = [&](NodeId point) {
        const Millis onward = cargo == Cargo::empty ? router_.time(point, drop, Cargo::loaded) : Millis{};
        const double queue = point == node_ && route_.lanes.empty() ? 0 : order_.demand(point);
        return Seconds{time_to(point, cargo) + onward} + service * queue;
    };
    Seconds least = cost(best);
    for (const NodeId point : points) {
        if (const Seconds time = cost(point); time < least) {
            best = point;
            least = time;
        }
    }
    return best;
}

/// Invalid if the job can go straight to a transfer point, or no holding place is worth the detour.
NodeId RoutePlanner::choose_holding(JobId job, Cargo cargo) const {
    const std::int64_t ahead = jobs_in_the_way(vehicle_, node_, job);
    if (ahead <= 0) {
        return {};
    }
    const Millis direct = time_to(crane_node(job), cargo);
    const Millis latest = std::max(direct + quay_move_ / 4, ahead * quay_move_);
    NodeId best;
    Seconds least{};
    for (const NodeId node : places_.approach(board_.progress(job).crane).holding) {
        const Millis time = time_to(node, cargo) + router_.time(node, crane_node(job), cargo);
        const Seconds cost = Seconds{time} + quay_move_ * (node == node_ ? 0 : order_.demand(node));
        if (time <= latest && order_.can_rest(vehicle_, node) && (!best.valid() || cost < least)) {
            best = node;
            least = cost;
        }
    }
    return best;
}

/// There is always one, as the parking holds the whole fleet and no vehicle has two places.
NodeId RoutePlanner::nearest_parking(VehicleId vehicle, NodeId from) const {
    const std::vector<NodeId>& parking = places_.parking_from(from);
    return *std::find_if(parking.begin(), parking.end(),
                         [&](NodeId node) { return order_.can_rest(vehicle, node); });
}

}  // namespace quaysim
