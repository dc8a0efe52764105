#pragma once

#include "sim/traffic/vehicle.hpp"

namespace quaysim {

/// A vehicle that stands at a transfer point, until a crane or a rack has served it.
class Rendezvous {
public:
    Rendezvous(RunContext& run, Vehicle& vehicle, NodeId node) : run_(run), vehicle_(vehicle), node_(node) {}

    JobId job() const { return vehicle_.job(); }
    bool is_settled() const { return settled_; }

    /// Fixes the handover, and wakes the vehicle at its end. `crane` is only called for a trace.
    template <class Name>
    void settle(Millis start, Millis end, const Name& crane) {
        settled_ = true;
        end_ = end;
        vehicle_.begin(Activity::handling, start);
        run_.note(Change::handover, vehicle_.id().index(), job().index(), start);
        if (run_.trace != nullptr) {
            const HandoverStep step =
                vehicle_.cargo() == Cargo::empty ? HandoverStep::pickup : HandoverStep::drop;
            run_.trace->handovers.push_back({job(), vehicle_.id(), step, crane(), node_, start, end});
        }
        vehicle_.actor().wake_at(end);
    }

    Millis end() const { return end_; }

private:
    RunContext& run_;
    Vehicle& vehicle_;
    NodeId node_;
    bool settled_ = false;
    Millis end_{};
};

/// Without crane queues a station is as many machines as it needs at once. This names them in a trace.
class UnlimitedMachines {
public:
    std::string name_for(const std::string& station, Millis start, Millis end) {
        const auto free = std::find_if(busy_until_.begin(), busy_until_.end(),
                                       [=](Millis until) { return until <= start; });
        const auto number = static_cast<std::size_t>(free - busy_until_.begin());
        busy_until_.resize(std::max(busy_until_.size(), number + 1));
        busy_until_[number] = end;
        return number == 0 ? station : station + "+" + std::to_string(number);
    }

private:
    std::vector<Millis> busy_until_;
};

}  // namespace quaysim
