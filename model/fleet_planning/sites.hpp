#pragma once

#include <algorithm>

#include "model/fleet_planning/time_sets.hpp"

namespace quaysim::planning {

/// A handover of a job: twice the job's index, plus its Step.
using Handover = std::uint32_t;
inline constexpr Handover no_handover = ~Handover{0};

constexpr Handover handover_of(JobId job, Step step) {
    return 2 * job.index() + step;
}
constexpr JobId job_of(Handover handover) {
    return JobId{handover / 2};
}
constexpr Step step_of(Handover handover) {
    return handover % 2 == 0 ? pickup : drop;
}

/// Where a handover takes place. Cranes are numbered from the quay cranes on through the blocks.
struct Site {
    std::uint32_t first_crane = 0;
    std::uint32_t cranes = 1;
    /// How many moves a platform or racks let the crane work ahead of the vehicles, or lag behind.
    double buffer = 0;
    /// Whether it waits its turn in a quay crane's list, and the handover that is next there.
    bool listed = false;
    Handover next_listed = no_handover;
    /// A block starts to fetch a load when a vehicle sets out for this job, if that is before its own does.
    JobId herald;
};

struct Sites {
    explicit Sites(const Terminal& terminal);

    std::vector<Site> of_handover;
    /// By quay crane.
    std::vector<Handover> first_listed;
    std::size_t cranes = 0;
};

struct Meeting {
    double start;
    double end;
    double crane_free;
};

/// The handover between a vehicle that is there at `arrival` and a crane that can turn to it at `crane_free`.
inline Meeting meet(const Site& site, const JobTimes& times, Step step, double arrival, double crane_free) {
    const double handover = times.handover[step];
    const double cycle = times.cycle[step];
    const double leeway = site.buffer * (handover + cycle);
    if (step == pickup) {
        const double start = std::max(arrival, crane_free + cycle);
        return {start, start + handover, std::max(crane_free + cycle, start - leeway) + handover};
    }
    const double start = std::max(arrival, crane_free - leeway);
    return {start, start + handover, std::max(crane_free, start) + handover + cycle};
}

}  // namespace quaysim::planning
