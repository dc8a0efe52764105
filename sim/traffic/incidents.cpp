#include "sim/traffic/incidents.hpp"

#include <algorithm>

namespace quaysim {

Incidents::Incidents(const RunContext& run) {
    const std::vector<Incident>& incidents = run.scenario.congestion.incidents;
    if (incidents.empty()) {
        return;
    }
    const std::uint32_t most = Outages::share_of_limit(incidents.size(), run.scenario.jobs.size());
    series_.reserve(incidents.size());
    IdVector<EdgeId, std::vector<Series*>> on_edge(run.scenario.layout.edges.size());
    for (const Incident& incident : incidents) {
        const auto number = static_cast<std::uint32_t>(series_.size());
        series_.push_back({&incident, incident.start
                                          ? Outages::once(*incident.start, incident.duration,
                                                          run.streams.draws(Purpose::incident, number))
                                          : Outages(incident.time_between, incident.duration, run.streams,
                                                    Purpose::incident, number, most)});
        for (const EdgeId edge : incident.edges) {
            if (on_edge[edge].empty() || on_edge[edge].back() != &series_.back()) {
                on_edge[edge].push_back(&series_.back());
            }
        }
    }
    for (const Lane& lane : run.terminal.lanes()) {
        on_lane_.add(std::move(on_edge[lane.edges.front()]));
    }
}

Millis Incidents::find_opening(LaneId lane, Millis time) {
    // One closure may start before another ends.
    for (Millis before{-1}; time != before && time <= clock_limit;) {
        before = time;
        for (Series* series : on_lane_[lane]) {
            time = series->incident->factor ? time : series->outages.back_in_use(time);
        }
    }
    return time;
}

double Incidents::find_slowdown(LaneId lane, Millis time) {
    double factor = 1;
    for (Series* series : on_lane_[lane]) {
        if (series->incident->factor && series->is_on(time)) {
            factor *= *series->incident->factor;
        }
    }
    return factor;
}

Millis Incidents::expected_opening(LaneId lane, Millis time) {
    Millis expected = time;
    for (Series* series : on_lane_.empty() ? std::span<Series*>{} : on_lane_[lane]) {
        if (!series->incident->factor && series->is_on(time)) {
            const RemainingTime& remaining = series->remaining
                                                 ? *series->remaining
                                                 : series->remaining.emplace(series->incident->duration);
            expected =
                std::max(expected, time + remaining.after(time - series->outages.at_or_after(time).start));
        }
    }
    return expected;
}

void Incidents::find_closures(Millis time) {
    closures_ = {{}, Millis::max()};
    for (Series& series : series_) {
        if (!series.incident->factor) {
            const Outages::Span outage = series.outages.at_or_after(time);
            const bool is_on = outage.start <= time;
            closures_ = {std::max(closures_.since, is_on ? outage.start : series.outages.last_end(time)),
                         std::min(closures_.until, is_on ? outage.end : outage.start),
                         closures_.any || is_on};
        }
    }
}

}  // namespace quaysim
