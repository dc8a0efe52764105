#include "sim/traffic/detours.hpp"
#include "sim/traffic/driver.hpp"

namespace quaysim {
namespace {

class FreeDriver final : public Driver {
public:
    FreeDriver(const JobBoard& board, Detours& detours, Vehicle& vehicle)
        : board_(board),
          terminal_(board.terminal()),
          detours_(detours),
          vehicle_(vehicle),
          node_(terminal_.start_node(vehicle.id())) {}

    NodeId free_at() const override { return node_; }
    NodeId next_node() const override { return node_; }

    void take_job(JobId job) override {
        head_for(board_.pickup_node(job));
        second_stop_ = board_.drop_node(job);
    }
    bool take_over(JobId job, VehicleId /*from*/) override {
        take_job(job);
        return true;
    }
    void give_up_job() override {
        stop_ = second_stop_ = arrived_at_ = {};
        ahead_ = {};
    }
    void head_for(NodeId node) override {
        stop_ = node;
        look_for_stop();
    }
    void leave_stop() override { head_for(std::exchange(second_stop_, {})); }
    bool is_at_rest() const override { return !stop_.valid(); }

    /// No vehicle can interfere, so a leg is one sleep, or one for each closed lane.
    Pause drive() override {
        Actor& actor = vehicle_.actor();
        if (is_at_rest()) {
            return actor.wait();
        }
        if (!vehicle_.can_drive_through()) {
            return drive_until_stopped();
        }
        arrived_at_ = stop_;
        return actor.sleep_until(vehicle_.drive_through(std::exchange(node_, stop_), stop_, actor.now()));
    }

    std::string whereabouts() const override { return "at " + terminal_.layout().nodes[node_].id; }

private:
    void look_for_stop() { arrived_at_ = node_ == stop_ ? node_ : NodeId{}; }

    [[gnu::noinline]] Pause drive_until_stopped() {
        Actor& actor = vehicle_.actor();
        Millis time = actor.now();
        if (const Millis repaired = vehicle_.breakdowns().back_in_use(time); repaired > time) {
            return actor.sleep_until(repaired);
        }
        if (ahead_.empty()) {
            watch_ = {};
            route_.clear();
            detours_.append_route({vehicle_.id(), vehicle_.cargo(), time}, node_, stop_, route_);
            ahead_ = route_;
        }
        while (!ahead_.empty() && time <= clock_limit && vehicle_.breakdowns().back_in_use(time) == time) {
            consider_detour(time);
            if (!vehicle_.can_enter(ahead_.front(), time)) {
                return time == actor.now() ? vehicle_.wait_for_opening(ahead_.front())
                                           : actor.sleep_until(time);
            }
            time = vehicle_.drive_alone(ahead_, time);
            node_ = terminal_.router().end_of(ahead_.front());
            ahead_ = ahead_.subspan(1);
        }
        look_for_stop();
        return actor.sleep_until(time);
    }

    void consider_detour(Millis time) {
        const Detours::Asker asker{vehicle_.id(), vehicle_.cargo(), time};
        if (!detours_.is_due(asker, ahead_, watch_)) {
            return;
        }
        std::vector<LaneId> detour;
        detours_.append_route(asker, node_, stop_, detour);
        if (detours_.is_better(asker, detour, ahead_)) {
            ++watch_.detours;
            route_ = std::move(detour);
            ahead_ = route_;
        }
    }

    const JobBoard& board_;
    const Terminal& terminal_;
    Detours& detours_;
    Vehicle& vehicle_;
    Detours::Watch watch_;
    NodeId node_;
    NodeId stop_;
    NodeId second_stop_;
    std::vector<LaneId> route_;
    std::span<const LaneId> ahead_;
};

class FreeTraffic final : public Traffic {
public:
    FreeTraffic(const JobBoard& board, Incidents& incidents)
        : board_(board), detours_(board.terminal(), incidents, nullptr) {}

    std::unique_ptr<Driver> make_driver(Vehicle& vehicle) override {
        return std::make_unique<FreeDriver>(board_, detours_, vehicle);
    }

private:
    const JobBoard& board_;
    Detours detours_;
};

}  // namespace

std::unique_ptr<Traffic> make_free_traffic(RunContext& run, Incidents& incidents) {
    return std::make_unique<FreeTraffic>(run.board(), incidents);
}

}  // namespace quaysim
