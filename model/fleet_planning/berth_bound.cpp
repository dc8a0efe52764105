#include "model/fleet_planning/berth_bound.hpp"

#include <algorithm>

namespace quaysim {

Millis bound_from_calls(const Scenario& scenario, const Quay& quay, const IdVector<VesselId, Call>& calls,
                        const HandlingTimes& times, RandomStreams streams) {
    const IdVector<VesselId, Arrival> arrivals = arrivals_of(scenario, streams);
    Millis bound{};
    for (const VesselId vessel : calls.ids()) {
        const Call& call = calls[vessel];
        std::int64_t cranes = 1;
        for (const BerthId berth : call.berths) {
            cranes = std::max<std::int64_t>(cranes, std::ssize(quay.berths()[berth].quay_cranes));
        }
        cranes = std::min<std::int64_t>(cranes, scenario.vessels()[vessel].max_cranes.value_or(cranes));
        Millis all{};
        Millis longest{};
        for (const Call::Part& part : call.parts) {
            Millis work{};
            for (const JobId job : part.jobs) {
                work += times.least_quay_cycle(job) +
                        (scenario.has_platforms() ? Millis{} : times.least_quay_handover(job));
            }
            all += work;
            longest = std::max(longest, call.split == Call::Split::shared ? Millis{} : work);
        }
        bound =
            std::max(bound, arrivals[vessel].actual + time_before_work(vessel, scenario, streams) +
                                std::max(longest, all / cranes) + time_after_work(vessel, scenario, streams));
    }
    return bound;
}

}  // namespace quaysim
