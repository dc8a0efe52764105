#include "sim/traffic/driver.hpp"

namespace quaysim {
namespace {

class FreeDriver final : public Driver {
public:
    FreeDriver(const Terminal& terminal, Vehicle& vehicle)
        : terminal_(terminal), vehicle_(vehicle), node_(terminal.start_node(vehicle.id())) {}

    NodeId free_at() const override { return node_; }

    void take_job(JobId job) override {
        head_for(terminal_.pickup_node(job));
        second_stop_ = terminal_.drop_node(job);
    }
    void head_for(NodeId node) override {
        stop_ = node;
        look_for_stop();
    }
    void leave_stop() override { head_for(std::exchange(second_stop_, {})); }
    bool is_at_rest() const override { return !stop_.valid(); }

    /// No vehicle can interfere, so a leg is one sleep, or one for each closed edge.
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
        if (ahead_.empty()) {
            route_.clear();
            terminal_.router().append_route(node_, stop_, vehicle_.cargo(), route_);
            ahead_ = route_;
        }
        if (const Millis able = vehicle_.able_to_enter(ahead_.front(), actor.now()); able > actor.now()) {
            return actor.sleep_until(able);
        }
        Millis time = actor.now();
        do {
            time = vehicle_.drive(ahead_, time);
            node_ = terminal_.router().end_of(ahead_.front());
            vehicle_.reach(node_, time);
            ahead_ = ahead_.subspan(1);
        } while (!ahead_.empty() && time <= clock_limit && vehicle_.can_enter(ahead_.front(), time));
        look_for_stop();
        return actor.sleep_until(time);
    }

    const Terminal& terminal_;
    Vehicle& vehicle_;
    NodeId node_;
    NodeId stop_;
    NodeId second_stop_;
    std::vector<EdgeId> route_;
    std::span<const EdgeId> ahead_;
};

class FreeTraffic final : public Traffic {
public:
    explicit FreeTraffic(const Terminal& terminal) : terminal_(terminal) {}

    std::unique_ptr<Driver> make_driver(Vehicle& vehicle) override {
        return std::make_unique<FreeDriver>(terminal_, vehicle);
    }

private:
    const Terminal& terminal_;
};

}  // namespace

std::unique_ptr<Traffic> make_free_traffic(RunContext& run) {
    return std::make_unique<FreeTraffic>(run.terminal);
}

}  // namespace quaysim
