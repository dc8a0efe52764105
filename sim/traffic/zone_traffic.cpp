#include "sim/traffic/zone_traffic.hpp"

#include "sim/traffic/route_planner.hpp"
#include "sim/traffic/traffic_control.hpp"

namespace quaysim {
namespace {

/// The vehicle always has a reserved way to a place of rest. Until the way that it wants can be reserved, it
/// follows that one, and asks again at every node.
class ZoneDriver final : public Driver {
public:
    ZoneDriver(const Terminal& terminal, TrafficControl& control, RoutePlanner& planner, Vehicle& vehicle)
        : terminal_(terminal),
          control_(control),
          planner_(planner),
          vehicle_(vehicle),
          itinerary_(control.order().itinerary(vehicle.id())) {}

    NodeId free_at() const override {
        return is_on_edge() || !terminal_.safe_parking().access.left[node()] ? NodeId{} : node();
    }

    void take_job(JobId job) override {
        job_ = job;
        reservation_ = Reservation::none;
    }

    void head_for(NodeId node) override {
        errand_ = node;
        reservation_ = Reservation::none;
    }

    void leave_stop() override {
        if (turn_ &&
            (terminal_.jobs()[job_].kind == JobKind::discharge) == (vehicle_.cargo() == Cargo::empty)) {
            turn_ = false;
            control_.mark_served(itinerary_.at->gate);
        }
        stops_.erase(stops_.begin());
        look_for_stop();
        if (stops_.empty() && reservation_ == Reservation::whole) {
            job_ = {};
            errand_ = {};
        }
    }

    bool is_at_rest() const override { return itinerary_.is_over() && !job_.valid() && !errand_.valid(); }

    Pause drive() override {
        hindrance_ = Hindrance::none;
        if (is_on_edge()) {
            return enter_node();
        }
        if (reservation_ != Reservation::whole && free_at().valid() && try_reserving()) {
            return {};
        }
        return itinerary_.is_over() ? rest() : enter_edge();
    }

    std::string whereabouts() const override {
        std::string text = (is_on_edge() ? "on " : "at ") + terminal_.layout().name_of(itinerary_.at->place);
        if (hindrance_ != Hindrance::none) {
            return text + ", waiting for " + control_.describe(vehicle_.id(), hindrance_);
        }
        return job_.valid() && reservation_ != Reservation::whole ? text + ", waiting for " + awaited_turn()
                                                                  : text;
    }

private:
    /// How much of its errand is on the reserved way. A visit to a quay crane has to wait for the one before
    /// it.
    enum class Reservation { none, up_to_crane, whole };

    std::size_t step() const { return static_cast<std::size_t>(itinerary_.at - itinerary_.visits.data()); }
    bool is_on_edge() const { return step() % 2 == 1; }
    NodeId node() const { return Layout::node_at(itinerary_.at->place); }
    QuayCraneId crane() const { return terminal_.jobs()[job_].quay_crane; }
    std::string awaited_turn() const { return "its turn at " + terminal_.layout().quay_cranes[crane()].id; }

    void look_for_stop() { arrived_at_ = !stops_.empty() && stops_.front() == step() ? node() : NodeId{}; }

    bool try_reserving() {
        const VehicleId id = vehicle_.id();
        if (!job_.valid()) {
            return reserve(planner_.plan_stop(id, node(), errand_), Reservation::whole);
        }
        if (reservation_ == Reservation::none && planner_.earliest_start(id, node(), job_) > control_.now()) {
            return false;
        }
        if (planner_.may_go_to_crane(id, node(), job_) &&
            reserve(planner_.plan_job(id, node(), job_, vehicle_.cargo(), true), Reservation::whole)) {
            return true;
        }
        control_.watch(terminal_.work_queues().turn(job_).queue, id);
        return reservation_ == Reservation::none && terminal_.scenario().works_in_listed_order() &&
               reserve(planner_.plan_job(id, node(), job_, vehicle_.cargo(), false),
                       Reservation::up_to_crane);
    }

