#include "model/terminal/station_times.hpp"

#include <set>

namespace quaysim {
namespace {

template <class StationOf>
void average_over_jobs(CraneTimes& settings, std::size_t stations, const Jobs& jobs,
                       const StationOf& station_of) {
    if (settings.overrides.empty()) {
        return;
    }
    const StationTimes times(settings, stations);
    settings.overall_handover = settings.overall_cycle = {};
    for (const Job& job : jobs) {
        const auto [handover, cycle] = times.of(station_of(job), job.kind);
        settings.overall_handover += Seconds{handover->mean() / static_cast<double>(jobs.size())};
        settings.overall_cycle += Seconds{cycle->mean() / static_cast<double>(jobs.size())};
    }
}

void apply_to_station(const CraneOverride& other, std::array<StationTimes::Times, 2>& by_kind) {
    for (const JobKind kind : {JobKind::discharge, JobKind::load}) {
        StationTimes::Times& times = by_kind.at(static_cast<std::size_t>(kind));
        if (other.kind.value_or(kind) == kind) {
            times = {other.handover ? &*other.handover : times.handover,
                     other.cycle ? &*other.cycle : times.cycle};
        }
    }
}

}  // namespace

StationTimes::StationTimes(const CraneTimes& settings, std::size_t stations)
    : usual_{&settings.handover, &settings.cycle} {
    if (settings.overrides.empty()) {
        return;
    }
    rows_.assign(stations, {usual_, usual_});
    for (const CraneOverride& other : settings.overrides) {
        for (std::size_t at = 0; at < (other.stations.empty() ? stations : other.stations.size()); ++at) {
            apply_to_station(other, rows_[other.stations.empty() ? at : other.stations[at]]);
        }
    }
    std::set<std::array<const Distribution*, 4>> seen;
    for (std::uint32_t station = 0; station < stations; ++station) {
        const auto& [discharge, load] = rows_[station];
        if (seen.insert({discharge.handover, discharge.cycle, load.handover, load.cycle}).second) {
            unlike_.push_back(station);
        }
    }
}

void set_overall_times(Scenario& scenario) {
    average_over_jobs(scenario.quay_cranes, scenario.layout.quay_cranes.size(), scenario.jobs,
                      [](const Job& job) { return job.quay_crane.index(); });
    average_over_jobs(scenario.yard_cranes, scenario.layout.yard_blocks.size(), scenario.jobs,
                      [](const Job& job) { return job.yard_block.index(); });
}

}  // namespace quaysim
