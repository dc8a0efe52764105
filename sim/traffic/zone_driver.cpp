#include "sim/traffic/zone_driver.hpp"

#include <algorithm>
#include <utility>

namespace quaysim {
namespace {

/// Smaller losses are the rounding of following at the same speed, and count as driving.
constexpr Millis least_loss_told{50};

/// A lane is called after the last of its edges.
std::string name_of(const Piece& piece, const Terminal& terminal) {
    const Layout& layout = terminal.layout();
    if (piece.kind == Piece::Kind::node) {
        return layout.nodes[piece.node].id;
    }
    const std::string& edge = layout.edges[terminal.lanes()[piece.lane].edges.back()].id;
    if (piece.kind == Piece::Kind::crossing) {
        return "a crossing of " + edge;
    }
    return piece.kind == Piece::Kind::conflict ? "a conflict with " + edge : edge;
}

}  // namespace

ZoneDriver::ZoneDriver(const RunContext& run, TrafficControl& control, RoutePlanner& planner,
                       Detours& detours, Vehicle& vehicle, Millimetres spacing)
    : terminal_(run.terminal),
      queues_(run.board().work_queues()),
      control_(control),
      planner_(planner),
      detours_(detours),
      vehicle_(vehicle),
      actor_(vehicle.actor()),
      itinerary_(control.order().itinerary(vehicle.id())),
      spacing_(spacing),
      body_(run, vehicle, spacing) {
    control.enrol(actor_, body_.tail());
}

NodeId ZoneDriver::node() const {
    return state_ == State::at_end ? itinerary_.node_reached().piece->node : NodeId{};
}

NodeId ZoneDriver::next_node() const {
    return itinerary_.next_node();
}

NodeId ZoneDriver::free_at() const {
    const NodeId reached = node();
    return reached.valid() && terminal_.safe_parking().access.left[reached] ? reached : NodeId{};
}

std::span<const LaneId> ZoneDriver::leg() const {
    const std::size_t end = has_stop_ahead() ? itinerary_.stops[next_stop_].lanes : itinerary_.lanes.size();
    return std::span(itinerary_.lanes).subspan(next_lane_, end - next_lane_);
}

void ZoneDriver::look_for_stop() {
    arrived_at_ = has_stop_ahead() && itinerary_.stops[next_stop_].step == step() ? node() : NodeId{};
}

bool ZoneDriver::take_over(JobId job, VehicleId from) {
    const bool has_turn = control_.order().itinerary(from).turn.has_value();
    Route& route = planner_.plan_job(vehicle_.id(), node(), job, Cargo::empty,
                                     has_turn || !terminal_.scenario().works_in_listed_order());
    const Detours::Asker asker{vehicle_.id(), Cargo::empty, actor_.now()};
    const std::size_t to_crane = terminal_.jobs()[job].kind == JobKind::load && has_turn
                                     ? route.stops.back().lanes
                                     : route.first_leg().size();
    if (detours_.news(asker.now) && detours_.is_delayed(asker, std::span(route.lanes).first(to_crane))) {
        return false;
    }
    if (has_turn && !reserve(route, Reservation::whole)) {
        return false;
    }
    job_ = job;
    reservation_ = has_turn ? Reservation::whole : Reservation::none;
    return true;
}

/// It follows its route without the stops, until it can reserve a shorter one to parking.
void ZoneDriver::give_up_job() {
    planner_.note_route(vehicle_.id(), {});
    job_ = {};
    reservation_ = Reservation::none;
    next_stop_ = itinerary_.stops.size();
    arrived_at_ = {};
}

void ZoneDriver::leave_stop() {
    if (job_.valid() &&
        (terminal_.jobs()[job_].kind == JobKind::discharge) == (vehicle_.cargo() == Cargo::empty)) {
        control_.mark_served(vehicle_.id(), queues_.turn(job_).queue);
    }
    ++next_stop_;
    has_left_stop_ = true;
    watch_ = {};
    look_for_stop();
    if (!has_stop_ahead() && reservation_ == Reservation::whole) {
        job_ = {};
        errand_ = {};
    }
}

Pause ZoneDriver::drive() {
    const Millis now = actor_.now();
    if (const Millis lost = std::exchange(lost_, {}); lost >= least_loss_told) {
        note_hindrance(now - lost);
        vehicle_.drive_on(now);
    }
    if (const Millis repaired = vehicle_.breakdowns().back_in_use(now); repaired > now) {
        return actor_.sleep_until(repaired);
    }
    if (state_ == State::at_end) {
        think_again();
    }
    while (!arrived_at_.valid()) {
        if (state_ == State::inside) {
            return drive_in_lane();
        }
        if (const std::optional<Pause> pause =
                state_ == State::admitted ? enter_piece() : ask_for_next_piece()) {
            return *pause;
        }
    }
    return {};
}

void ZoneDriver::think_again() {
    const bool has_reserved = reservation_ != Reservation::whole && free_at().valid() && try_reserving();
    const bool has_left_stop = std::exchange(has_left_stop_, false);
    if (has_reserved || reservation_ == Reservation::none) {
        return;
    }
    if (has_left_stop && planner_.weighs_traffic() && has_stop_ahead() && !leg().empty()) {
        // The traffic that this leg was planned for has changed since.
        if (Route& route = plan_again(); !std::ranges::equal(route.first_leg(), leg())) {
            reserve(route, reservation_);
        }
    } else if (detours_.news(actor_.now()) && free_at().valid()) {
        consider_detour();
    }
}

bool ZoneDriver::try_reserving() {
    const VehicleId id = vehicle_.id();
    if (!job_.valid()) {
        return reserve(plan_again(), Reservation::whole);
    }
    if (reservation_ == Reservation::none && planner_.earliest_start(id, node(), job_) > actor_.now()) {
        return false;
    }
    if (planner_.may_go_to_crane(id, node(), job_) &&
        reserve(planner_.plan_job(id, node(), job_, vehicle_.cargo(), true), Reservation::whole)) {
        return true;
    }
    const Gate turn = queues_.turn(job_);
    control_.watch(terminal_.scenario().works_in_listed_order() ? turn : Gate{turn.queue}, id);
    return reservation_ == Reservation::none && terminal_.scenario().crane_queues &&
           reserve(planner_.plan_job(id, node(), job_, vehicle_.cargo(), false), Reservation::up_to_crane);
}

/// With a job, for the stops that are reserved already.
Route& ZoneDriver::plan_again() {
    const VehicleId id = vehicle_.id();
    if (job_.valid()) {
        return planner_.plan_job(id, node(), job_, vehicle_.cargo(), reservation_ == Reservation::whole);
    }
    return errand_.valid() ? planner_.plan_stop(id, node(), errand_) : planner_.plan_parking(id, node());
}

void ZoneDriver::consider_detour() {
    const Detours::Asker asker{vehicle_.id(), vehicle_.cargo(), actor_.now()};
    if (!detours_.is_due(asker, leg(), watch_)) {
        return;
    }
    Route& route = plan_again();
    if (!detours_.is_better(asker, route.first_leg(), leg())) {
        return;
    }
    if (reserve(route, reservation_)) {
        ++watch_.detours;
    } else {
        watch_.news_seen = Millis{-1};
    }
}

bool ZoneDriver::reserve(Route& route, Reservation reservation) {
    if (!control_.reserve(vehicle_.id(), route)) {
        return false;
    }
    watch_ = reservation == reservation_ ? watch_ : Detours::Watch{};
    reservation_ = reservation;
    planner_.note_route(vehicle_.id(), reservation == Reservation::whole ? job_ : JobId{});
    next_lane_ = next_stop_ = 0;
    look_for_stop();
    return true;
}

/// The next lane, if it is closed and the vehicle should wait for it here. It keeps out of a fork that others
/// could use meanwhile, unless it is in the queue for that already: the lane might never be open when the
/// fork is free.
LaneId ZoneDriver::closed_lane_ahead() {
    const Millis now = actor_.now();
    const Piece& next = *itinerary_.front[1].piece;
    if (leg().empty() || !node().valid() || vehicle_.can_enter(leg().front(), now)) {
        return {};
    }
    if (!next.node.valid()) {
        return leg().front();
    }
    const bool is_fork =
        !next.is_roomy && next.zones > 0 && terminal_.guide_path().exits(next.node).size() > 1;
    return is_fork && !control_.is_queued(vehicle_.id()) ? leg().front() : LaneId{};
}

std::optional<Pause> ZoneDriver::ask_for_next_piece() {
    if (itinerary_.is_over()) {
        return rest();
    }
    const LaneId closed = detours_.news(actor_.now()) ? closed_lane_ahead() : LaneId{};
    control_.note_closure(vehicle_.id(), closed);
    if (closed.valid()) {
        return vehicle_.wait_for_opening(closed);
    }
    const std::optional<Millis> entry = control_.try_enter(vehicle_.id());
    state_ = entry ? State::admitted : State::at_end;
    if (entry == actor_.now()) {
        return {};
    }
    note_hindrance(actor_.now());
    return entry ? actor_.sleep_until(*entry) : actor_.wait();
}

std::optional<Pause> ZoneDriver::enter_piece() {
    const Piece& piece = *itinerary_.front->piece;
    if (piece.kind == Piece::Kind::lane) {
        if (piece.starts_lane && !vehicle_.can_enter(piece.lane, actor_.now())) {
            return vehicle_.wait_for_opening(piece.lane);
        }
        if (piece.starts_lane) {
            body_.start_lane(leg());
            ++next_lane_;
        }
        state_ = State::inside;
        return {};
    }
    state_ = State::at_end;
    if (piece.is_roomy) {
        body_.pull_in();
    }
    control_.note_move(vehicle_.id(), true);
    if (piece.kind != Piece::Kind::node) {
        return {};
    }
    vehicle_.reach(piece.node, actor_.now());
    look_for_stop();
    return itinerary_.is_over() ? std::optional(Pause{}) : std::nullopt;
}

Pause ZoneDriver::drive_in_lane() {
    const VehicleId id = vehicle_.id();
    const Leader leader = control_.leader_of(id);
    followed_ = leader.vehicle;
    const std::optional<Millimetres> target = control_.try_drive(id, leader);
    if (!target) {
        note_hindrance(actor_.now());
        return actor_.wait();
    }
    vehicle_.drive_on(actor_.now());
    const Body::Move move = body_.drive(itinerary_, *target, leader);
    state_ = move.is_complete && *target == itinerary_.front->end() ? State::at_end : State::inside;
    lost_ = move.lost;

    control_.note_move(id, state_ == State::at_end);
    return actor_.sleep_until(move.end);
}

Pause ZoneDriver::rest() {
    if (!job_.valid()) {
        return actor_.wait();
    }
    const Millis start =
        reservation_ == Reservation::none ? planner_.earliest_start(vehicle_.id(), node(), job_) : Millis{};
    const bool is_early = start > actor_.now();
    vehicle_.begin(Activity::waiting, actor_.now(),
                   [&] { return is_early ? "the job's release" : awaited(); });
    return is_early ? actor_.sleep_until(start) : actor_.wait();
}

/// First in line for its own stop, a vehicle waits for the crane and not for the traffic.
Activity ZoneDriver::activity_when_held() const {
    const Visit* const stop =
        has_stop_ahead() ? &itinerary_.visits[itinerary_.stops[next_stop_].step] : nullptr;
    // The vehicle in a roomy node reaches no further back than that.
    const bool is_first_in_line = stop != nullptr && stop->end() - body_.nose() <= spacing_;
    return is_first_in_line || control_.hindrance(vehicle_.id()) == Hindrance::crane_turn ? Activity::waiting
                                                                                          : Activity::blocked;
}

void ZoneDriver::note_hindrance(Millis since) {
    vehicle_.begin(activity_when_held(), since, [this] { return awaited(); });
}

std::string ZoneDriver::awaited() const {
    const Hindrance hindrance = control_.hindrance(vehicle_.id());
    const Visit& here = *itinerary_.front;
    if (hindrance == Hindrance::crane_turn || (itinerary_.is_over() && state_ == State::at_end)) {
        const WorkQueueId queue =
            hindrance == Hindrance::crane_turn ? here.gate.queue : queues_.turn(job_).queue;
        return "its turn at " + terminal_.layout().quay_cranes[queues_[queue].crane].id;
    }
    if (hindrance == Hindrance::tail) {
        return name_of(*here.piece, terminal_) + " to clear";
    }
    if (hindrance == Hindrance::none || hindrance == Hindrance::vehicle_ahead) {
        return vehicle_name(followed_) + " in " + name_of(*here.piece, terminal_);
    }
    const std::string place = name_of(*(&here + 1)->piece, terminal_);
    const VehicleId other = control_.awaited_by(vehicle_.id());
    if (!other.valid()) {
        return place + " to clear";
    }
    if (hindrance == Hindrance::no_room_beyond) {
        return vehicle_name(other) + " to make room beyond " + place;
    }
    return vehicle_name(other) +
           (hindrance == Hindrance::zone_taken ? " in " + place : " to pass " + place + " first");
}

std::string ZoneDriver::whereabouts() const {
    const Piece& piece = *itinerary_.front->piece;
    const std::string text = (piece.node.valid() ? "at " : "on ") + name_of(piece, terminal_);
    const bool awaits_turn = itinerary_.is_over() && job_.valid() && reservation_ != Reservation::whole;
    return awaits_turn || control_.hindrance(vehicle_.id()) != Hindrance::none
               ? text + ", waiting for " + awaited()
               : text;
}

}  // namespace quaysim