    bool reserve(Way& way, Reservation reservation) {
        if (!control_.reserve(vehicle_.id(), way.visits, way.turn)) {
            return false;
        }
        reservation_ = reservation;
        std::swap(edges_, way.edges);
        std::swap(stops_, way.stops);
        turn_ = way.turn.has_value();
        look_for_stop();
        return true;
    }

    Pause rest() {
        Actor& actor = vehicle_.actor();
        if (!job_.valid()) {
            return actor.wait();
        }
        const Millis start = reservation_ == Reservation::none
                                 ? planner_.earliest_start(vehicle_.id(), node(), job_)
                                 : Millis{};
        const bool is_early = start > actor.now();
        vehicle_.begin(Activity::waiting, actor.now(),
                       [&] { return is_early ? "the job's release" : awaited_turn(); });
        return is_early ? actor.sleep_until(start) : actor.wait();
    }

    Pause enter_edge() {
        Actor& actor = vehicle_.actor();
        const Visit& left = *itinerary_.at;
        const std::size_t next_edge = step() / 2;
        if (const Millis able = vehicle_.able_to_enter(edges_[next_edge], actor.now()); able > actor.now()) {
            return actor.sleep_until(able);
        }
        if (!advance()) {
            return control_.pause_for(vehicle_.id(), hindrance_);
        }
        const std::size_t end = stops_.empty() ? edges_.size() : stops_.front() / 2;
        const Millis arrival =
            vehicle_.drive(std::span(edges_).subspan(next_edge, end - next_edge), actor.now());
        control_.keep_for_tail(vehicle_.id(), left, vehicle_.tail_clear());
        return actor.sleep_until(arrival);
    }

    Pause enter_node() {
        Actor& actor = vehicle_.actor();
        if (const Millis repaired = vehicle_.breakdowns().back_in_use(actor.now()); repaired > actor.now()) {
            return actor.sleep_until(repaired);
        }
        if (!advance()) {
            return control_.pause_for(vehicle_.id(), hindrance_);
        }
        vehicle_.reach(node(), actor.now());
        look_for_stop();
        return {};
    }

    /// First in line for its own stop, it waits for the crane and not for the traffic.
    bool is_queueing() const {
        return hindrance_ == Hindrance::crane_turn ||
               (hindrance_ != Hindrance::vehicle_ahead && !stops_.empty() && stops_.front() == step() + 1);
    }

    bool advance() {
        hindrance_ = control_.try_advance(vehicle_.id());
        if (hindrance_ != Hindrance::none) {
            vehicle_.begin(is_queueing() ? Activity::waiting : Activity::blocked, control_.now(),
                           [this] { return control_.describe(vehicle_.id(), hindrance_); });
        }
        return hindrance_ == Hindrance::none;
    }

    const Terminal& terminal_;
    TrafficControl& control_;
    RoutePlanner& planner_;
    Vehicle& vehicle_;
    const Itinerary& itinerary_;

    JobId job_;
    NodeId errand_;
    Reservation reservation_ = Reservation::whole;
    std::vector<EdgeId> edges_;
    std::vector<std::size_t> stops_;
    bool turn_ = false;
    Hindrance hindrance_ = Hindrance::none;
};

class ZoneTraffic final : public Traffic {
public:
    ZoneTraffic(RunContext& run, const WaitingPlaces& places, Incidents& incidents)
        : terminal_(run.terminal), control_(run), planner_(run, places, control_.order(), incidents) {}

    std::unique_ptr<Driver> make_driver(Vehicle& vehicle) override {
        control_.enrol(vehicle.actor());
        return std::make_unique<ZoneDriver>(terminal_, control_, planner_, vehicle);
    }

    Actor* controller() override { return &control_; }

private:
    const Terminal& terminal_;
    TrafficControl control_;
    RoutePlanner planner_;
};

}  // namespace

std::unique_ptr<Traffic> make_zone_traffic(RunContext& run, const WaitingPlaces& places,
                                           Incidents& incidents) {
    return std::make_unique<ZoneTraffic>(run, places, incidents);
}

}  // namespace quaysim
