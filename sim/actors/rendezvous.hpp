#pragma once

#include <boost/intrusive/list.hpp>

#include <cassert>

#include "sim/traffic/vehicle.hpp"

namespace quaysim {

/// A vehicle that stands at a transfer point, until a crane or a rack has served it.
class Rendezvous
    : public boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>> {
public:
    Rendezvous(RunContext& run, Vehicle& vehicle, NodeId point)
        : run_(run), vehicle_(vehicle), node_(point) {}

    JobId job() const { return vehicle_.job(); }
    bool is_pickup() const { return vehicle_.cargo() == Cargo::empty; }
    bool is_settled() const { return settled_; }

    /// Fixes the handover, and wakes the vehicle at its end.
    void settle(Millis start, Millis end, LazyText crane) {
        assert(!settled_ && run_.now() <= start && start <= end);
        settled_ = true;
        end_ = end;
        vehicle_.begin(Activity::handling, start);
        const HandoverStep step = is_pickup() ? HandoverStep::pickup : HandoverStep::drop;
        run_.report<event::HandoverFixed>(job(), vehicle_.id(), step, node_, start, end, crane);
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

/// Vehicles in order of arrival. It only links them, so any of them leaves it in a few steps.
using RendezvousLine = boost::intrusive::list<Rendezvous, boost::intrusive::constant_time_size<false>>;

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
