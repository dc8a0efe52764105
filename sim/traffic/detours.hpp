#pragma once

#include "sim/traffic/blockages.hpp"
#include "sim/traffic/route_search.hpp"

namespace quaysim {

/// Routes round closed lanes and stuck vehicles, where that is expected to be quicker than waiting.
class Detours {
public:
    /// What a vehicle remembers from one node of a leg to the next.
    struct Watch {
        Millis news_seen{-1};
        int detours = 0;
    };
    /// Who asks, with what, and when.
    struct Asker {
        VehicleId vehicle;
        Cargo cargo;
        Millis now;
    };

    /// `blockages` is null where vehicles do not block each other.
    Detours(const Terminal& terminal, Incidents& incidents, Blockages* blockages)
        : router_(terminal.router()), incidents_(incidents), blockages_(blockages), search_(terminal) {}

    /// The time of the latest change to what is closed or blocked. Empty if nothing is.
    std::optional<Millis> news(Millis now) {
        const std::optional<Millis> blocked = blockages_ != nullptr ? blockages_->look(now) : std::nullopt;
        const Incidents::Closures& closures = incidents_.closures(now);
        return closures.any || blocked ? std::optional(std::max(closures.since, blocked.value_or(Millis{})))
                                       : std::nullopt;
    }
    /// Whether a vehicle at a node should look for another route than the lanes ahead of it.
    bool is_due(const Asker& asker, std::span<const LaneId> ahead, Watch& watch) {
        const std::optional<Millis> latest = news(asker.now);
        return latest && is_due_after(*latest, asker, ahead, watch);
    }
    bool is_delayed(const Asker& asker, std::span<const LaneId> lanes);
    bool is_better(const Asker& asker, std::span<const LaneId> detour, std::span<const LaneId> route);

    /// The expected time at the end of a lane, given that at its start. Both count from now.
    RouteCost time_after(const Asker& asker, LaneId lane, RouteCost time);
    RouteCost time_of(const Asker& asker, std::span<const LaneId> lanes);
    /// The shortest route, unless another is expected to be quicker.
    void append_route(const Asker& asker, NodeId from, NodeId to, std::vector<LaneId>& route);

private:
    bool is_due_after(Millis news, const Asker& asker, std::span<const LaneId> ahead, Watch& watch);

    const Router& router_;
    Incidents& incidents_;
    Blockages* blockages_;
    RouteSearch search_;
    std::vector<LaneId> found_;
};

}  // namespace quaysim
