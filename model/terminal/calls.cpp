#include "model/terminal/calls.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace quaysim {
namespace {

Call call_of(const Vessel& vessel, const std::vector<JobId>& list, const Jobs& jobs, const Quay& quay) {
    Call call{.lifts = list.size()};
    if (vessel.names_cranes) {
        call.split = Call::Split::by_crane;
    } else if (!list.empty() && jobs[list.front()].hatch) {
        call.split = Call::Split::by_hatch;
    }
    std::map<std::pair<std::optional<int>, QuayCraneId>, std::vector<JobId>> parts;
    for (const JobId job : list) {
        parts[vessel.names_cranes ? std::pair{std::optional<int>{}, jobs[job].quay_crane}
                                  : std::pair{jobs[job].hatch, QuayCraneId{}}]
            .push_back(job);
    }
    std::vector<QuayCraneId> named;
    for (auto& [key, part] : parts) {
        if (vessel.names_cranes) {
            named.push_back(key.second);
        } else {
            std::stable_partition(part.begin(), part.end(),
                                  [&](JobId job) { return jobs[job].kind == JobKind::discharge; });
        }
        call.parts.push_back({key.first, key.second, std::move(part)});
    }
    call.berths = quay.berths_for(vessel, named);
    return call;
}

Millis drawn_time(const Distribution& time, Draws draws) {
    return to_millis(Seconds{time.sample(draws)});
}

}  // namespace

IdVector<VesselId, Call> calls_of(const Scenario& scenario, const Quay& quay) {
    const Jobs& jobs = scenario.jobs;
    IdVector<VesselId, std::vector<JobId>> lists(scenario.vessels().size());
    for (const JobId job : jobs.ids()) {
        lists[jobs[job].vessel].push_back(job);
    }
    IdVector<VesselId, Call> calls;
    for (const VesselId vessel : lists.ids()) {
        calls.add(call_of(scenario.vessels()[vessel], lists[vessel], jobs, quay));
    }
    for (const VesselId vessel : lists.ids()) {
        for (const JobId job : lists[vessel]) {
            const VesselId feeder = jobs[job].brought_by.valid() ? jobs[jobs[job].brought_by].vessel : vessel;
            if (std::vector<VesselId>& fed = calls[feeder].feeds;
                feeder != vessel && (fed.empty() || fed.back() != vessel)) {
                fed.push_back(vessel);
            }
        }
    }
    return calls;
}

int least_hatches_apart(const QuayCraneSettings& cranes) {
    const Millimetres spacing = to_millimetres(cranes.hatch_spacing);
    constexpr Millimetres more_than_any_vessel_has = 10'000;
    return 1 + static_cast<int>(std::min((to_millimetres(cranes.clearance) + spacing - 1) / spacing,
                                         more_than_any_vessel_has));
}

IdVector<VesselId, Arrival> arrivals_of(const Scenario& scenario, RandomStreams streams) {
    const std::optional<VesselRecipe>& recipe = scenario.sailings.recipe;
    IdVector<VesselId, Arrival> arrivals;
    arrivals.reserve(scenario.vessels().size());
    for (const VesselId id : scenario.vessels().ids()) {
        const Vessel& vessel = scenario.vessels()[id];
        const Millis due =
            recipe && !arrivals.empty()
                ? arrivals.back().due +
                      drawn_time(recipe->time_between, streams.draws(Purpose::arrival, id.index(), 1))
                : vessel.arrival;
        arrivals.add({due, due + drawn_time(vessel.lateness, streams.draws(Purpose::arrival, id.index()))});
    }
    return arrivals;
}

Millis time_before_work(VesselId vessel, const Scenario& scenario, RandomStreams streams) {
    return drawn_time(scenario.berthing.before, streams.draws(Purpose::berthing, vessel.index()));
}

Millis time_after_work(VesselId vessel, const Scenario& scenario, RandomStreams streams) {
    return drawn_time(scenario.berthing.after, streams.draws(Purpose::berthing, vessel.index(), 1));
}

}  // namespace quaysim
