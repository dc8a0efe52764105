#pragma once

#include "sim/context/run_context.hpp"

namespace quaysim {

/// The edges that are slowed or closed, at any time of one run.
class Incidents {
public:
    explicit Incidents(const RunContext& run);

    /// The first time from `time` on at which a vehicle may enter the edge.
    Millis opening(EdgeId edge, Millis time) { return on_edge_.empty() ? time : find_opening(edge, time); }
    double slowdown(EdgeId edge, Millis time) { return on_edge_.empty() ? 1 : find_slowdown(edge, time); }
    /// How long a closure that is going on lasts on average. Routing must not know its real end.
    Seconds usual_closure(EdgeId edge, Millis time);

private:
    struct Series {
        const Incident* incident;
        Outages outages;

        bool is_on(Millis time) { return outages.back_in_use(time) > time; }
    };

    Millis find_opening(EdgeId edge, Millis time);
    double find_slowdown(EdgeId edge, Millis time);

    std::vector<Series> series_;
    IdVector<EdgeId, std::vector<Series*>> on_edge_;
};

}  // namespace quaysim
