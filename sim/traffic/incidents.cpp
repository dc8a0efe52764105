#include "sim/traffic/incidents.hpp"

namespace quaysim {

Incidents::Incidents(const RunContext& run) {
    for (const Incident& incident : run.scenario.congestion.incidents) {
        const auto number = static_cast<std::uint32_t>(series_.size());
        series_.push_back(
            {&incident, {incident.time_between, incident.duration, run.streams, Purpose::incident, number}});
    }
    on_edge_.resize(series_.empty() ? 0 : run.scenario.layout.edges.size());
    for (Series& series : series_) {
        for (const EdgeId edge : series.incident->edges) {
            if (on_edge_[edge].empty() || on_edge_[edge].back() != &series) {
                on_edge_[edge].push_back(&series);
            }
        }
    }
}

Millis Incidents::find_opening(EdgeId edge, Millis time) {
    // One closure may start before another ends.
    for (Millis before{-1}; time != before && time <= clock_limit;) {
        before = time;
        for (Series* series : on_edge_[edge]) {
            time = series->incident->factor ? time : series->outages.back_in_use(time);
        }
    }
    return time;
}

double Incidents::find_slowdown(EdgeId edge, Millis time) {
    double factor = 1;
    for (Series* series : on_edge_[edge]) {
        if (series->incident->factor && series->is_on(time)) {
            factor *= *series->incident->factor;
        }
    }
    return factor;
}

Seconds Incidents::usual_closure(EdgeId edge, Millis time) {
    double longest = 0;
    if (!on_edge_.empty()) {
        for (Series* series : on_edge_[edge]) {
            if (!series->incident->factor && series->is_on(time)) {
                longest = std::max(longest, series->incident->duration.mean());
            }
        }
    }
    return Seconds{longest};
}

}  // namespace quaysim
